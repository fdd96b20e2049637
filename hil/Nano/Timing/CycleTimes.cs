using Adcs.Firmware;
using Adcs.Firmware.Building;
using Adcs.Firmware.Tools;
using Adcs.Nano.Replay;
using FlightAdcs.Benchmark.Jobs;
using FlightAdcs.Cycle;

namespace Adcs.Nano.Timing;

/// <summary>The counted cycles of one flight, in loop units.</summary>
internal sealed record FlightTimes(string Flight, long Counted, long Mean, long Worst, long WorstStep, IReadOnlyList<Work> WorstWork);

/// <summary>What the benchmark measured on nanoCLR at board precision, in loop units.</summary>
/// <param name="Work">The mean of each piece of work over all flights.</param>
/// <param name="Rest">The mean of what follows a cycle's last piece: the wait and switching the coils off.</param>
internal sealed record CycleTimes(IReadOnlyList<FlightTimes> Flights, IReadOnlyDictionary<Work, long> Work, long Rest, long Field, double NanosecondsPerLoopUnit)
{
    /// <summary>Enough for every cycle to run undisturbed once, even while every core is busy.</summary>
    public const int UsualRepeats = 8;

    public FlightTimes this[string flight] => Flights.Single(times => times.Flight == flight);

    public static CycleTimes Measure(NanoBuilder builder, List<Recording> flights, int repeats)
    {
        var lines = Printout.ByFirstWord(Emulator.RunToEnd(builder.Toolchain, TapeProgram.Build(builder, Job.Timing, flights, repeats), Precision.Board));
        if (lines["cycles"].FirstOrDefault(line => line["strayed"] != 0) is { } strayed)
        {
            throw new FirmwareException($"On nanoCLR the application did not follow the flight {strayed.Flight}, so its times mean nothing. The replay shows where.");
        }

        var cycles = flights.Zip(lines["cycles"], (flight, line) =>
            new FlightTimes(flight.Name, line["counted"], line["mean_lu"], line["worst_lu"], line["worst_step"], [.. flight.Steps[(int)line["worst_step"]].Work()]));
        var means = lines["work"].GroupBy(line => (Work)line["kind"])
            .ToDictionary(kind => kind.Key, kind => kind.Sum(line => line["times"] * line["mean_lu"]) / kind.Sum(line => line["times"]));
        means.Remove(means.Keys.Max(), out long rest);
        var field = lines["field"].Single();
        return new([.. cycles], means, rest, field["lu"], field["picoseconds_per_lu"] / 1000.0);
    }
}
