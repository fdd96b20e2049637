using Adcs.Firmware.Building;
using Adcs.Firmware.Tools;
using Adcs.Nano.Replay;
using FlightAdcs.Benchmark.Jobs;
using FlightAdcs.Cycle;

namespace Adcs.Nano.Timing;

/// <summary>Measures loop units by the clock, with the program that can also be flashed to a board.</summary>
internal static class CycleTimer
{
    /// <summary>Enough for every cycle to run undisturbed once, even while every core is busy.</summary>
    public const int UsualRepeats = 8;

    public static CycleCosts Measure(NanoBuilder builder, List<Recording> flights, int repeats)
    {
        var emulator = builder.Emulator(Precision.Board);
        var lines = CycleCosts.Followed(Emulator.RunToEnd(emulator, TapeProgram.Build(builder, Job.Timing, flights, repeats)));
        var cycles = flights.Zip(lines["cycles"], (flight, line) => new FlightCosts(flight, line["mean_lu"], line["worst_lu"], (int)line["worst_step"]));
        var means = lines["work"].GroupBy(line => (Work)line["kind"])
            .ToDictionary(kind => kind.Key, kind => kind.Sum(line => line["times"] * line["mean_lu"]) / kind.Sum(line => line["times"]));
        means.Remove(WorkTimer.Rest, out long rest);
        var field = lines["field"].Single();
        return new([.. cycles], means, rest, field["lu"], $"{field["picoseconds_per_lu"] / 1000.0:F1} ns");
    }
}
