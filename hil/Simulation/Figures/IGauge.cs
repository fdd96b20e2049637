using Adcs.Simulation.Physics;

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
