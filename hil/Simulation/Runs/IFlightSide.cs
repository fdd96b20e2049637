using Adcs.Flight;
using FlightAdcs;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Runs;

/// <summary>Whatever flies the satellite: the flight application in this process, or a board on a bench.</summary>
internal interface IFlightSide
{
    /// <summary>Read for figures and plots only.</summary>
    FlightState State { get; }

    /// <summary>The parameters in force, for the targets that figures are taken against.</summary>
    ParameterSet Parameters { get; }

    /// <summary>Runs one cycle, which must move the satellite's timeline on.</summary>
    void RunCycle();
}

/// <summary>The flight application on the simulated board, at a board's precision. It starts afresh after a reboot.</summary>
internal sealed class SimulatedFlight : IFlightSide
{
    private readonly Satellite _satellite;
    private readonly Hardware _hardware;

    /// <param name="hardware">The board's ports, or a wrapper around them.</param>
    public SimulatedFlight(Satellite satellite, Hardware hardware)
    {
        _satellite = satellite;
        _hardware = hardware;
        Application = Boot();
    }

    public FlightApplication Application { get; private set; }

    public FlightState State => Application.State;

    public ParameterSet Parameters => Application.Parameters;

    public void RunCycle()
    {
        RestartIfAsked();
        _satellite.Faults.BeforeCycle(Application);
        using (MathPrecision.Board())
        {
            Application.RunCycle();
        }

        RestartIfAsked();
    }

    private void RestartIfAsked()
    {
        if (_satellite.Board.RebootRequested)
        {
            _satellite.Board.Restart();
            Application = Boot();
        }
    }

    private FlightApplication Boot()
    {
        using var precision = MathPrecision.Board();
        var defaults = new ParameterSet();
        defaults.CopyFrom(_satellite.Scenario.Parameters);
        var application = new FlightApplication(_hardware, defaults, _satellite.Board.Processor);
        _satellite.Board.Watchdog.Supervise(application.State);
        return application;
    }
}
