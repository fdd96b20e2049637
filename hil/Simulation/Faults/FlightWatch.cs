using Adcs.Ground.Link;
using Adcs.Ground.Maths;
using Adcs.Ground.Reports;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;
using Adcs.Tables;
using FlightAdcs;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Faults;

/// <summary>An event as the ground got it.</summary>
/// <param name="TimeS">When it arrived, in true time.</param>
internal sealed record HeardEvent(double TimeS, string Name, int Detail, double Value)
{
    /// <summary>The name, with that of the fault or the mode that it is about.</summary>
    public string Text => Name switch
    {
        "fault-raised" or "fault-cleared" => $"{Name} {EventTable.FaultBits[Detail]}",
        "mode-changed" => $"{Name} {FaultKeys.Word((FlightAdcs.Modes.Mode)Detail)}",
        _ => Name,
    };
}

/// <summary>Flies the application, and notes what its downlink says and what the satellite truly does.</summary>
internal sealed class FlightWatch : IFlightSide
{
    private readonly TelemetryDecoder _decoder;
    private GroundStation? _ground;
    private double _nextLookS;

    public FlightWatch(Satellite satellite)
    {
        Satellite = satellite;
        _decoder = new(Hear);
        satellite.Board.Serial.Downlink = new MemoryStream();
        Flight = new(satellite, satellite.Board.Hardware);
    }

    public Satellite Satellite { get; }

    public SimulatedFlight Flight { get; }

    public FlightState State => Flight.State;

    public ParameterSet Parameters => Flight.Parameters;

    public List<HeardEvent> Events { get; } = [];

    /// <summary>The mode and the fault word of the latest status frame.</summary>
    public (string Mode, int Faults) Status { get; private set; } = ("", 0);

    public double NowS => Satellite.Timeline.Seconds;

    /// <summary>The true rate at the latest sample.</summary>
    public double RateDegPerSec => double.RadiansToDegrees(Satellite.Body.State.RateBodyRadPerSec.Norm());

    public Series Rates { get; } = new();

    /// <summary>Whether the latest cycle drew any coil power.</summary>
    public bool Fired { get; private set; }

    /// <summary>A cycle that read a spike drew coil power.</summary>
    public bool FiredOnSpike { get; private set; }

    /// <summary>The cycles that returned with a coil on.</summary>
    public long LeftOn { get; private set; }

    /// <summary>Called after each cycle.</summary>
    public Action<FlightWatch>? AfterCycle { get; init; }

    /// <summary>Flies a whole scenario.</summary>
    public static (FlightWatch Watch, RunResult Result) Fly(Scenario scenario, long seed, Action<FlightWatch>? afterCycle = null)
    {
        FlightWatch? watch = null;
        var result = new Run(scenario, seed) { Launch = satellite => watch = new(satellite) { AfterCycle = afterCycle } }.Fly();
        return (watch!, result);
    }

    /// <summary>Flies on, with no gauges, until a condition holds. Returns false if the time runs out first.</summary>
    public bool FlyUntil(Func<bool> condition, double seconds)
    {
        _ground ??= new(Satellite);
        for (double untilS = NowS + seconds; NowS < untilS;)
        {
            _ground.Tend(NowS);
            RunCycle();
            if (condition())
            {
                return true;
            }
        }

        return false;
    }

    public void FlyFor(double seconds) => FlyUntil(() => false, seconds);

    public void RunCycle()
    {
        var (coils, magnetometer) = (Satellite.Coils, Satellite.Magnetometer);
        double joules = coils.EnergyJoules;
        long spikes = magnetometer.SpikesRead;
        Flight.RunCycle();
        Fired = coils.EnergyJoules > joules;
        FiredOnSpike |= Fired && magnetometer.SpikesRead != spikes;
        LeftOn += coils.Drives == Vector3d.Zero ? 0 : 1;
        var downlink = (MemoryStream)Satellite.Board.Serial.Downlink;
        _decoder.Push(downlink.GetBuffer().AsSpan(0, (int)downlink.Length));
        downlink.SetLength(0);
        if (NowS >= _nextLookS)
        {
            _nextLookS = NowS + 1;
            Rates.Add(NowS, RateDegPerSec);
        }

        AfterCycle?.Invoke(this);
    }

    private void Hear(Frame frame)
    {
        if (frame.Type == FrameTable.Event && !frame.IsPlayback)
        {
            Events.Add(new(NowS, frame.Name("event"), (int)frame["detail"], frame["value"]));
        }
        else if (frame.Type == FrameTable.Status)
        {
            Status = (frame.Name("mode"), (int)frame["faults"]);
        }
    }
}
