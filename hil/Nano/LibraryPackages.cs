using System.IO.Compression;
using System.Xml.Linq;
using Adcs.Firmware.Building;
using Adcs.Ground.Reports;
using Adcs.Tables.Nano;

namespace Adcs.Nano;

/// <summary>Packs the libraries that other firmware can use, laid out as nanoFramework's own NuGet packages are.</summary>
internal static class LibraryPackages
{
    public static readonly (NanoProject Project, string Description)[] All =
    [
        (NanoProject.Algorithms, "Attitude determination and magnetic control for .NET nanoFramework: geomagnetic field, SGP4, the Sun, gyroless filters, B-dot and spin control."),
        (NanoProject.Drivers, "MMC5983MA, HMC5883L, panel current, coil bridge and FRAM drivers for .NET nanoFramework, over small hardware ports."),
        (NanoProject.Devices, "The hardware ports of FlightAdcs.Drivers over System.Device.I2c, Adc, Pwm, Gpio and System.IO.Ports."),
    ];

    private static readonly string Version = typeof(NanoProject).Assembly.GetName().Version!.ToString(3);

    /// <summary>Writes one package into <paramref name="folder"/> and gives its path.</summary>
    public static string Pack(NanoBuilder builder, NanoProject project, string description, string folder)
    {
        string assembly = builder.Build(project).File;
        string path = Path.Combine(folder, $"{project.Name}.{Version}.nupkg");
        string[] extensions = ["dll", "pdb", "pe", "pdbx"];
        using var package = new ZipArchive(OutputFile.Create(path), ZipArchiveMode.Create);
        foreach (string file in extensions.Select(extension => Path.ChangeExtension(assembly, extension)))
        {
            package.CreateEntryFromFile(file, $"lib/{Path.GetFileName(file)}");
        }

        XNamespace opc = "http://schemas.openxmlformats.org/package/2006/content-types";
        var types = extensions.Append("nuspec").Select(extension => new XElement(opc + "Default", new XAttribute("Extension", extension), new XAttribute("ContentType", "application/octet")));
        Add(package, "[Content_Types].xml", new XElement(opc + "Types", types));
        Add(package, $"{project.Name}.nuspec", Manifest(project, description));
        return path;
    }

    private static XElement Manifest(NanoProject project, string description)
    {
        XNamespace nuspec = "http://schemas.microsoft.com/packaging/2012/06/nuspec.xsd";
        var needs = project.AllPackages().Select(package => (package.Id, package.Version)).Concat(project.Needs.Select(need => (Id: need.Name, Version)));
        return new XElement(nuspec + "package", new XElement(
            nuspec + "metadata",
            new XElement(nuspec + "id", project.Name),
            new XElement(nuspec + "version", Version),
            new XElement(nuspec + "authors", "FlightAdcs contributors"),
            new XElement(nuspec + "license", new XAttribute("type", "expression"), "MIT"),
            new XElement(nuspec + "licenseUrl", "https://licenses.nuget.org/MIT"),
            new XElement(nuspec + "description", description),
            new XElement(nuspec + "tags", "nanoFramework ADCS CubeSat"),
            new XElement(nuspec + "dependencies", needs.Select(need => new XElement(nuspec + "dependency", new XAttribute("id", need.Id), new XAttribute("version", need.Version))))));
    }

    private static void Add(ZipArchive package, string name, XElement content)
    {
        using var entry = package.CreateEntry(name).Open();
        content.Save(entry);
    }
}
