using Adcs.Ground.Maths;
using Adcs.Ground.Reports;
using Adcs.Simulation.Figures;
using Adcs.Simulation.Passive;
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

    // While the board is off there is little to see, and weeks of seconds would fill a gigabyte.
    private const int SwitchedOffRowS = 60;

    private Satellite? _satellite;
    private MeasurementTable? _measurements;
    private double _detailFromS;
    private TruthTable? _truth;
    private Stream? _telemetry;
    private long _rowEveryS;

    public static IEnumerable<string> FileNames => [Truth, Telemetry, Orbit, MeasurementTable.Name];

    public RunPlots Plots { get; private set; } = new(0, hasCoils: true);

    /// <summary>What was flown, once the run has begun.</summary>
    public Satellite Satellite => _satellite ?? throw new InvalidOperationException("The run has not begun.");

    public void Begin(Satellite satellite)
    {
        _satellite = satellite;
        _rowEveryS = (long)satellite.Scenario.Settings.Number(RunKeys.TruthStep);
        _truth = new(Path.Combine(folder, Truth), satellite.Orbit);
        satellite.Board.Serial.Downlink = _telemetry = new BufferedStream(OutputFile.Create(Path.Combine(folder, Telemetry)));
        OutputFile.WriteText(Path.Combine(folder, Orbit), TleText.Of(satellite.Orbit.Elements));
        bool hasCoils = satellite.Coils.Properties.MomentAm2 != Vector3d.Zero;
        Plots = new(satellite.Scenario.Settings.Number(RunKeys.Duration), hasCoils);
        if (!hasCoils)
        {
            _measurements = new(Path.Combine(folder, MeasurementTable.Name), satellite);
        }

        _detailFromS = Math.Min(satellite.Scenario.Settings.Number(RunKeys.FirmwareFrom), _measurements?.StartS ?? double.PositiveInfinity);
    }

    public void Add(long second, in BodyState truth, IFlightSide flight, Gauges gauges)
    {
        if (second < _detailFromS && second % SwitchedOffRowS != 0)
        {
            return;
        }

        _measurements?.Add(second, truth);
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
        _measurements?.Dispose();
        _telemetry?.Dispose();
    }
}
