using Adcs.Flight;
using Adcs.Ground.Link;
using Adcs.Ground.Maths;
using Adcs.Simulation.Devices;
using Adcs.Simulation.Scenarios;
using FlightAdcs;
using FlightAdcs.Cycle;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Cosim;

/// <summary>What the coils are to do after a sample, in the plant's time.</summary>
internal readonly record struct Pulse(Vector3d DipoleAm2, double OnS, double OffS);

/// <summary>The flight application on the simulated board, with another simulator's field and light at its sensors.</summary>
internal sealed class CosimFlight : IFieldSource, IPanelSource, IWorkMeter
{
    /// <summary>From the end of the settling time to the middle of either chip's measurement, to the millisecond.</summary>
    private const int MeasuringMicroseconds = 3000;

    /// <summary>The first cycle also configures the software and starts the chip, so it begins well ahead of its sample.</summary>
    private const int SettingUpMicroseconds = 50_000;

    private readonly Timeline _timeline = new();
    private readonly Scenario _scenario;
    private readonly Board _board;
    private readonly Hardware _hardware;
    private readonly Coils _coils;
    private readonly SeededRandom _noise;
    private readonly MagnetometerErrors _magnetometer;
    private FlightApplication _application;
    private Vector3d _fieldBodyTesla;
    private double[] _panelShares = [];

    /// <summary>The plant's time when the timeline began; NaN until the first sample.</summary>
    private double _originS = double.NaN;
    private long _sampleMicroseconds;
    private Vector3d _impulseAm2S;
    private double _firstEdgeS;
    private double _lastEdgeS;

    public CosimFlight(Scenario scenario, long seed, Stream downlink)
    {
        _scenario = scenario;
        _noise = new(seed, "magnetometer noise");
        var known = scenario.Parameters;
        _magnetometer = new ErrorDraw(scenario, seed).Magnetometer();
        _coils = new(_timeline, new(known.Vector(Parameter.CoilsMoment), known.Vector(Parameter.CoilsPower), ErrorDraw.NominalCoilResponseTesla(scenario), 0), NoteEdge);
        II2cDevice chip = known.GetInt(Parameter.MagnetometerChip) == 0 ? new Mmc5983maChip(this, Vector3d.Zero) : new Hmc5883lChip(this);
        _board = new(_timeline, new(_timeline, new(seed, "timing"), scenario.Settings.Number(ErrorKeys.LoopUnit)), chip, this, _coils);
        _board.Serial.Downlink = downlink;

        // Storing takes no time here, so that a plant with a fixed step stays in step.
        var ports = _board.Hardware;
        _hardware = new(ports.Bus, ports.Panels, ports.CoilPwm, ports.CoilDirection, ports.Watchdog, ports.Serial, ports.Clock, new FlashStore(new(), _board.Processor), ports.Rebooter);
        _application = Boot();
    }

    public FlightState State => _application.State;

    public Pulse Pulse { get; private set; }

    public double NextSampleS { get; private set; } = double.NegativeInfinity;

    public double LastOverloadS => _coils.LastOverloadS;

    /// <summary>The plant's time of a reading of the board's clock.</summary>
    public double PlantSeconds(long boardMicroseconds) => _originS + _timeline.SecondsAt(boardMicroseconds);

    public void Uplink(SignedCommand command) => _board.Serial.Uplink(command.Line);

    /// <summary>Runs the cycle whose sample is at <paramref name="timeS"/>, which is no earlier than <see cref="NextSampleS"/>.</summary>
    /// <param name="panelShares">Each face's current as a share of that in full sunlight.</param>
    public void Cycle(double timeS, Vector3d fieldBodyTesla, double[] panelShares)
    {
        long lead = (long)(_application.Parameters.Get(Parameter.CoilsSettle) * 1e6) + MeasuringMicroseconds;
        bool first = double.IsNaN(_originS);
        _sampleMicroseconds = first ? _timeline.Microseconds + SettingUpMicroseconds : (long)Math.Round((timeS - _originS) * 1e6);
        _originS = first ? timeS - _sampleMicroseconds * 1e-6 : _originS;
        MoveTo(_sampleMicroseconds - (first ? SettingUpMicroseconds : lead));
        (_fieldBodyTesla, _panelShares, _impulseAm2S, _firstEdgeS) = (fieldBodyTesla, panelShares, Vector3d.Zero, double.NaN);
        using (MathPrecision.Board())
        {
            _application.RunCycle();
        }

        // The coils switch within a millisecond of each other. One pulse with the same impulse stands for all three.
        Pulse = _lastEdgeS > _firstEdgeS ? new(_impulseAm2S / (_lastEdgeS - _firstEdgeS), _originS + _firstEdgeS, _originS + _lastEdgeS) : new(Vector3d.Zero, timeS, timeS);
        if (_board.RebootRequested)
        {
            _board.Restart();
            _application = Boot();
        }

        // Work that follows the pulse must not push the samples off their grid. An overrun or a reboot does.
        long period = State.PeriodMicroseconds, taken = _timeline.Microseconds - _sampleMicroseconds;
        bool onGrid = taken < period + period / 8 && Pulse.OffS < timeS + period * 1e-6;
        NextSampleS = Math.Round(timeS + (onGrid ? period : taken + lead) * 1e-6, 6);
    }

    public Vector3d ReadChipTesla(double timeS) =>
        _magnetometer.ChipFromBody * (_fieldBodyTesla + _coils.FieldBodyTesla(timeS) + _noise.NormalVector() * _magnetometer.NoiseTesla) + _magnetometer.OffsetChipTesla;

    public int Read(int face)
    {
        double dark = _scenario.Parameters.Get(Parameter.PanelsDark, face), full = _scenario.Parameters.Get(Parameter.PanelsFullSun, face);
        return (int)Math.Clamp(0.5 + dark + (full - dark) * _panelShares[face], 0, 4095);
    }

    /// <summary>The plant gave every reading for one instant, so the sample is stamped with that instant, and nothing acts before it.</summary>
    public void Done(Work work)
    {
        _board.Processor.Done(work);
        if (work == Work.Magnetometer)
        {
            MoveTo(_sampleMicroseconds);
            State.Sample.FieldMicroseconds = State.Sample.PanelMicroseconds = _sampleMicroseconds - _timeline.BootMicroseconds;
        }
    }

    private void MoveTo(long microseconds) => _timeline.Advance(Math.Max(0, microseconds - _timeline.Microseconds));

    /// <summary>The coils end every cycle off, so their impulse is minus the sum of each step times its time.</summary>
    private void NoteEdge(double timeS, Vector3d stepAm2)
    {
        _firstEdgeS = double.IsNaN(_firstEdgeS) ? timeS : _firstEdgeS;
        _lastEdgeS = timeS;
        _impulseAm2S -= stepAm2 * (timeS - _firstEdgeS);
    }

    private FlightApplication Boot()
    {
        using var precision = MathPrecision.Board();
        return new(_hardware, _scenario.Parameters, this);
    }
}
