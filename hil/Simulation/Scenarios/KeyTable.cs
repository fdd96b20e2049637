using Adcs.Simulation.Faults;
using Adcs.Simulation.Figures;
using Adcs.Simulation.Files;
using Adcs.Simulation.Passive;

namespace Adcs.Simulation.Scenarios;

/// <summary>Every simulator key, in the order in which files and the reference give them.</summary>
internal static class KeyTable
{
    /// <summary>Sections that say what happens, as opposed to what the satellite is. A borrowed spacecraft leaves them behind.</summary>
    public static readonly string[] StorySections = ["title", "mode", "spin", "initial", "ground", "run", "requirements", "command", "fault"];

    public static IReadOnlyList<Setting> Single { get; } =
        KeysOf(
            typeof(FileKeys), typeof(StructureKeys), typeof(WatchdogKeys), typeof(MagnetKeys), typeof(SensorKeys), typeof(OrbitKeys),
            typeof(InitialKeys), typeof(ErrorKeys), typeof(GroundKeys), typeof(RunKeys));

    /// <summary>The keys of tables that a file may repeat, as <c>[[command]]</c>.</summary>
    public static IReadOnlyList<Setting> Repeated { get; } = KeysOf(typeof(RodKeys), typeof(CommandKeys), typeof(FaultKeys));

    public static IReadOnlyList<(Setting Key, Figure Figure, Statistic Statistic)> Requirements { get; } =
    [
        .. from figure in Figure.All
           from statistic in Enum.GetValues<Statistic>()
           select (Setting.Number($"requirements.{Requirement.KeyOf(figure, statistic)}", 0, 1e9, null, figure.Meaning), figure, statistic),
    ];

    public static string SectionOf(string key) => key.Split('.')[0];

    private static Setting[] KeysOf(params Type[] groups) =>
        [.. groups.SelectMany(group => group.GetFields().OrderBy(field => field.MetadataToken)).Select(field => field.GetValue(null)).OfType<Setting>()];
}
