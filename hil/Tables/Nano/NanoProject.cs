namespace Adcs.Tables.Nano;

internal enum NanoProjectKind
{
    Library,
    Application,
    Tests,
}

/// <summary>
/// One assembly for the interpreter. The <c>.nfproj</c> files are generated from this table and the command-line
/// build reads it, so both compile every <c>.cs</c> file under the same folders.
/// </summary>
/// <param name="Folder">From the root of the checkout, with forward slashes.</param>
internal sealed record NanoProject(string Name, string Folder, NanoProjectKind Kind, NanoPackage[] Packages, params NanoProject[] Needs)
{
    /// <summary>The test launcher loads its tests from an assembly of exactly this name.</summary>
    public const string TestAssembly = "NFUnitTest";

    /// <summary>The source that <c>adcs image</c> writes from a spacecraft file.</summary>
    public const string SpacecraftSource = "Spacecraft.g.cs";

    public static readonly NanoProject Algorithms = new("FlightAdcs.Algorithms", "FlightAdcs.Algorithms", NanoProjectKind.Library, [NanoPackage.Math]);

    public static readonly NanoProject Drivers = new("FlightAdcs.Drivers", "FlightAdcs.Drivers", NanoProjectKind.Library, [NanoPackage.Core])
    {
        Excluded = ["NanoFramework"],
    };

    public static readonly NanoProject Application = new("FlightAdcs", "FlightAdcs", NanoProjectKind.Library, [], Algorithms, Drivers)
    {
        Excluded = ["Bench", "Boards"],
    };

    /// <summary>Sensor injection. It is an assembly of its own so that a flight image can leave it out whole.</summary>
    public static readonly NanoProject Bench = new("FlightAdcs.Bench", "FlightAdcs/Bench", NanoProjectKind.Library, [], Application);

    public static readonly NanoProject Tests = new("FlightAdcs.Tests", "FlightAdcs.Tests", NanoProjectKind.Tests, [NanoPackage.TestFramework], Bench);

    /// <summary>The ports over the device libraries. It is apart from the drivers, which must load where those libraries do not.</summary>
    public static readonly NanoProject Devices = new(
        "FlightAdcs.Drivers.NanoFramework",
        "FlightAdcs.Drivers/NanoFramework",
        NanoProjectKind.Library,
        [NanoPackage.I2c, NanoPackage.Adc, NanoPackage.Pwm, NanoPackage.Gpio, NanoPackage.Ports, NanoPackage.Native],
        Drivers);

    public static readonly NanoProject Esp32 = Board("Esp32", NanoPackage.Esp32);

    public static readonly NanoProject Stm32 = Board("Stm32");

    /// <summary>It is not in the solution, because it runs only with the simulated flights that hil/Nano builds into it.</summary>
    public static readonly NanoProject Benchmark = new("FlightAdcs.Benchmark", "FlightAdcs.Benchmark", NanoProjectKind.Application, [NanoPackage.Native, NanoPackage.Resources], Application);

    /// <summary>The projects of FlightAdcs.sln.</summary>
    public static NanoProject[] All => [Algorithms, Drivers, Devices, Application, Bench, Esp32, Stm32, Tests];

    /// <summary>An entry point for a board, which is built as a flight image or a bench image.</summary>
    public bool IsBoard => Shared.Length > 0;

    /// <summary>Subfolders that belong to other projects.</summary>
    public string[] Excluded { get; init; } = [];

    /// <summary>Further source folders, from the root of the checkout.</summary>
    public string[] Shared { get; init; } = [];

    public string Assembly => Kind == NanoProjectKind.Tests ? TestAssembly : Name;

    /// <summary>Subfolders whose files are not compiled.</summary>
    public string[] Skipped => [.. Excluded, "bin", "obj"];

    /// <summary>The projects that this one needs, each after those that it needs.</summary>
    public IEnumerable<NanoProject> AllNeeds() => Needs.SelectMany(need => need.AllNeeds().Append(need)).Distinct();

    /// <summary>Direct and indirect packages, each after those that it needs.</summary>
    public IEnumerable<NanoPackage> AllPackages() =>
        AllNeeds().Append(this).SelectMany(project => project.Packages).SelectMany(package => package.WithNeeds()).Distinct();

    /// <summary>The source files in the checkout at <paramref name="root"/>.</summary>
    public IEnumerable<string> Sources(string root) =>
        Shared.Prepend(Folder)
            .Select(folder => Path.GetFullPath(Path.Combine(root, folder)))
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
                .Where(file => !Skipped.Contains(Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar)[0])))
            .Order(StringComparer.Ordinal);

    private static NanoProject Board(string name, params NanoPackage[] packages) =>
        new($"FlightAdcs.{name}", $"FlightAdcs/Boards/{name}", NanoProjectKind.Application, packages, Application, Devices) { Shared = ["FlightAdcs/Boards/Shared"] };
}
