using Adcs.Ground.Input;
using Adcs.Tables.Nano;

namespace Adcs.Firmware.Tools;

/// <summary>The precision of <c>System.Math</c> in a build of the interpreter.</summary>
internal enum Precision
{
    /// <summary>Every function narrows to <c>float</c>, as on every stock board.</summary>
    Board,

    /// <summary>As in the published emulator.</summary>
    Double,
}

/// <summary>The folder that holds the class libraries, the metadata processor and the emulators. See docs/emulator.md.</summary>
internal sealed class Toolchain(string folder)
{
    private const string Processor = "nanoFramework.Tools.MetadataProcessor";

    /// <summary><c>NANO_TOOLCHAIN</c>, else the per-user default. The folder need not exist.</summary>
    public static Toolchain Configured => new(
        Environment.GetEnvironmentVariable("NANO_TOOLCHAIN") is { Length: > 0 } chosen
            ? Path.GetFullPath(chosen)
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "flightadcs", "toolchain"));

    public string Packages => Path.Combine(folder, "packages");

    public IEnumerable<string> Assemblies(NanoPackage package) => package.Files.Select(file => Path.Combine(Packages, package.Folder, "lib", file));

    /// <summary>What to install before <paramref name="project"/> can be built and run at these precisions, or null if nothing.</summary>
    public string? Lacks(NanoProject project, params Precision[] emulators)
    {
        var steps = project.AllPackages()
            .Where(package => !Assemblies(package).All(file => File.Exists(file) && File.Exists(Path.ChangeExtension(file, "pe"))))
            .Select(package => $"nuget install {package.Id} -Version {package.Version} -OutputDirectory packages")
            .ToList();
        if (FindProcessor() is null)
        {
            steps.Add($"copy content/MetadataProcessor of the NuGet package {Processor}.CLI 3.0.100 to metadata-processor (Linux and macOS run it with mono)");
        }

        steps.AddRange(emulators.Where(precision => FindEmulator(precision) is null)
            .Select(precision => $"put the bin and lib folders of nanoCLR for POSIX, with {NameOf(precision)}-precision Math, in nanoclr/{NameOf(precision)}"));
        return steps.Count == 0
            ? null
            : $"The nanoFramework toolchain in {folder} is missing or incomplete. Set NANO_TOOLCHAIN to use another folder, or in that one:"
                + string.Concat(steps.Select(step => $"{Environment.NewLine}  {step}"));
    }

    /// <summary>Refuses, with what to install, unless <see cref="Lacks"/> finds nothing.</summary>
    public Toolchain Require(NanoProject project, params Precision[] emulators) =>
        Lacks(project, emulators) is { } advice ? throw new InputException(advice) : this;

    public static string NameOf(Precision precision) => precision == Precision.Board ? "board" : "double";

    public Tool? FindProcessor()
    {
        string stem = Path.Combine(folder, "metadata-processor", Processor);
        if (File.Exists(stem + ".dll"))
        {
            return new Tool(Tool.Dotnet, stem + ".dll");
        }

        if (File.Exists(stem + ".exe"))
        {
            return OperatingSystem.IsWindows() ? new Tool(stem + ".exe") : new Tool("mono", stem + ".exe");
        }

        return null;
    }

    public Tool? FindEmulator(Precision precision)
    {
        string harness = Path.Combine(folder, "nanoclr", NameOf(precision), "bin", "nanoFramework.nanoCLR.test");
        return File.Exists(harness) ? new Tool(harness) : null;
    }
}
