using Adcs.Simulation.Physics;
using Adcs.Simulation.Scenarios;

namespace Adcs.Simulation.Figures;

internal sealed class DetumbleGauge : IGauge
{
    private readonly RigidBody _body;
    private readonly Hold _hold;
    private readonly bool _byMomentum;
    private readonly double _limit;

    public DetumbleGauge(Satellite satellite)
    {
        var settings = satellite.Scenario.Settings;
        _body = satellite.Body;
        _hold = new(settings.Number(RunKeys.DetumbledHold));
        _byMomentum = settings.Has(RunKeys.DetumbledMomentum);
        _limit = _byMomentum ? Measure(_body.State) * settings.Number(RunKeys.DetumbledMomentum) / 100 : double.DegreesToRadians(settings.Number(RunKeys.DetumbledRate));
    }

    public void Observe(double timeS, in BodyState truth) => _hold.Observe(timeS, Measure(truth) < _limit);

    public bool IsWaitingFor(Figure figure) => figure == Figure.Detumble && !_hold.IsComplete;

    public void Report(double[] values) => values[Figure.Detumble.Index] = _hold.BeganS;

    private double Measure(in BodyState state) => (_byMomentum ? _body.Properties.InertiaKgM2 * state.RateBodyRadPerSec : state.RateBodyRadPerSec).Norm();
}
