using System;
using FlightAdcs.Algorithms.Environment;
using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Cycle;
using FlightAdcs.Parameters;

namespace FlightAdcs.Navigation
{
    /// <summary>
    /// Computes the orbit, the field and the Sun at knots ten seconds apart, a piece in each call, and draws a line through
    /// the last two knots for the cycles between. The line is within 0.01° of the field's direction.
    /// </summary>
    internal sealed class OnboardEphemeris
    {
        private const int KnotMicroseconds = 10000000;

        // The pieces of a knot take six seconds beside the attitude filter's, so they begin early.
        private const int LeadMicroseconds = 3000000;

        // The ground corrects the clock now and then. Five seconds move the field by under a degree, and the next knot mends that.
        private const int SmallSettingMilliseconds = 5000;

        // Five years of extrapolation add about as much error as the truncation to degree 6 has.
        private const double GraceYears = 5;
        private const long LongAgo = long.MinValue / 2;
        private const double EarthGmM3PerSec2 = 3.986004e14;

        public readonly Surroundings Surroundings;

        /// <summary>So far from the shadow that no error of the elements or the clock could put the satellite in it.</summary>
        public bool SurelySunlit;

        /// <summary>The next knot is late, and its pieces should come before other slow work.</summary>
        public bool Overdue;

        private readonly NavigationState _navigation;
        private readonly MissionClock _clock;
        private readonly IWorkMeter? _meter;
        private readonly Sgp4 _orbit = new();
        private readonly OrbitElements _elements = new();
        private readonly EarthRotation _earth = new();
        private readonly FieldModel _model = new(Wmm2025.ToDegree6(), 6);

        // The newest knot, and the one being computed.
        private readonly Vec3 _positionM = new(), _fieldTesla = new(), _aheadTesla = new(), _aheadTeslaPerSec = new();
        private readonly Vec3 _nextPositionM = new(), _nextFieldTesla = new(), _nextAheadTesla = new();
        private readonly Vec3 _work = new();
        private long _knotMicroseconds, _nextMicroseconds, _clockOffsetMilliseconds, _modelMilliseconds;
        private long _maxAgeMilliseconds, _lookAheadMilliseconds;
        private double _albedo;
        private int _knots, _clockRevision = -1;
        private Piece _piece;

        public OnboardEphemeris(NavigationState navigation, MissionClock clock, IWorkMeter? meter)
        {
            _navigation = navigation;
            _clock = clock;
            _meter = meter;
            Surroundings = new Surroundings(navigation.FieldInertialTesla, navigation.FieldRateInertialTeslaPerSec);
        }

        private enum Piece
        {
            Waiting,
            Orbit,
            Field,
            OrbitAhead,
            FieldAhead,
            Sun,
        }

        /// <summary>New elements take effect at the next knot, so that a routine upload interrupts nothing.</summary>
        public void ConfigureOrbit(ParameterSet parameters)
        {
            OrbitElements elements = _elements;
            elements.EpochUtcMilliseconds = (long)(parameters.Get(Parameter.ElementsEpoch) * 1000 + 0.5);
            elements.MeanMotionRadPerSec = parameters.Get(Parameter.ElementsMeanMotion);
            elements.Eccentricity = parameters.Get(Parameter.ElementsEccentricity);
            elements.InclinationRad = parameters.Get(Parameter.ElementsInclination);
            elements.AscendingNodeRad = parameters.Get(Parameter.ElementsNode);
            elements.ArgumentOfPerigeeRad = parameters.Get(Parameter.ElementsPerigee);
            elements.MeanAnomalyRad = parameters.Get(Parameter.ElementsMeanAnomaly);
            elements.BStar = parameters.Get(Parameter.ElementsBstar);
            _orbit.Initialize(elements);
            Retry();
        }

        public void Configure(ParameterSet parameters)
        {
            _maxAgeMilliseconds = (long)(parameters.Get(Parameter.NavigationElementsMaxAge) * 1000);
            _lookAheadMilliseconds = (long)(parameters.Get(Parameter.NavigationLookAhead) * 1000);
            _albedo = parameters.Get(Parameter.NavigationAlbedo);
            Retry();
        }

        /// <summary>Has the field model's coefficients made again too.</summary>
        public void Reset()
        {
            _modelMilliseconds = 0;
            Drop(EphemerisStatus.Starting);
        }

        private void Drop(EphemerisStatus status)
        {
            _knots = 0;
            _piece = Piece.Waiting;
            _nextMicroseconds = LongAgo;
            _navigation.Ephemeris = status;
            _navigation.EphemerisValid = false;
            SurelySunlit = Overdue = false;
        }

        /// <summary>Writes the field for this time. Call it in every cycle.</summary>
        public void Interpolate(long nowMicroseconds)
        {
            if (_clockRevision != _clock.Revision)
            {
                NoteClock();
            }

            NavigationState navigation = _navigation;
            if (!navigation.EphemerisValid)
            {
                return;
            }

            double t = (nowMicroseconds - _knotMicroseconds) * 1e-6;
            if (!(t * t < 4e-12 * KnotMicroseconds * KnotMicroseconds))
            {
                Drop(EphemerisStatus.Starting);
                return;
            }

            Overdue = 1e-6 * LeadMicroseconds < t;
            Vec3 knot = _fieldTesla, slope = navigation.FieldRateInertialTeslaPerSec, result = navigation.FieldInertialTesla;
            result.X = knot.X + t * slope.X;
            result.Y = knot.Y + t * slope.Y;
            result.Z = knot.Z + t * slope.Z;
            knot = _aheadTesla;
            slope = _aheadTeslaPerSec;
            result = navigation.FieldAheadInertialTesla;
            result.X = knot.X + t * slope.X;
            result.Y = knot.Y + t * slope.Y;
            result.Z = knot.Z + t * slope.Z;
        }

        /// <summary>Does the next piece of the next knot. Returns false if there was none to do.</summary>
        public bool Work(long nowMicroseconds)
        {
            if (_piece == Piece.Waiting)
            {
                bool due = _knots == 1 || _nextMicroseconds - LeadMicroseconds < nowMicroseconds;
                if (!due || BeginKnot(nowMicroseconds))
                {
                    return due;
                }
            }

            switch (_piece++)
            {
                case Piece.Orbit:
                    Propagate(0, _nextPositionM);
                    break;
                case Piece.OrbitAhead:
                    Propagate(_lookAheadMilliseconds, _nextAheadTesla);
                    break;
                case Piece.Field:
                    EvaluateField(_nextFieldTesla);
                    break;
                case Piece.FieldAhead:
                    EvaluateField(_nextAheadTesla);
                    break;
                default:
                    EndKnot();
                    break;
            }

            return true;
        }

        /// <summary>Does not wait for the next try if there is no knot now.</summary>
        private void Retry() => _nextMicroseconds = _knots == 0 && _piece == Piece.Waiting ? LongAgo : _nextMicroseconds;

        private void NoteClock()
        {
            long offset = _clock.Milliseconds(0), change = offset - _clockOffsetMilliseconds;
            _clockOffsetMilliseconds = offset;
            _clockRevision = _clock.Revision;
            if (!_clock.IsSet || !_navigation.EphemerisValid || change < -SmallSettingMilliseconds || SmallSettingMilliseconds < change)
            {
                Drop(_clock.IsSet ? EphemerisStatus.Starting : EphemerisStatus.NoClock);
            }
        }

        /// <summary>Returns true if this call has nothing more to do, because the knot cannot be had or the model's date took its time.</summary>
        private bool BeginKnot(long nowMicroseconds)
        {
            _nextMicroseconds = _knots == 0 ? nowMicroseconds : _knotMicroseconds + KnotMicroseconds;
            long utc = _clock.Milliseconds(_nextMicroseconds), age = utc - _elements.EpochUtcMilliseconds;
            double year = UtcTime.DecimalYear(utc);
            _navigation.FieldModelOutsideYears = _clock.IsSet && (year < Wmm2025.EpochYear || Wmm2025.LastYear < year);
            EphemerisStatus status = !_clock.IsSet ? EphemerisStatus.NoClock
                : _elements.EpochUtcMilliseconds == 0 ? EphemerisStatus.NoElements
                : age < -_maxAgeMilliseconds || _maxAgeMilliseconds < age ? EphemerisStatus.OldElements
                : year < Wmm2025.EpochYear - GraceYears || Wmm2025.LastYear + GraceYears < year ? EphemerisStatus.OldFieldModel
                : EphemerisStatus.Valid;
            if (status != EphemerisStatus.Valid)
            {
                Refuse(status);
                return true;
            }

            _piece = Piece.Orbit;
            long stale = utc - _modelMilliseconds;
            if (-UtcTime.MillisecondsPerDay < stale && stale < UtcTime.MillisecondsPerDay)
            {
                return false;
            }

            _modelMilliseconds = utc;
            _model.SetYear(year);
            _meter?.Done(Cycle.Work.Field);
            return true;
        }

        /// <summary>Gives up, and tries again in a knot's time.</summary>
        private void Refuse(EphemerisStatus status)
        {
            long retry = _nextMicroseconds + KnotMicroseconds;
            Drop(status);
            _nextMicroseconds = retry;
        }

        /// <summary>Leaves the Earth-fixed position in the work vector for <see cref="EvaluateField"/>.</summary>
        private void Propagate(long aheadMilliseconds, Vec3 positionM)
        {
            long utc = _clock.Milliseconds(_nextMicroseconds) + aheadMilliseconds;
            if (_orbit.PropagateTo(utc, positionM, _work) == Sgp4Status.Ok)
            {
                _earth.SetTime(utc);
                _earth.ToEarthFixed(positionM, _work);
            }
            else
            {
                Refuse(EphemerisStatus.BadElements);
            }

            _meter?.Done(Cycle.Work.Orbit);
        }

        private void EvaluateField(Vec3 fieldInertialTesla)
        {
            _model.Evaluate(_work, fieldInertialTesla);
            _earth.ToInertial(fieldInertialTesla, fieldInertialTesla);
            _meter?.Done(Cycle.Work.Field);
        }

        private void EndKnot()
        {
            NavigationState navigation = _navigation;
            _piece = Piece.Waiting;
            if (_knots++ != 0)
            {
                _knots = 2;
                Slope(_fieldTesla, _nextFieldTesla, navigation.FieldRateInertialTeslaPerSec);
                Slope(_aheadTesla, _nextAheadTesla, _aheadTeslaPerSec);
                SunModel.Direction(_clock.Milliseconds(_knotMicroseconds), navigation.SunInertial);
                Survey();
                navigation.Ephemeris = EphemerisStatus.Valid;
                navigation.EphemerisValid = true;
            }

            _positionM.Set(_nextPositionM);
            _fieldTesla.Set(_nextFieldTesla);
            _aheadTesla.Set(_nextAheadTesla);
            _knotMicroseconds = _nextMicroseconds;
            _meter?.Done(Cycle.Work.Sun);
        }

        private static void Slope(Vec3 from, Vec3 to, Vec3 perSec)
        {
            const double PerSec = 1e6 / KnotMicroseconds;
            perSec.Set((to.X - from.X) * PerSec, (to.Y - from.Y) * PerSec, (to.Z - from.Z) * PerSec);
        }

        /// <summary>Sets what changes slowly enough to be held from knot to knot, as it is halfway between them.</summary>
        private void Survey()
        {
            // The net light from a matt sphere has a part towards the nadir, and from 300 to 2000 km this much towards the Sun's azimuth.
            const double Sideways = 0.05;

            Surroundings surroundings = Surroundings;
            Vec3 from = _positionM, to = _nextPositionM, sun = _navigation.SunInertial;
            double x = to.X - from.X, y = to.Y - from.Y, z = to.Z - from.Z, k = 1 / Math.Sqrt(x * x + y * y + z * z + 1);
            surroundings.HeadingInertial.Set(k * x, k * y, k * z);
            x = from.X + 0.5 * x;
            y = from.Y + 0.5 * y;
            z = from.Z + 0.5 * z;
            _work.Set(x, y, z);
            _navigation.InEclipse = SunModel.InEclipse(_work, sun);

            k = 1 / Math.Sqrt(x * x + y * y + z * z + 1);
            surroundings.GravityGradientPerSec2 = 3 * EarthGmM3PerSec2 * k * k * k;
            x *= -k;
            y *= -k;
            z *= -k;
            surroundings.NadirInertial.Set(x, y, z);
            double sx = sun.X, sy = sun.Y, sz = sun.Z, elevation = -(x * sx + y * sy + z * sz);
            SurelySunlit = -0.1 < elevation;

            double sideways = _albedo * Sideways * Scalar.Clamp(0.5 + 3 * elevation, 0, 1);
            double down = elevation < 0 ? 0 : elevation * (_albedo * k * k * (Sgp4.EarthRadiusM * Sgp4.EarthRadiusM) + sideways);
            x = down * x + sideways * sx;
            y = down * y + sideways * sy;
            z = down * z + sideways * sz;
            surroundings.AlbedoInertial.Set(x, y, z);
            surroundings.LightInertial.Set(sx + x, sy + y, sz + z);
        }
    }
}
