using Adcs.Ground.Maths;
using Adcs.Simulation.Physics;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;
using Adcs.Simulation.Space;
using FlightAdcs.Modes;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Figures;

/// <summary>Spin-up time, tilt and pointing, against the targets that were last commanded.</summary>
internal sealed class SpinGauge(Satellite satellite, IFlightSide flight) : IGauge
{
    private readonly Window _window = Window.Of(satellite);
    private readonly double _holdS = satellite.Scenario.Settings.Number(RunKeys.SpinHold);
    private readonly double _tolerance = satellite.Scenario.Settings.Number(RunKeys.SpinTolerance) / 100;
    private readonly double _tiltAboveRadPerSec = double.DegreesToRadians(satellite.Scenario.Settings.Number(RunKeys.TiltAbove));
    private (ParameterSet? Set, int Revision, bool Substituted) _read;
    private Hold? _hold;
    private Mode _goal;
    private double _targetRadPerSec;
    private Vector3d _axisBody;
    private Vector3d _directionInertial;
    private double _startedS;
    private double _tiltMaxRad = double.NaN;
    private double _pointingMaxRad = double.NaN;
    private double _nowS;

    public static bool Spins(Mode mode) => mode is Mode.Spin or Mode.InertialPointing or Mode.SunPointing;

    /// <summary>The angle between the true rate and the one commanded.</summary>
    public double TiltRad(in BodyState truth) => truth.RateBodyRadPerSec.AngleRad(_targetRadPerSec < 0 ? -_axisBody : _axisBody);

    /// <summary>The angle between the spin axis and where it should point; NaN if it has no target now.</summary>
    public double PointingErrorRad(double timeS, in BodyState truth)
    {
        if (_goal == Mode.InertialPointing)
        {
            return _axisBody.AngleRad(truth.BodyFromInertial * _directionInertial);
        }

        var space = satellite.Space;
        bool sunlit = _goal == Mode.SunPointing && Planet.Sunlight(space.PositionM(timeS), space.Sun(timeS)) > 0;
        return sunlit ? _axisBody.AngleRad(truth.BodyFromInertial * space.Sun(timeS)) : double.NaN;
    }

    public void Observe(double timeS, in BodyState truth)
    {
        _nowS = timeS;
        ReadTargets();
        if (_hold is null && Spins(flight.State.Mode))
        {
            (_hold, _startedS) = (new(_holdS), timeS);
        }

        if (_hold != null)
        {
            double rate = truth.RateBodyRadPerSec.Norm(), target = Math.Abs(_targetRadPerSec);
            bool rightWay = truth.RateBodyRadPerSec.Dot(_axisBody) * _targetRadPerSec > 0;
            _hold.Observe(timeS, rightWay && Math.Abs(rate - target) <= _tolerance * target);
            if (Spins(_goal) && rate >= Math.Min(_tiltAboveRadPerSec, target * (1 - _tolerance)))
            {
                _tiltMaxRad = double.MaxNumber(_tiltMaxRad, TiltRad(truth));
            }
        }

        if (_window.Holds(timeS))
        {
            _pointingMaxRad = double.MaxNumber(_pointingMaxRad, PointingErrorRad(timeS, truth));
        }
    }

    public bool IsWaitingFor(Figure figure) =>
        figure == Figure.PointingError ? _nowS < _window.EndS
        : (figure == Figure.SpinUp || figure == Figure.SpinTilt) && _hold is not { IsComplete: true };

    public void Report(double[] values)
    {
        values[Figure.SpinUp.Index] = _hold?.BeganS - _startedS ?? double.NaN;
        values[Figure.SpinTilt.Index] = double.RadiansToDegrees(_tiltMaxRad);
        values[Figure.PointingError.Index] = _nowS < _window.EndS ? double.NaN : double.RadiansToDegrees(_pointingMaxRad);
    }

    private void ReadTargets()
    {
        var parameters = flight.Parameters;
        var current = (parameters, parameters.Revision, flight.State.SpinAxisSubstituted);
        if (_read == current)
        {
            return;
        }

        _read = current;
        double target = parameters.Get(Parameter.SpinRate);
        if (target != _targetRadPerSec)
        {
            // A new rate is a new spin-up.
            (_targetRadPerSec, _hold) = (target, null);
        }

        _goal = (Mode)parameters.GetInt(Parameter.ModeGoal);
        _directionInertial = parameters.Vector(Parameter.SpinDirectionInertial);
        _axisBody = AxisInUse(parameters.Vector(Parameter.SpinAxis), current.SpinAxisSubstituted);
    }

    private Vector3d AxisInUse(Vector3d commanded, bool substituted)
    {
        Vector3d minor = satellite.Body.PrincipalAxis(0), major = satellite.Body.PrincipalAxis(2);
        if (commanded == Vector3d.Zero)
        {
            return major * Math.Sign(major.ToArray().MaxBy(Math.Abs));
        }

        var nearest = Math.Abs(minor.Dot(commanded)) > Math.Abs(major.Dot(commanded)) ? minor : major;
        return !substituted ? commanded.Unit() : nearest.Dot(commanded) < 0 ? -nearest : nearest;
    }
}
