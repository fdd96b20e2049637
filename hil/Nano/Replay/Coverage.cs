using FlightAdcs.Benchmark.Playback;
using FlightAdcs.Cycle;
using FlightAdcs.Faults;
using FlightAdcs.Modes;

namespace Adcs.Nano.Replay;

/// <summary>What a replay must reach. The lists are the flight code's own enums, so a new mode or fault fails it until a flight covers that too.</summary>
internal static class Coverage
{
    public const int LeastCycles = 10000;

    /// <summary>What no flight reached.</summary>
    public static List<string> Gaps(IEnumerable<Recording> flights)
    {
        var cycles = flights.SelectMany(flight => flight.Steps).Where(step => step.Kind != StepKind.Boot).ToList();
        var work = cycles.SelectMany(step => step.Work());
        List<string> gaps =
        [
            .. Enum.GetValues<Mode>().Except(cycles.Select(step => step.Mode)).Select(mode => $"mode {mode}"),
            .. Enum.GetValues<ControlLaw>().Except(cycles.Select(step => step.Law)).Select(law => $"law {law}"),
            .. Enum.GetValues<Fault>().Where(fault => cycles.All(step => (step.Faults >> (int)fault & 1) == 0)).Select(fault => $"fault {fault}"),
            .. Enum.GetValues<Work>().Except(work).Select(piece => $"work {piece}"),
        ];
        if (cycles.Count < LeastCycles)
        {
            gaps.Add($"{LeastCycles} cycles");
        }

        return gaps;
    }
}
