using Adcs.Ground.Maths;
using Adcs.Simulation.Figures;
using Adcs.Simulation.Physics;
using Adcs.Simulation.Scenarios;

namespace Adcs.Simulation.Passive;

/// <summary>How soon and how closely a permanent magnet follows the field. It gives no figures without one.</summary>
internal sealed class AlignmentGauge : IGauge
{
    private const double DayS = 86400;

    private readonly Satellite _satellite;
    private readonly bool _hasMagnet;
    private readonly Vector3d _magnet;
    private readonly double _alignedRad;
    private readonly double _steadyFromS;
    private readonly double _endS;
    private readonly Hold _captured = new(DayS);
    private readonly Hold _aligned = new(DayS);
    private double _nowS;
    private double _sumRad;
    private double _maxRad;
    private long _count;
    private Vector3d _offset;
    private Vector3d _velocity;
    private double _velocitySquares;
    private double _accelerationSquares;

    public AlignmentGauge(Satellite satellite)
    {
        var settings = satellite.Scenario.Settings;
        _satellite = satellite;
        _hasMagnet = settings.Vector(MagnetKeys.Dipole) != Vector3d.Zero;
        _magnet = _hasMagnet ? settings.Vector(MagnetKeys.Dipole).Unit() : Vector3d.Zero;
        _alignedRad = double.DegreesToRadians(settings.Number(RunKeys.AlignedWithin));
        _endS = Math.Floor(settings.Number(RunKeys.Duration));
        _steadyFromS = _endS - DayS;
    }

    /// <summary>Between the magnet and the field, at the last whole second.</summary>
    public double AngleRad { get; private set; } = double.NaN;

    public void Observe(double timeS, in BodyState truth)
    {
        _nowS = timeS;
        if (!_hasMagnet)
        {
            return;
        }

        var field = _satellite.Space.FieldTesla(timeS);
        var magnet = truth.BodyFromInertial.Undo(_magnet);
        AngleRad = magnet.AngleRad(field);
        _captured.Observe(timeS, AngleRad < Math.PI / 2);
        _aligned.Observe(timeS, AngleRad <= _alignedRad);
        if (timeS < _steadyFromS)
        {
            return;
        }

        // The period is that of the magnet's swing about the field, from the ratio of its speed to its acceleration.
        // Differencing keeps the slow turning of the field out of it.
        var offset = magnet - field.Unit();
        var velocity = offset - _offset;
        if (_count >= 2)
        {
            _velocitySquares += velocity.Dot(velocity);
            _accelerationSquares += (velocity - _velocity).Dot(velocity - _velocity);
        }

        (_offset, _velocity) = (offset, velocity);
        _sumRad += AngleRad;
        _maxRad = Math.Max(_maxRad, AngleRad);
        _count++;
    }

    public bool IsWaitingFor(Figure figure) =>
        figure == Figure.Damping ? !_captured.IsComplete
        : figure == Figure.Settling ? !_aligned.IsComplete
        : _nowS < _endS && (figure == Figure.FieldAngleMax || figure == Figure.FieldAngleMean || figure == Figure.Libration);

    public void Report(double[] values)
    {
        values[Figure.Damping.Index] = _captured.BeganS / DayS;
        values[Figure.Settling.Index] = _aligned.BeganS / DayS;
        if (_hasMagnet && _nowS >= _endS)
        {
            values[Figure.FieldAngleMax.Index] = double.RadiansToDegrees(_maxRad);
            values[Figure.FieldAngleMean.Index] = double.RadiansToDegrees(_sumRad / _count);

            // A satellite that still tumbles has no libration.
            values[Figure.Libration.Index] = _maxRad < Math.PI / 2 ? Math.PI / Math.Asin(Math.Sqrt(_accelerationSquares / _velocitySquares) / 2) : double.NaN;
        }
    }
}
