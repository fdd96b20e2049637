using Adcs.Simulation.Faults;
using Adcs.Simulation.Figures;
using Adcs.Simulation.Scenarios;

namespace Adcs.Evidence;

internal sealed class FaultSection : ISection
{
    public string Name => "faults";

    public string Title => "Fault handling";

    public int Order => 55;

    public string Method =>
        "Each case of `adcs faults` is judged from the downlink and the simulator's truth, with seed 1. Detection runs from the start of the fault until its "
        + "event reaches the ground, and recovery from the end of its cause until the last change of mode or fault does. The sweep writes NaN, and then "
        + "infinity, into every floating-point field and array element that the application holds, one at a time, under each of four control laws. "
        + "The thirty days are one run of `random-faults`; their memory is the count of objects and array elements that the application holds, taken hourly. "
        + "[Operations](operations.md) describes the faults.";

    public IEnumerable<Row> Measure(Workshop workshop) => [.. Campaign(workshop), .. Sweep(), .. ThirtyDays()];

    private static IEnumerable<Row> Campaign(Workshop workshop) =>
        from outcome in FaultCampaign.Fly([], null, 1, workshop.Scratch("faults"), Environment.ProcessorCount)
        let recovery = outcome.Case.Remains is null ? $"recovered in {outcome.RecoveredS:0} s" : "fault stays"
        select new Row(
            outcome.Case.Name,
            "event, safe, recovers",
            string.Join("; ", [$"detected in {outcome.DetectedS:0.0} s", recovery, outcome.Ending, .. outcome.Failures]),
            outcome.Passed,
            $"adcs faults {outcome.Case.Name}");

    private static IEnumerable<Row> Sweep()
    {
        var sweeps = UpsetSweep.Laws.SelectMany(law => new[] { double.NaN, double.PositiveInfinity }.Select(value => (law, value)))
            .AsParallel().AsOrdered().Select(test => UpsetSweep.Fly(test.law, test.value, _ => true)).ToList();
        string[] failures = [.. sweeps.SelectMany(sweep => sweep.Failures)];
        string measured = $"{failures.Length} of {sweeps.Sum(sweep => sweep.Tried)}; {sweeps.Sum(sweep => sweep.Reboots)} took a reboot";
        yield return new("Spoilt numbers that do harm or end control", "0", string.Join("; ", [measured, .. failures.Take(5)]), failures.Length == 0);
    }

    private static IEnumerable<Row> ThirtyDays()
    {
        const string Command = "adcs sim random-faults";
        var soak = new Soak(Scenario.Load("random-faults"), seed: 1);
        var watch = soak.Watch;
        string flown = $"0 in {soak.Result.SimulatedS / 86400:0} days, with {watch.Satellite.Faults.Count} faults and {soak.Result[Figure.Reboots]} reboots";
        yield return new("Thirty days: unhandled exceptions", "0", flown, soak.Result.SimulatedS >= 30 * 86400, Command);
        yield return new("Thirty days: cycles that end with a coil on", "0", $"{watch.LeftOn}", watch.LeftOn == 0);
        yield return new("Thirty days: longest pulse, in a lockup", "the watchdog's 5 s and a cycle", $"{soak.LongestPulseS:0.00} s", soak.LongestPulseS <= 5.2, Command);
        yield return new("Thirty days: growth in memory", "none", $"{soak.Holdings[0]} items at the start, {soak.Holdings.Max()} at most", soak.Holdings.Max() == soak.Holdings[0]);
        bool recovered = watch.Status == ("spin", 0) && Math.Abs(watch.RateDegPerSec - 360) <= 3.6;
        string end = $"{watch.Status.Mode} at {watch.RateDegPerSec:0.0} deg/s, fault word {watch.Status.Faults}; never above {soak.HighestDegPerSec:0} deg/s";
        yield return new("Thirty days: the end", "spin at 360 deg/s, no fault", end, recovered);
    }
}
