using Adcs.Simulation.Figures;
using Adcs.Simulation.Physics;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;

namespace Adcs.Simulation.Faults;

/// <summary>The figures of fault handling. In a scenario without faults, they show a false alarm.</summary>
internal sealed class FaultGauge(Satellite satellite, IFlightSide flight) : IGauge
{
    private double _faultS;

    public void Observe(double timeS, in BodyState truth) => _faultS += flight.State.Faults != 0 ? 1 : 0;

    public bool IsWaitingFor(Figure figure) => false;

    public void Report(double[] values)
    {
        bool switchedOnLate = satellite.Scenario.Settings.Number(RunKeys.FirmwareFrom) > 0;
        values[Figure.CoilOn.Index] = satellite.Board.LongestPulseS;
        values[Figure.FaultTime.Index] = _faultS;
        values[Figure.Reboots.Index] = Math.Max(0, satellite.Board.Restarts - (switchedOnLate ? 1 : 0));
    }
}
