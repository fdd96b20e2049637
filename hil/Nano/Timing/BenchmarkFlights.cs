using Adcs.Firmware;
using Adcs.Firmware.Tools;
using Adcs.Nano.Replay;
using FlightAdcs.Benchmark.Playback;
using FlightAdcs.Modes;

namespace Adcs.Nano.Timing;

/// <summary>The flights that the benchmark times, and which of their cycles count.</summary>
internal static class BenchmarkFlights
{
    public const string BDot = "bdot";
    public const string Spin = "spin-20hz";

    /// <summary>Every cycle of these counts towards the worst one, but the first after a boot, which reads all parameters.</summary>
    public static readonly string[] Everything = ["sun-pointing", "fast-pointing", "operations"];

    /// <summary>After a start the time and the orbit go up. That is over by then.</summary>
    private const int SettledStep = 100;

    public static List<Recording> Record() =>
    [
        Counting(BDot, (steps, at) => at >= SettledStep && steps[at].Law == ControlLaw.BDot),
        Counting(Spin, (steps, at) => steps[at] is { Law: ControlLaw.Spin, PeriodMicroseconds: 50000 }),
        .. Everything.Select(name => Counting(name, (steps, at) => steps[at - 1].Kind != StepKind.Boot)),
    ];

    private static Recording Counting(string name, Func<IReadOnlyList<Step>, int, bool> counts)
    {
        // On a quick processor the application sheds no work, whatever the simulator believes that work to cost.
        var flight = Recorder.Record(name, Precision.Board, "errors.loop_unit_us=8");
        var steps = flight.Steps.Select((step, at) => step.Kind == StepKind.Cycle && counts(flight.Steps, at) ? step with { Kind = StepKind.CountedCycle } : step).ToList();
        return steps.Count(step => step.Kind == StepKind.CountedCycle) >= 100
            ? flight with { Steps = steps }
            : throw new FirmwareException($"The flight {name} no longer reaches the cycles that it is meant to time.");
    }
}
