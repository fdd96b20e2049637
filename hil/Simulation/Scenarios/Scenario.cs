using Adcs.Ground.Geomagnetism;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Simulation.Figures;
using Adcs.Simulation.Files;
using FlightAdcs.Modes;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Scenarios;

/// <summary>A checked spacecraft or scenario file; the two are one format. Threads may share it, and none may change it.</summary>
internal sealed class Scenario
{
    /// <summary>The built-in name, or the file's name without its ending.</summary>
    public required string Name { get; init; }

    /// <summary>What the flight code knows: its defaults at start-up.</summary>
    public required ParameterSet Parameters { get; init; }

    /// <summary>What only the simulator knows.</summary>
    public required Settings Settings { get; init; }

    /// <summary>The repeated tables, by name.</summary>
    public required ILookup<string, Settings> Tables { get; init; }

    public required IReadOnlyList<Requirement> Requirements { get; init; }

    /// <summary>The element sets of <c>orbit.file</c>, if there is one.</summary>
    public required OrbitHistory? Orbit { get; init; }

    public required GeomagneticModel FieldModel { get; init; }

    /// <summary>The same for two scenarios only if they give the same runs.</summary>
    public required string Fingerprint { get; init; }

    /// <summary>The files that were read, which output must not replace.</summary>
    public required IReadOnlyList<string> InputFiles { get; init; }

    public List<string> Warnings { get; } = [];

    public string Title => Settings.Has(FileKeys.Title) ? Settings.Text(FileKeys.Title) : Name;

    public Mode Goal => (Mode)Parameters.GetInt(Parameter.ModeGoal);

    /// <summary>The start of the day from which each run draws its own start.</summary>
    public long DateUtcMilliseconds =>
        Orbit != null && !Settings.Has(OrbitKeys.Date) ? Orbit.Latest.EpochUtcMilliseconds : MissionTime.FromDateTime(Settings.Date(OrbitKeys.Date));

    /// <summary>Loads a built-in scenario or a file, with <c>KEY=VALUE</c> overrides.</summary>
    public static Scenario Load(string nameOrPath, params IEnumerable<string> overrides) =>
        ScenarioLoader.Load(nameOrPath, spacecraftPath: null, overrides.Select(TomlFile.ParseAssignment));
}

/// <summary>Flight parameters as desktop vectors and matrices, in SI units.</summary>
internal static class ParameterGeometry
{
    public static Vector3d Vector(this ParameterSet set, Parameter parameter, int first = 0) =>
        new(set.Get(parameter, first), set.Get(parameter, first + 1), set.Get(parameter, first + 2));

    public static Matrix3d Matrix(this ParameterSet set, Parameter parameter) => new(set.Vector(parameter), set.Vector(parameter, 3), set.Vector(parameter, 6));
}
