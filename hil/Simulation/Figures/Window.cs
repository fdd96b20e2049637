using Adcs.Simulation.Scenarios;

namespace Adcs.Simulation.Figures;

/// <summary>The orbits over which attitude and pointing are judged.</summary>
internal readonly record struct Window(double StartS, double EndS)
{
    public static Window Of(Satellite satellite)
    {
        // Orbits count from when the board is switched on.
        double fromS = satellite.Scenario.Settings.Number(RunKeys.FirmwareFrom);
        double[] orbits = satellite.Scenario.Settings.Numbers(RunKeys.Window);
        return new(fromS + (orbits[0] - 1) * satellite.Orbit.PeriodS, fromS + orbits[^1] * satellite.Orbit.PeriodS);
    }

    public bool Holds(double timeS) => timeS >= StartS && timeS < EndS;
}
