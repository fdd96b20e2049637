using System.Text.Json.Nodes;
using Adcs.Ground.Reports;

namespace Adcs.Simulation.Bench;

/// <summary>How long the board's cycles worked, by its own clock, in bounded memory.</summary>
internal sealed class CycleTimes
{
    private const int BinMicroseconds = 100;

    private readonly long[] _bins = new long[10_000];
    private readonly Series _busyMs = new();
    private readonly Series _periodMs = new();
    private int _longestMicroseconds;

    public long Cycles { get; private set; }

    public long Overruns { get; private set; }

    public double SimulatedS { get; private set; }

    public double WallS { get; private set; }

    /// <summary>The allowance covers two crystals' tolerance and the start.</summary>
    public bool KeptRealTime => WallS <= 1.001 * SimulatedS + 1;

    public void Add(int busyMicroseconds, int periodMicroseconds, double simulatedS, double wallS)
    {
        Cycles++;
        Overruns += busyMicroseconds > periodMicroseconds ? 1 : 0;
        _bins[Math.Clamp(busyMicroseconds / BinMicroseconds, 0, _bins.Length - 1)]++;
        _longestMicroseconds = Math.Max(_longestMicroseconds, busyMicroseconds);
        _busyMs.Add(simulatedS, busyMicroseconds / 1000.0);
        _periodMs.Add(simulatedS, periodMicroseconds / 1000.0);
        (SimulatedS, WallS) = (simulatedS, wallS);
    }

    public JsonObject ToJson() => new()
    {
        ["cycles"] = Cycles,
        ["busy_median_ms"] = PercentileMs(0.5),
        ["busy_p99_ms"] = PercentileMs(0.99),
        ["busy_max_ms"] = _longestMicroseconds / 1000.0,
        ["overruns"] = Overruns,
        ["wall_s"] = Math.Round(WallS, 3),
    };

    public IEnumerable<string[]> Rows() =>
    [
        ["Cycles", $"{Cycles}, of which {Overruns} overran"],
        ["Busy time", $"median {PercentileMs(0.5):0.0} ms, 99 % within {PercentileMs(0.99):0.0} ms, longest {_longestMicroseconds / 1000.0:0.0} ms"],
        ["Speed", $"{SimulatedS:0.0} s flown in {WallS:0.0} s"],
    ];

    public Chart ToChart() => new Chart("The board's cycles", "Time (s)", "ms").Line("busy", _busyMs).Line("period", _periodMs, dashed: true);

    /// <summary>The upper edge of the bin that holds this share of the cycles.</summary>
    private double PercentileMs(double share)
    {
        long seen = 0;
        int bin = Array.FindIndex(_bins, count => (seen += count) >= share * Cycles);
        return Math.Min((bin + 1) * BinMicroseconds, _longestMicroseconds) / 1000.0;
    }
}
