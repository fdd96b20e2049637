using Adcs.Flight;
using Adcs.Ground.Geomagnetism;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using FlightAdcs;
using FlightAdcs.Algorithms.Environment;
using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Cycle;
using FlightAdcs.Navigation;
using FlightAdcs.Parameters;
using MathNet.Numerics.Distributions;

namespace Adcs.Tests.Attitude;

/// <summary>
/// The navigator and the rate filter on a small truth of their own, where a test can reach into every sample.
/// The truth has a degree-12 field, drag, albedo, and errors of inertia, coils, bias and panel gains.
/// </summary>
internal sealed class NavigationRig : IWorkMeter
{
    public const double Deg = Math.PI / 180;

    /// <summary>A seed whose flight begins with twenty minutes of sunlight, the Sun well away from the field.</summary>
    public const int SunlitSeed = 2;
    private const double Duty = 0.8;

    private static readonly double[] EstCubeKgM2 = [1.813e-3, 0.024e-3, 0.042e-3, 0.024e-3, 1.963e-3, 0.029e-3, 0.042e-3, 0.029e-3, 1.796e-3];

    private readonly Random _random;
    private readonly Ephemeris _space;
    private readonly RateFilter _rates;
    private readonly long _startMilliseconds;
    private readonly Matrix3d _inertia, _inverse, _coilGains;
    private readonly Vector3d _dragNm;
    private readonly double _albedo;
    private EphemerisPoint _before, _after;
    private long _second = -1;

    public NavigationRig(int seed, double rateDegPerSec, double inclinationDeg = 97.4, double[]? inertiaKgM2 = null)
    {
        _random = new Random(seed);
        _startMilliseconds = MissionTime.FromDateTime(new DateTime(2026, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddDays(365 * _random.NextDouble())) / 1000 * 1000;
        double node = 360 * _random.NextDouble(), anomaly = 360 * _random.NextDouble(), revPerDay = inclinationDeg < 10 ? 15.09 : 15.22;
        var elements = new OrbitElements
        {
            EpochUtcMilliseconds = _startMilliseconds,
            MeanMotionRadPerSec = revPerDay * Math.Tau / 86400,
            InclinationRad = inclinationDeg * Deg,
            AscendingNodeRad = node * Deg,
            MeanAnomalyRad = anomaly * Deg,
        };
        _space = new Ephemeris(elements, GeomagneticModel.Wmm2025);
        Parameters.TrySet(Parameter.ElementsEpoch, 0, _startMilliseconds / 1000.0);
        Parameters.TrySet(Parameter.ElementsMeanMotion, 0, revPerDay);
        Parameters.TrySet(Parameter.ElementsInclination, 0, inclinationDeg);
        Parameters.TrySet(Parameter.ElementsNode, 0, node);
        Parameters.TrySet(Parameter.ElementsMeanAnomaly, 0, anomaly);

        double[] j = inertiaKgM2 ?? EstCubeKgM2;
        State.Inertia.TrySet(j[0], j[4], j[8], j[1], j[2], j[5]);
        var (moments, axes) = new Matrix3d(new(j[0], j[1], j[2]), new(j[3], j[4], j[5]), new(j[6], j[7], j[8])).SymmetricEigen();
        _inertia = axes * Matrix3d.Diagonal(moments + Matrix3d.Diagonal(moments) * Noise(0.01)) * axes.Transposed();
        _inverse = _inertia.Inverse();
        _coilGains = Matrix3d.Diagonal(new Vector3d(1, 1, 1) + Noise(0.05));
        _dragNm = Noise(1).Unit() * 2e-9;
        _albedo = 0.2 + 0.2 * _random.NextDouble();
        MajorAxis = axes.Column(2);
        ResidualAm2 = Noise(1).Unit() * 0.001;
        BiasTesla = Noise(100e-9);
        PanelGains = [.. Enumerable.Range(0, 6).Select(_ => Normal.Sample(_random, 1, 0.02))];
        BodyFromInertial = Rotation.FromVector(Noise(3));
        RateBody = Noise(1).Unit() * (rateDegPerSec * Deg);

        _rates = new RateFilter(State.Inertia, State.Rate);
        _rates.Reset();
        State.Clock.Set(_startMilliseconds, 0);
        Navigator = new Navigator(State, this);
        Navigator.Configure(Parameters);
        Navigator.ConfigureOrbit(Parameters);
    }

    public FlightState State { get; } = new();

    public NavigationState Navigation => State.Navigation;

    public ParameterSet Parameters { get; } = new();

    public Navigator Navigator { get; }

    /// <summary>The pieces of work of the latest cycle.</summary>
    public List<Work> Done { get; } = [];

    public double Seconds => State.Sample.FieldMicroseconds * 1e-6;

    public Rotation BodyFromInertial { get; set; }

    public Vector3d RateBody { get; set; }

    public Vector3d MajorAxis { get; }

    public Vector3d ResidualAm2 { get; set; }

    public Vector3d BiasTesla { get; set; }

    public double[] PanelGains { get; }

    public bool HasPanels { get; set; } = true;

    /// <summary>The commanded dipole, from the true field and rate in the body.</summary>
    public Func<Vector3d, Vector3d, Vector3d> Control { get; set; } = (_, _) => Vector3d.Zero;

    /// <summary>Changes each sample before the flight code sees it.</summary>
    public Action<Sample>? Tamper { get; set; }

    public Func<bool> HasTime { get; set; } = () => true;

    public EphemerisPoint Space => _before;

    public Vector3d MomentumInertial => BodyFromInertial.Inverse() * (_inertia * RateBody);

    /// <summary>The estimate's error about the body axes, if it is of the latest sample.</summary>
    public Vector3d ErrorRad => (Rotation.From(Navigation.BodyFromInertial) * BodyFromInertial.Inverse()).ToVector();

    /// <summary>A flight that has had time to find its attitude.</summary>
    public static NavigationRig InSunlight(double rateDegPerSec)
    {
        var rig = new NavigationRig(SunlitSeed, rateDegPerSec);
        rig.Fly(60);
        Assert.IsTrue(rig.Navigation.AttitudeValid);
        return rig;
    }

    public Vector3d FieldInertialTesla(double seconds) =>
        _before.FieldInertialTesla + (_after.FieldInertialTesla - _before.FieldInertialTesla) * (seconds - _second);

    /// <summary>Flies on, and calls <paramref name="each"/> after every cycle.</summary>
    public void Fly(double seconds, Action? each = null)
    {
        for (double end = Seconds + seconds; Seconds < end;)
        {
            Cycle();
            each?.Invoke();
        }
    }

    void IWorkMeter.Done(Work work) => Done.Add(work);

    private Vector3d Noise(double sigma) => new(Normal.Sample(_random, 0, sigma), Normal.Sample(_random, 0, sigma), Normal.Sample(_random, 0, sigma));

    private void Cycle()
    {
        Sample sample = State.Sample;
        int period = State.PeriodMicroseconds;
        double dt = period * 1e-6;
        while (_second < (long)Seconds)
        {
            _before = _second++ < 0 ? _space.At(_startMilliseconds) : _after;
            _after = _space.At(_startMilliseconds + 1000 * (_second + 1));
        }

        var middle = Rotation.FromVector(RateBody * (-dt / 2)) * BodyFromInertial;
        var command = Control(middle * FieldInertialTesla(Seconds), RateBody);
        command /= Math.Max(1, 10 * Math.Max(Math.Abs(command.X), Math.Max(Math.Abs(command.Y), Math.Abs(command.Z))));
        int steps = 1 + (int)(RateBody.Norm() * dt / 0.1);
        Turn(dt * (1 - Duty) / 2, steps == 1 ? 0 : 1, Vector3d.Zero);
        Turn(steps == 1 ? dt : dt * Duty, steps, _coilGains * command * (steps == 1 ? Duty : 1));
        Turn(dt * (1 - Duty) / 2, steps == 1 ? 0 : 1, Vector3d.Zero);

        State.PreviousPulse.DipoleBodyAm2.Set(command.X, command.Y, command.Z);
        State.PreviousPulse.OnMicroseconds = sample.FieldMicroseconds + period / 10;
        State.PreviousPulse.OffMicroseconds = sample.FieldMicroseconds + period - period / 10;
        sample.PanelMicroseconds = sample.FieldMicroseconds += period;
        Sense(sample);

        using var precision = MathPrecision.Board();
        if (sample.FieldValid)
        {
            _rates.Observe(sample.CorrectedFieldBodyTesla, dt, (command * Duty).ToFlight());
        }
        else
        {
            _rates.Coast(dt, (command * Duty).ToFlight());
        }

        _rates.Prepare(dt);
        State.Rate.Microseconds = sample.FieldMicroseconds;
        State.RateRadPerSec = State.Rate.Valid ? State.Rate.RateBodyRadPerSec.Norm() : State.RateRadPerSec;
        Done.Clear();
        Navigator.Step(HasTime());
    }

    /// <summary>Half a kick, a Runge-Kutta step of the free body, and half a kick.</summary>
    private void Turn(double seconds, int steps, Vector3d coilsAm2)
    {
        Vector3d Free(Vector3d w) => _inverse * (_inertia * w).Cross(w);
        for (int i = 0; i < steps; i++)
        {
            double h = seconds / steps;
            var middle = Rotation.FromVector(RateBody * (-h / 2)) * BodyFromInertial;
            var nadir = middle * _before.PositionM.Unit();
            var torque = (coilsAm2 + ResidualAm2).Cross(middle * FieldInertialTesla(Seconds + State.PeriodMicroseconds * 0.5e-6));
            var wind = middle * _before.VelocityMPerSec.Unit();
            torque += 3.67e-6 * nadir.Cross(_inertia * nadir) + _dragNm.Cross(wind) * (Math.Abs(wind.X) + Math.Abs(wind.Y) + Math.Abs(wind.Z));
            var kick = _inverse * torque * (h / 2);
            Vector3d w0 = RateBody + kick, k1 = Free(w0), k2 = Free(w0 + k1 * (h / 2)), k3 = Free(w0 + k2 * (h / 2)), k4 = Free(w0 + k3 * h);
            Vector3d w1 = w0 + (k1 + 2 * (k2 + k3) + k4) * (h / 6), turn = (w0 + (k1 + k2 + k3) * (h / 6)) * h + w0.Cross(w1) * (h * h / 12);
            BodyFromInertial = (Rotation.FromVector(-turn) * BodyFromInertial).Normalized();
            RateBody = w1 + kick;
        }
    }

    private void Sense(Sample sample)
    {
        var field = BodyFromInertial * FieldInertialTesla(Seconds) + BiasTesla + Noise(100e-9);
        sample.CorrectedFieldBodyTesla.Set(field.X, field.Y, field.Z);
        sample.FieldValid = true;
        sample.PanelsValid = HasPanels && Navigator.WantsPanels;
        if (sample.PanelsValid)
        {
            // Earth is a point of light here, which the flight code's model is not.
            Vector3d sun = BodyFromInertial * _before.SunInertial, nadir = BodyFromInertial * -_before.PositionM.Unit();
            double earth = 0.86 * _albedo * Math.Max(0, -sun.Dot(nadir));
            for (int face = 0; face < 6; face++)
            {
                double sign = 1 - 2 * (face % 2);
                double light = _before.InEclipse ? 0 : Math.Max(0, sign * sun[face / 2]) + earth * Math.Max(0, sign * nadir[face / 2]);
                sample.PanelCounts[face] = (int)(200 + 2800 * (PanelGains[face] * light + 0.0346 * (_random.NextDouble() - 0.5)));
            }
        }

        Tamper?.Invoke(sample);
        sample.CorrectedFieldBodyTesla.AddScaled(Navigation.BiasBodyTesla, Navigation.BiasValid ? -1 : 0);
    }
}
