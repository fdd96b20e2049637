using Adcs.Simulation.Physics;
using Adcs.Simulation.Scenarios;

namespace Adcs.Simulation.Figures;

/// <summary>Watches a run and gives some of its figures. It reads truth and the flight code's state, and changes neither.</summary>
internal interface IGauge
{
    /// <summary>Called for each whole second in turn, with the true state then.</summary>
    void Observe(double timeS, in BodyState truth);

    /// <summary>Flying on could still change this figure in a way that the scenario cares about.</summary>
    bool IsWaitingFor(Figure figure);

    /// <summary>Writes the figures that were reached, each at its <see cref="Figure.Index"/>.</summary>
    void Report(double[] values);
}

/// <summary>Finds when a condition first came true and then stayed true for a given time.</summary>
internal sealed class Hold(double holdS)
{
    private double _sinceS = double.NaN;

    /// <summary>The start of the first complete hold, or NaN.</summary>
    public double BeganS { get; private set; } = double.NaN;

    public bool IsComplete => !double.IsNaN(BeganS);

    public void Observe(double timeS, bool condition)
    {
        _sinceS = !condition ? double.NaN : double.IsNaN(_sinceS) ? timeS : _sinceS;
        if (!IsComplete && timeS - _sinceS >= holdS)
        {
            BeganS = _sinceS;
        }
    }
}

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
