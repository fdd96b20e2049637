using Adcs.Ground.Maths;
using Adcs.Simulation.Physics;
using Adcs.Simulation.Runs;

namespace Adcs.Simulation.Figures;

/// <summary>An attitude estimate against the truth at the estimate's own time stamp, in body axes.</summary>
internal readonly record struct AttitudeError(Vector3d AngleRad, Vector3d RateRadPerSec, Vector3d SigmaRad)
{
    // An estimate that has not moved on for this long is of no use, whatever its flag says.
    private const double StaleS = 5;

    /// <summary>Null while there is no estimate.</summary>
    public static AttitudeError? Now(Satellite satellite, IFlightSide flight)
    {
        var navigation = flight.State.Navigation;
        double stampS = satellite.Timeline.SecondsAt(navigation.AttitudeMicroseconds);
        if (!navigation.AttitudeValid || Math.Abs(satellite.Timeline.Seconds - stampS) > StaleS)
        {
            return null;
        }

        var truth = satellite.Body.Recall(stampS);
        var angle = (Rotation.From(navigation.BodyFromInertial) * truth.BodyFromInertial.Inverse()).ToVector();
        var rate = Vector3d.From(navigation.RateBodyRadPerSec) - truth.RateBodyRadPerSec;
        return double.IsFinite(angle.Norm() + rate.Norm()) ? new(angle, rate, Vector3d.From(navigation.AttitudeSigmaRad)) : null;
    }

    public bool WithinThreeSigma => Math.Abs(AngleRad.X) <= 3 * SigmaRad.X && Math.Abs(AngleRad.Y) <= 3 * SigmaRad.Y && Math.Abs(AngleRad.Z) <= 3 * SigmaRad.Z;
}

/// <summary>How well the flight code knows its attitude, rate, dipole, bias and spin axis.</summary>
internal sealed class EstimateGauge(Satellite satellite, IFlightSide flight) : IGauge
{
    private const double LostRad = Math.PI / 6;
    private const int SpinAxisSeconds = 300;

    private readonly Window _window = Window.Of(satellite);
    private readonly List<float> _errorsRad = [];
    private readonly double[] _spinAxisErrorsRad = [.. Enumerable.Repeat(double.NaN, SpinAxisSeconds)];
    private Vector3d _squaresRad2;
    private double _rateSquares;
    private int _lost;
    private int _held;
    private double _nowS;

    /// <summary>NaN while there is no estimate.</summary>
    public double SpinAxisErrorRad => _spinAxisErrorsRad[(long)_nowS % SpinAxisSeconds];

    public void Observe(double timeS, in BodyState truth)
    {
        _nowS = timeS;
        var navigation = flight.State.Navigation;
        _spinAxisErrorsRad[(long)timeS % SpinAxisSeconds] =
            navigation.SpinAxisValid ? Vector3d.From(navigation.SpinAxisInertial).AngleRad(satellite.Body.MomentumInertialNms(truth)) : double.NaN;
        if (!_window.Holds(timeS))
        {
            return;
        }

        var error = AttitudeError.Now(satellite, flight) ?? new(new(Math.PI, 0, 0), truth.RateBodyRadPerSec, Vector3d.Zero);
        _errorsRad.Add((float)error.AngleRad.Norm());
        _squaresRad2 += error.AngleRad.Scaled(error.AngleRad);
        _rateSquares += error.RateRadPerSec.Dot(error.RateRadPerSec);
        _lost += _errorsRad[^1] > LostRad ? 1 : 0;
        _held += error.WithinThreeSigma ? 1 : 0;
    }

    public bool IsWaitingFor(Figure figure) => _nowS < _window.EndS && figure.IsWindowed;

    public void Report(double[] values)
    {
        var state = flight.State;
        var dipole = satellite.Body.Properties.FixedDipoleAm2;
        if (dipole != Vector3d.Zero)
        {
            values[Figure.DipoleError.Index] = 100 * (Vector3d.From(state.Rate.ResidualBodyAm2) - dipole).Norm() / dipole.Norm();
        }

        if (state.Navigation.BiasValid)
        {
            values[Figure.BiasError.Index] = 1e9 * (Vector3d.From(state.Navigation.BiasBodyTesla) - satellite.Magnetometer.Errors.BiasBodyTesla).Norm();
        }

        values[Figure.SpinAxisError.Index] = double.RadiansToDegrees(_spinAxisErrorsRad.Aggregate(Math.Max));
        if (_nowS >= _window.EndS)
        {
            int count = _errorsRad.Count;
            _errorsRad.Sort();
            values[Figure.AttitudeP95.Index] = Math.Min(180, double.RadiansToDegrees(_errorsRad[(count * 95 + 99) / 100 - 1]));
            values[Figure.Attitude3Sigma.Index] = double.RadiansToDegrees(3 * Math.Sqrt(_squaresRad2.ToArray().Max() / count));
            values[Figure.RateError.Index] = double.RadiansToDegrees(Math.Sqrt(_rateSquares / count));
            values[Figure.AttitudeLost.Index] = _lost;
            values[Figure.WithinSigma.Index] = 100.0 * _held / count;
        }
    }
}
