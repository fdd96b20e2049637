using Adcs.Simulation.Figures;
using Adcs.Simulation.Output;
using Adcs.Simulation.Scenarios;

namespace Adcs.Simulation.Runs;

/// <param name="Values">Each figure at its index; NaN where it was not reached.</param>
internal sealed record RunResult(long Seed, double SimulatedS, double[] Values)
{
    public double this[Figure figure] => Values[figure.Index];
}

/// <summary>One closed-loop flight of a scenario with one seed.</summary>
internal sealed class Run(Scenario scenario, long seed)
{
    private const int ProgressEveryS = 64;

    /// <summary>Starts whatever flies the satellite.</summary>
    public Func<Satellite, IFlightSide> Launch { get; init; } = satellite => new SimulatedFlight(satellite, satellite.Board.Hardware);

    /// <summary>Keeps the run's files and plots. Recording does not change the run.</summary>
    public Recording? Recording { get; init; }

    /// <summary>Hears the share of the longest duration that has been flown.</summary>
    public Action<double>? Progress { get; init; }

    public RunResult Fly()
    {
        var satellite = new Satellite(scenario, seed);
        Recording?.Begin(satellite);
        var flight = Launch(satellite);
        var ground = new GroundStation(satellite);
        var gauges = new Gauges(satellite, flight);
        double durationS = scenario.Settings.Number(RunKeys.Duration);
        bool mayStop = scenario.Settings.Flag(RunKeys.StopWhenSettled);
        double firmwareFromS = scenario.Settings.Number(RunKeys.FirmwareFrom);
        long second = 0;
        while (true)
        {
            double nowS = satellite.Timeline.Seconds;
            for (; second <= nowS; second++)
            {
                // A cycle that read no sensor has left the body behind.
                if (second - satellite.Body.TimeS > 0.25)
                {
                    satellite.Body.AdvanceTo(second);
                }

                var truth = satellite.Body.Recall(second);
                gauges.Observe(second, truth);
                Recording?.Add(second, truth, flight, gauges);
                if (second + 1 > durationS || (mayStop && gauges.AreSettled && ground.IsDone && satellite.Faults.AreOver))
                {
                    return new(seed, second, gauges.Report());
                }

                if (second % ProgressEveryS == 0)
                {
                    Progress?.Invoke(second / durationS);
                }
            }

            if (nowS < firmwareFromS)
            {
                WaitSwitchedOff(satellite, firmwareFromS);
                continue;
            }

            ground.Tend(nowS);
            flight.RunCycle();
            gauges.Power.Observe(satellite.Timeline.Seconds, satellite.Coils.EnergyJoules);
        }
    }

    private static void WaitSwitchedOff(Satellite satellite, double untilS)
    {
        satellite.Timeline.Advance(1_000_000);
        if (satellite.Timeline.Seconds >= untilS)
        {
            satellite.Timeline.Reboot();
            satellite.Board.Reboot();
        }
    }
}
