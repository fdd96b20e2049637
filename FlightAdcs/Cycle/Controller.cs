using FlightAdcs.Algorithms.Control;
using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Faults;
using FlightAdcs.Modes;
using FlightAdcs.Navigation;
using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs.Cycle
{
    /// <summary>Runs the control law of the mode, aimed at the middle of the coming coil pulse.</summary>
    internal sealed class Controller
    {
        // The rate law needs the rate to a third of itself, or to this many rad/s.
        private const double RateSigmaFloor = 0.005;

        // B-dot must have stood down, or have worked, for this many more cycles than not before the fault changes.
        private const int TooFastCycles = 10;

        /// <summary>The mean dipole wanted over this cycle.</summary>
        public readonly Vec3 DipoleBodyAm2 = new();
        public readonly SpinLaw Spin;

        /// <summary>Detumbling may use the estimated rate.</summary>
        public bool UsesRateLaw;

        private readonly FlightState _state;
        private readonly FaultBoard _faults;
        private readonly IWorkMeter? _meter;
        private readonly BDotLaw _bdot = new();
        private readonly RateDetumbleLaw _detumble;
        private readonly Outlook _outlook = new();
        private readonly Vec3 _targetInertial = new();
        private readonly Vec3 _knownResidualAm2 = new();
        private int _tooFast;
        private bool _residualKnown;

        public Controller(FlightState state, FaultBoard faults, IWorkMeter? meter)
        {
            _state = state;
            _faults = faults;
            _meter = meter;
            _detumble = new RateDetumbleLaw(state.Inertia);
            Spin = new SpinLaw(state.Inertia);
        }

        public void Configure(ParameterSet parameters)
        {
            double gain = parameters.Get(Parameter.DetumbleBdotGain);
            _bdot.GainNms = gain != 0 ? gain : BDotLaw.AvanziniGain(
                Scalar.TwoPi / parameters.Get(Parameter.DetumbleOrbitPeriod), parameters.Get(Parameter.DetumbleInclination), _state.Inertia.PrincipalKgM2.X);
            double change = 20 * parameters.Get(Parameter.MagnetometerNoise);
            _bdot.LeastChangeTesla2 = change * change;
            UsesRateLaw = parameters.GetInt(Parameter.DetumbleLaw) != 0;
            _detumble.GainPerSec = parameters.Get(Parameter.DetumbleGain);
            Spin.TargetRadPerSec = parameters.Get(Parameter.SpinRate);
            Spin.SpinGainPerSec = parameters.Get(Parameter.SpinGain);
            Spin.NutationGainPerSec = parameters.Get(Parameter.SpinNutationGain);
            Spin.PrecessionGain = parameters.Get(Parameter.SpinPrecessionGain);
            Spin.PointingGainPerSec = parameters.Get(Parameter.SpinPointingGain);
            parameters.Read(Parameter.SpinAxis, DipoleBodyAm2);
            Spin.Axis.Set(_state.Inertia, DipoleBodyAm2);
            parameters.Read(Parameter.SpinDirectionInertial, _targetInertial);
            _targetInertial.SetUnit(_targetInertial);
            parameters.Read(Parameter.BodyResidualDipole, _knownResidualAm2);
            _residualKnown = _knownResidualAm2.Dot(_knownResidualAm2) != 0;
        }

        public void Reset() => _bdot.Reset();

        /// <summary>Chooses <see cref="DipoleBodyAm2"/>, and returns the law that did; <see cref="ControlLaw.None"/> leaves the coils off.</summary>
        /// <param name="aimMicroseconds">The middle of the pulse.</param>
        /// <param name="authorityAm2">What the weakest coil gives over the cycle.</param>
        public ControlLaw Step(long aimMicroseconds, double authorityAm2)
        {
            FlightState state = _state;
            Sample sample = state.Sample;
            if (state.Mode != Mode.Detumble || !sample.FieldValid)
            {
                _bdot.Reset();
                return sample.FieldValid ? Turn(aimMicroseconds, authorityAm2) : ControlLaw.None;
            }

            // B-dot runs in every cycle, so that it can take over in any.
            bool commanded = _bdot.Step(sample.CorrectedFieldBodyTesla, sample.FieldMicroseconds, aimMicroseconds, DipoleBodyAm2);
            if (!commanded || _tooFast != 0)
            {
                CountTooFast(_bdot.TooFast);
            }

            if (UsesRateLaw && state.Rate.Valid && _tooFast == 0
                && (state.Navigation.AttitudeValid || (!state.Rate.Ambiguous && state.Rate.RateSigmaRadPerSec < RateSigmaFloor + state.RateRadPerSec / 3)))
            {
                Look(aimMicroseconds, authorityAm2, state.Navigation.FieldAheadInertialTesla);
                _outlook.HasDirection = _outlook.HasDirection && 0 < _outlook.Direction.SetUnit(_outlook.Direction);
                _detumble.Command(_outlook, DipoleBodyAm2);
                _meter?.Done(Work.Detumble);
                return ControlLaw.RateDetumble;
            }

            if (_residualKnown)
            {
                DipoleBodyAm2.AddScaled(_knownResidualAm2, -1);
            }

            _meter?.Done(Work.BDot);
            return commanded ? ControlLaw.BDot : ControlLaw.None;
        }

        /// <summary>The spin law, in the modes that use it.</summary>
        private ControlLaw Turn(long aimMicroseconds, double authorityAm2)
        {
            FlightState state = _state;
            if (state.Mode < Mode.Spin || state.Mode > Mode.SunPointing || !state.Rate.Valid || state.Rate.WantsCoilsOff || state.Rate.Ambiguous)
            {
                return ControlLaw.None;
            }

            Vec3? target = state.Mode == Mode.Spin ? null : state.Mode == Mode.SunPointing ? state.Navigation.SunInertial : _targetInertial;
            Look(aimMicroseconds, authorityAm2, target);
            Spin.Command(_outlook, DipoleBodyAm2);
            if (Spin.Axis.Substituted != state.SpinAxisSubstituted)
            {
                state.SpinAxisSubstituted = Spin.Axis.Substituted;
                _faults.Link.Raise(FlightEvent.SpinAxisChanged, Spin.Axis.Substituted ? 1 : 0, 0);
            }

            _meter?.Done(_outlook.HasDirection ? Work.Pointing : Work.Spin);
            return _outlook.HasDirection ? ControlLaw.Pointing : ControlLaw.Spin;
        }

        private void CountTooFast(bool tooFast)
        {
            if (tooFast ? _tooFast < TooFastCycles : _tooFast > 0)
            {
                _tooFast += tooFast ? 1 : -1;
                if (_tooFast % TooFastCycles == 0)
                {
                    _faults.Set(Fault.SamplingTooSlow, tooFast, 0);
                }
            }
        }

        /// <summary>Carries the field, and a direction in space if the attitude is known, to the middle of the pulse.</summary>
        private void Look(long aimMicroseconds, double authorityAm2, Vec3? directionInertial)
        {
            Outlook outlook = _outlook;
            RateEstimate estimate = _state.Rate;
            NavigationState navigation = _state.Navigation;
            Vec3 rate = estimate.RateBodyRadPerSec;
            double seconds = (aimMicroseconds - estimate.Microseconds) * 1e-6;
            BodyTurn.Carry(rate.X * seconds, rate.Y * seconds, rate.Z * seconds, estimate.FieldBodyTesla, outlook.FieldTesla);
            outlook.AuthorityAm2 = authorityAm2;
            outlook.HasDirection = directionInertial != null && navigation.AttitudeValid && navigation.EphemerisValid;
            if (directionInertial != null && outlook.HasDirection)
            {
                // The attitude filter's rate is free of the field's own turning, which the rate filter cannot tell from the body's.
                rate = navigation.RateBodyRadPerSec;
                seconds = (aimMicroseconds - navigation.AttitudeMicroseconds) * 1e-6;
                navigation.BodyFromInertial.Apply(directionInertial, outlook.Direction);
                BodyTurn.Carry(rate.X * seconds, rate.Y * seconds, rate.Z * seconds, outlook.Direction, outlook.Direction);
            }

            outlook.RateRadPerSec.Set(rate);
            outlook.ResidualAm2 = estimate.ResidualSignificant ? estimate.ResidualBodyAm2 : _knownResidualAm2;
        }
    }
}
