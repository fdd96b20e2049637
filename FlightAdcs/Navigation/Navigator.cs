using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Cycle;
using FlightAdcs.Parameters;

namespace FlightAdcs.Navigation
{
    /// <summary>
    /// Fills <see cref="FlightState.Navigation"/>: ephemeris, Sun, magnetometer bias and attitude.
    /// No cycle is given more than one piece of slow work.
    /// </summary>
    public sealed class Navigator
    {
        /// <summary>The attitude filter's covariance takes a block of samples in one step, and follows a turn of this much in it.</summary>
        private const double MostRadPerBlock = 1.05;

        /// <summary>Across a longer gap between samples, an estimate is worth less than a fresh start.</summary>
        private const double LongestGapSeconds = 3;

        /// <summary>The model's error changes over minutes, so more readings than this would tell the bias estimator little.</summary>
        private const int BiasEveryMicroseconds = 1500000;

        /// <summary>A change of the bias that is larger than this turns the field by more than the attitude filter allows for.</summary>
        private const double BiasStepTesla = 5e-7;

        /// <summary>At 20 Hz the spin is stiff and time is short, so at most one sample in this many is used: one that the rate filter took.</summary>
        private const int FastCycleStride = 3;
        private const int CyclesPerLook = 20;

        private readonly FlightState _state;
        private readonly IWorkMeter? _meter;
        private readonly AttitudeTuning _tuning = new();
        private readonly OnboardEphemeris _ephemeris;
        private readonly SunWatch _sun;
        private readonly SlowAttitude _slow;
        private readonly FastAttitude _fast;
        private readonly BiasEstimator _bias;
        private readonly Vec3 _uncorrectedTesla = new();
        private readonly Interval _interval;
        private long _sampleMicroseconds, _biasMicroseconds;
        private double _calibrationPrint, _bodyPrint;
        private int _idleCycles, _skipped;
        private bool _estimatesBias;

        public Navigator(FlightState state, IWorkMeter? meter)
        {
            _state = state;
            _meter = meter;
            _ephemeris = new OnboardEphemeris(state.Navigation, state.Clock, meter);
            _sun = new SunWatch(state, _ephemeris, meter);
            _slow = new SlowAttitude(state, _tuning, _ephemeris.Surroundings, _sun, meter);
            _fast = new FastAttitude(state, _tuning, _ephemeris.Surroundings, _sun, meter);
            _bias = new BiasEstimator(_tuning);
            _interval = new Interval(state.PreviousPulse.DipoleBodyAm2);
        }

        /// <summary>The next step will look at the panels, so the next sample should read them.</summary>
        public bool WantsPanels =>
            !_state.Navigation.EphemerisValid ? _idleCycles == CyclesPerLook - 1 : _state.Navigation.FastSpin ? _fast.WantsPanels : _slow.WantsPanels;

        /// <summary>Takes the hardware and attitude parameters. Only estimates that the change has made wrong are dropped.</summary>
        public void Configure(ParameterSet parameters)
        {
            AttitudeTuning tuning = _tuning;
            tuning.FieldNoiseTesla = parameters.Get(Parameter.MagnetometerNoise);
            tuning.FieldErrorRad = parameters.Get(Parameter.AttitudeFieldError);
            tuning.SunErrorRad = parameters.Get(Parameter.AttitudeSunError);
            tuning.DisturbanceRadPerSec2 = parameters.Get(Parameter.AttitudeDisturbance);
            tuning.DipoleDriftAm2 = parameters.Get(Parameter.AttitudeDipoleDrift);
            tuning.InertiaErrorFraction = parameters.Get(Parameter.AttitudeInertiaError);
            tuning.CoilErrorFraction = parameters.Get(Parameter.AttitudeCoilError);
            _slow.ValidBelowRad = _fast.ValidBelowRad = parameters.Get(Parameter.AttitudeValidBelow);
            _estimatesBias = parameters.GetInt(Parameter.NavigationEstimateBias) != 0;
            _ephemeris.Configure(parameters);
            _sun.Configure(parameters);

            double calibration = Print(parameters, Parameter.MagnetometerOffset) + Print(parameters, Parameter.MagnetometerCorrection)
                + Print(parameters, Parameter.MagnetometerMounting) + (_estimatesBias ? 1 : 0);
            double body = calibration + Print(parameters, Parameter.BodyInertia) + Print(parameters, Parameter.CoilsMoment);
            if (calibration != _calibrationPrint || !_bias.BiasBodyTesla.IsFinite())
            {
                _bias.Reset();
            }

            PublishBias();
            if (body != _bodyPrint)
            {
                StopAttitude();
            }

            _calibrationPrint = calibration;
            _bodyPrint = body;
        }

        /// <summary>Takes the orbit's elements.</summary>
        public void ConfigureOrbit(ParameterSet parameters) => _ephemeris.ConfigureOrbit(parameters);

        /// <summary>Forgets the attitude and the ephemeris, and clears their flags. The bias stays in force. Call it when steps are to stop, too.</summary>
        public void Reset()
        {
            StopAttitude();
            _ephemeris.Reset();
            _slow.CyclesPerBlock = AttitudeFilter.SamplesPerBlock;
            _state.Navigation.SunMeasured = false;
        }

        /// <summary>Takes this cycle's sample. Call it once a cycle, after the rate filter.</summary>
        /// <param name="hasTime">False in a cycle that is full of other work. The estimates then only move on, and slow work waits.</param>
        public void Step(bool hasTime)
        {
            FlightState state = _state;
            long now = state.Sample.FieldMicroseconds;
            Interval interval = _interval;
            double seconds = interval.Seconds = (now - _sampleMicroseconds) * 1e-6;
            _sampleMicroseconds = now;
            int intervals = ++_skipped;
            if (state.PeriodMicroseconds < 100000 && intervals < (state.Rate.Microseconds == now ? FastCycleStride : 2 * FastCycleStride))
            {
                return;
            }

            _skipped = 0;
            _ephemeris.Interpolate(now);

            bool busy = false;
            if (state.Navigation.EphemerisValid && 0 < seconds && seconds < LongestGapSeconds)
            {
                Actuation pulse = state.PreviousPulse;
                long on = pulse.OnMicroseconds, off = pulse.OffMicroseconds;
                interval.PulseSeconds = (off - on) * 1e-6;
                interval.PulseAgeSeconds = on == off ? 0 : (now + now - on - off) * 0.5e-6;
                busy = StepAttitude(intervals, hasTime && !_ephemeris.Overdue);
            }
            else
            {
                StopAttitude();
                _idleCycles = (_idleCycles + 1) % CyclesPerLook;
                busy = hasTime && _idleCycles == 0 && _sun.Look();
            }

            // A slow cycle has time for two pieces, and too few cycles to wait for a free one.
            if (hasTime && (!busy || 200000 <= state.PeriodMicroseconds) && !_ephemeris.Work(now))
            {
                ObserveBias(now);
            }

            _meter?.Done(Work.Navigation);
        }

        /// <summary>A number that changes when any value of the parameter does.</summary>
        private static double Print(ParameterSet parameters, Parameter parameter)
        {
            double[] values = parameters.Values;
            double print = 0;
            for (int i = ParameterSet.Offset(parameter), end = i + ParameterSet.Count(parameter); i < end; i++)
            {
                print = 1.618 * print + values[i];
            }

            return print * (int)parameter;
        }

        private bool StepAttitude(int intervals, bool hasTime)
        {
            FlightState state = _state;
            NavigationState navigation = state.Navigation;
            Vec3? field = GoodField();
            int period = state.PeriodMicroseconds;
            double turned = state.RateRadPerSec * period * 1e-6 * _slow.CyclesPerBlock;
            if (!navigation.FastSpin)
            {
                if (period < 100000 || MostRadPerBlock < turned)
                {
                    navigation.FastSpin = true;
                    _fast.Start();
                    _slow.Filter.Running = false;
                    return true;
                }

                // A gap of many cycles is too long for one step of the dynamics.
                if (0.5 < state.RateRadPerSec * _interval.Seconds)
                {
                    _slow.Stop();
                }

                return _slow.Step(_interval, field, hasTime);
            }

            bool busy = _fast.Step(_interval, intervals, field != null, hasTime);
            if (field == null || period < 100000 || 0.85 * MostRadPerBlock < turned)
            {
                return busy;
            }

            if (!navigation.AttitudeValid)
            {
                StopAttitude();
            }
            else if (navigation.AttitudeMicroseconds == _sampleMicroseconds)
            {
                navigation.FastSpin = false;
                _slow.TakeOver(field);
            }

            return busy;
        }

        /// <summary>The sample's field less the bias, or null if it is bad or its length is more than a tenth from the model's.</summary>
        private Vec3? GoodField()
        {
            Sample sample = _state.Sample;
            Vec3 field = sample.CorrectedFieldBodyTesla, model = _state.Navigation.FieldInertialTesla;
            double measured = field.X * field.X + field.Y * field.Y + field.Z * field.Z;
            double expected = model.X * model.X + model.Y * model.Y + model.Z * model.Z;
            return sample.FieldValid && 0.8 * expected < measured && measured < 1.25 * expected ? field : null;
        }

        private void ObserveBias(long nowMicroseconds)
        {
            NavigationState navigation = _state.Navigation;
            long since = nowMicroseconds - _biasMicroseconds;
            if (!(_estimatesBias && navigation.EphemerisValid && _state.Sample.FieldValid) || (0 <= since && since < BiasEveryMicroseconds))
            {
                return;
            }

            _biasMicroseconds = nowMicroseconds;
            _uncorrectedTesla.Set(_state.Sample.CorrectedFieldBodyTesla);
            if (navigation.BiasValid)
            {
                _uncorrectedTesla.AddScaled(navigation.BiasBodyTesla, 1);
            }

            double moved = _bias.Observe(_uncorrectedTesla, navigation.FieldInertialTesla, Scalar.Clamp(since * 1e-6, 0, 1e5));
            PublishBias();
            if (BiasStepTesla * BiasStepTesla < moved)
            {
                StopAttitude();
            }

            _meter?.Done(Work.Bias);
        }

        private void PublishBias()
        {
            NavigationState navigation = _state.Navigation;
            navigation.BiasValid = _bias.Valid;
            navigation.BiasBodyTesla.Set(_bias.BiasBodyTesla);
        }

        private void StopAttitude()
        {
            _slow.Stop();
            _state.Navigation.FastSpin = false;
        }
    }
}
