using Adcs.Firmware.Tools;
using Adcs.Flight;
using Adcs.Simulation;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;
using FlightAdcs;
using FlightAdcs.Benchmark.Playback;
using FlightAdcs.Parameters;

namespace Adcs.Nano.Replay;

/// <summary>Flies the application in the simulator, and keeps its port traffic.</summary>
internal sealed class Recorder : IFlightSide
{
    private readonly List<Step> _steps = [];
    private readonly List<Upset> _upsets = [];
    private readonly Satellite _satellite;
    private readonly Precision _precision;
    private readonly Tap _tap;
    private FlightApplication _application = null!;

    private Recorder(Satellite satellite, Precision precision)
    {
        _satellite = satellite;
        _precision = precision;
        _tap = new Tap(satellite.Board.Hardware, satellite.Board.Processor);
        satellite.Faults.Upset += (cell, value) => _upsets.Add(new(cell.Path, value));
        Take(StepKind.Boot);
    }

    public FlightState State => _application.State;

    public ParameterSet Parameters => _application.Parameters;

    /// <summary>Records a file of hil/Nano/Flights, with the desktop's <c>Math</c> at the precision of the interpreter that is to follow it.</summary>
    public static Recording Record(string name, Precision precision, params string[] overrides)
    {
        var scenario = Scenario.Load(Path.Combine(Checkout.Flights, $"{name}.toml"), overrides);
        Recorder? recorder = null;
        new Run(scenario, seed: 1) { Launch = satellite => recorder = new Recorder(satellite, precision) }.Fly();
        return new Recording(name, scenario.Parameters, recorder!._tap.ResolutionMicroseconds, recorder._steps);
    }

    public static List<Recording> RecordAll(Precision precision) =>
        [.. Directory.GetFiles(Checkout.Flights, "*.toml").Order(StringComparer.Ordinal).Select(file => Record(Path.GetFileNameWithoutExtension(file), precision))];

    public void RunCycle()
    {
        RestartIfAsked();
        _satellite.Faults.BeforeCycle(_application);
        Take(StepKind.Cycle);
        RestartIfAsked();
    }

    private void RestartIfAsked()
    {
        if (_satellite.Board.RebootRequested)
        {
            _satellite.Board.Restart();
            Take(StepKind.Boot);
        }
    }

    private void Take(StepKind kind)
    {
        using var precision = _precision == Precision.Board ? MathPrecision.Board() : MathPrecision.Full();
        _tap.Log.Length = 0;
        if (kind == StepKind.Boot)
        {
            _application = new FlightApplication(_tap.Hardware, _satellite.Scenario.Parameters, _tap);
        }
        else
        {
            _application.RunCycle();
        }

        _steps.Add(new(kind, _tap.Log.Bytes[.._tap.Log.Length], State.Mode, State.Law, State.Faults, State.PeriodMicroseconds) { Upsets = [.. _upsets] });
        _upsets.Clear();
    }
}
