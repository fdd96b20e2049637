using Adcs.Firmware.Building;
using Adcs.Firmware.Images;
using Adcs.Nano.Replay;
using Adcs.Tables;
using FlightAdcs.Benchmark.Playback;
using FlightAdcs.Parameters;

namespace Adcs.Nano.Timing;

internal sealed record Budget(string Name, long Limit, long Measured, string Unit, string Remark = "")
{
    public bool Met => Measured <= Limit;

    public override string ToString() => $"{Name,-52} {Measured,6} of {Limit,6} {Unit,-5} {(Met ? "met   " : "MISSED")} {Remark}".TrimEnd();
}

/// <summary>What the flight code may cost. At 19 µs a loop unit, the times are half of a cycle.</summary>
internal static class Budgets
{
    public static List<Budget> OfTime(CycleCosts costs)
    {
        var bdot = costs[BenchmarkFlights.BDot];
        var spin = costs[BenchmarkFlights.Spin];
        var everything = BenchmarkFlights.Everything.Select(flight => costs[flight]).ToList();
        return
        [
            new("B-dot cycle, drivers and telemetry included", 500, bdot.Mean, "LU", $"mean; worst {bdot.Worst}"),
            new("Spin cycle at 20 Hz", 1300, spin.Mean, "LU", $"mean; worst {spin.Worst}"),
            new("Worst single cycle at 10 Hz with everything running", 2500, everything.Max(flight => flight.Worst), "LU", $"of {everything.Sum(flight => flight.Counted)} cycles"),
            new("Degree-6 field", 250, costs.Field, "LU"),
        ];
    }

    public static List<Budget> OfMemory(NanoBuilder builder, List<Recording> flights) =>
        [OfAllocation(builder, flights), OfHeap(flights), .. Board.All.DistinctBy(board => board.Project).Select(board => OfImage(builder, board))];

    public static Budget OfAllocation(NanoBuilder builder, IEnumerable<Recording> flights)
    {
        var unbroken = flights.Where(flight => flight.Steps.Count(step => step.Kind == StepKind.Boot) == 1).ToList();
        int cycles = unbroken.Sum(flight => flight.Steps.Count(step => step.Kind == StepKind.CountedCycle));
        return new("Allocation by our code in steady cycles", 0, MemoryUse.Measure(builder, unbroken).Sum(use => Math.Abs(use.AllocatedBytes)), "bytes", $"in {cycles} cycles");
    }

    public static Budget OfHeap(IEnumerable<Recording> flights) => new(
        "Managed heap, at the boards' 12 bytes a field",
        48 * 1024,
        flights.Select(flight => MemoryUse.Model(flight, HeapModel.BoardCellBytes)).Max(heap => heap.Application + heap.Lasting),
        "bytes");

    /// <summary>The flight image of a spacecraft that differs from the built-in one in every hardware value.</summary>
    public static Budget OfImage(NanoBuilder builder, Board board)
    {
        var parameters = new ParameterSet();
        foreach (var row in ParameterTable.All.Where(row => row.Group == ParameterGroup.Hardware || row.Kind == ParameterKind.Key))
        {
            for (int element = 0; element < row.Count; element++)
            {
                parameters.TrySet((Parameter)row.Id, element, row.Max);
            }
        }

        return new($"Deployment image for {board.Name}, libraries included", 200 * 1024, BoardImage.Build(builder, board, parameters, bench: false).Image().Length, "bytes");
    }
}
