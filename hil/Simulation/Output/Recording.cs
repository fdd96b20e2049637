using Adcs.Ground.Reports;
using Adcs.Simulation.Figures;
using Adcs.Simulation.Physics;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;

namespace Adcs.Simulation.Output;

/// <summary>The files and plots of one run.</summary>
internal sealed class Recording(string folder) : IDisposable
{
    public const string Truth = "truth.csv";
    public const string Telemetry = "telemetry.bin";
    public const string Orbit = "orbit.tle";

    private Satellite? _satellite;
    private TruthTable? _truth;
    private Stream? _telemetry;
    private long _rowEveryS;

    public static IEnumerable<string> FileNames => [Truth, Telemetry, Orbit];

    public RunPlots Plots { get; } = new();

    /// <summary>What was flown, once the run has begun.</summary>
    public Satellite Satellite => _satellite ?? throw new InvalidOperationException("The run has not begun.");

    public void Begin(Satellite satellite)
    {
        _satellite = satellite;
        _rowEveryS = (long)satellite.Scenario.Settings.Number(RunKeys.TruthStep);
        _truth = new(Path.Combine(folder, Truth), satellite.Orbit);
        satellite.Board.Serial.Downlink = _telemetry = new BufferedStream(OutputFile.Create(Path.Combine(folder, Telemetry)));
        OutputFile.WriteText(Path.Combine(folder, Orbit), TleText.Of(satellite.Orbit.Elements));
    }

    public void Add(long second, in BodyState truth, IFlightSide flight, Gauges gauges)
    {
        var row = Snapshot.Take(second, truth, Satellite, flight, gauges);
        Plots.Add(row);
        if (second % _rowEveryS == 0)
        {
            _truth!.Add(row);
        }
    }

    public void Dispose()
    {
        _truth?.Dispose();
        _telemetry?.Dispose();
    }
}
