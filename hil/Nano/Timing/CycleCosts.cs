using Adcs.Firmware;
using Adcs.Nano.Replay;
using FlightAdcs.Benchmark.Playback;
using FlightAdcs.Cycle;

namespace Adcs.Nano.Timing;

/// <summary>The counted cycles of one flight, in loop units.</summary>
internal sealed record FlightCosts(Recording Flight, long Mean, long Worst, int WorstStep)
{
    public int Counted => Flight.Steps.Count(step => step.Kind >= StepKind.CountedCycle);

    public override string ToString() => $"{Flight.Name}: mean {Mean}, worst {Worst} in step {WorstStep} ({string.Join(", ", Flight.Steps[WorstStep].Work())})";
}

/// <summary>What the benchmark measured on nanoCLR at board precision, in loop units.</summary>
/// <param name="Work">The mean of each piece of work over all flights.</param>
/// <param name="Rest">The mean of what follows a cycle's last piece: the wait and switching the coils off.</param>
/// <param name="LoopUnit">What one loop unit was.</param>
internal sealed record CycleCosts(IReadOnlyList<FlightCosts> Flights, IReadOnlyDictionary<Work, long> Work, long Rest, long Field, string LoopUnit)
{
    public FlightCosts this[string flight] => Flights.Single(costs => costs.Flight.Name == flight);

    /// <summary>The benchmark's lines, unless the application left its tape, which makes the costs meaningless.</summary>
    public static ILookup<string, Printout> Followed(string[] output)
    {
        var lines = Printout.ByFirstWord(output);
        return lines["cycles"].FirstOrDefault(line => line["strayed"] != 0) is { } strayed
            ? throw new FirmwareException($"On nanoCLR the application did not follow the flight {strayed.Flight}. The replay shows where it left it.")
            : lines;
    }

    public override string ToString() => string.Join(
        Environment.NewLine + "  ",
        [
            $"A loop unit is {LoopUnit}:",
            $"{string.Join(", ", Work.OrderBy(piece => piece.Key).Select(piece => $"{piece.Key} {piece.Value}"))}; the rest of a cycle {Rest}",
            .. Flights.Select(flight => flight.ToString()),
        ]);
}
