using System;
using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Faults;
using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs.Cycle
{
    /// <summary>Feeds the two rate estimators, and says which figure for the rate holds.</summary>
    internal sealed class RateEstimation
    {
        // Beyond this gap between samples a prediction is worth less than a fresh start.
        private const double LongestGapSeconds = 1.5;

        // Up to these rates the filter takes every other sample, and does half of its work in each cycle. At 20 Hz that is 100° a
        // step. At 10 Hz the estimate is up to 0.15 s old at the pulse, in which a long body's tumble must not change much,
        // and the spin-axis filter, which reads this filter's field in every cycle, needs every sample.
        private const double PairedAt20HzRadPerSec = 17.5, PairedAt10HzRadPerSec = 3.5;

        // The coarse rate needs a sample for each 29° of turn, and one a second. While it sees only the part across the field, the
        // spin may be far faster than it reads. It then takes every sample, or if it reads under 6° a cycle, every fourth.
        private const double CoarseTurnRad = 0.5, LeastCoarseRadPerSec = 0.5;

        public readonly CoarseRate Coarse = new();

        /// <summary>Cycles for which <see cref="Observe"/> need not be called, unless the filter is to run.</summary>
        public int IdleCycles;

        private readonly FlightState _state;
        private readonly FaultBoard _faults;
        private readonly IWorkMeter? _meter;
        private readonly RateFilter _filter;
        private readonly DipoleSurvey _survey;
        private readonly RateDoubts _doubts;
        private readonly Vec3 _impulseAm2Seconds = new();
        private readonly int _clockResolutionMicroseconds;
        private int _chords, _outliers;
        private bool _filtering, _wasValid, _firstOfPair, _secondOfPair;

        public RateEstimation(FlightState state, int clockResolutionMicroseconds, FaultBoard faults, IWorkMeter? meter)
        {
            _state = state;
            _faults = faults;
            _meter = meter;
            _clockResolutionMicroseconds = clockResolutionMicroseconds;
            _filter = new RateFilter(state.Inertia, state.Rate);
            _doubts = new RateDoubts(state);
            _survey = new DipoleSurvey(state, _filter);
        }

        public void Configure(ParameterSet parameters)
        {
            // A stamp is uniform within the clock's step, and the interpreter adds some tens of microseconds.
            _filter.JitterSeconds = (50 + 0.3 * _clockResolutionMicroseconds) * 1e-6;
            _filter.NoiseTesla = parameters.Get(Parameter.MagnetometerNoise);
            _filter.ResidualSigmaAm2 = parameters.Get(Parameter.BodyResidualUncertainty);
            parameters.Read(Parameter.BodyResidualDipole, _filter.KnownResidualBodyAm2);
            _survey.Configure(parameters);
            Coarse.ChordTesla = Scalar.Clamp(30 * _filter.NoiseTesla, 3e-6, 10e-6);
        }

        /// <summary>Forgets the motion. A change of inertia needs it.</summary>
        public void Reset()
        {
            _filter.Reset();
            Coarse.Reset();
            _impulseAm2Seconds.Set(0, 0, 0);
            IdleCycles = 0;
            _state.RateKnown = _wasValid = _firstOfPair = false;
        }

        /// <summary>Brings the estimates up to date, and marks the sample bad if the filter finds it an outlier.</summary>
        /// <param name="filtering">False under plain B-dot, which does without the filter.</param>
        public void Observe(bool filtering)
        {
            if (filtering != _filtering)
            {
                _filtering = filtering;
                _filter.Reset();
                _wasValid = _firstOfPair = false;
            }

            if (filtering && (Filter() || 0 <= --IdleCycles))
            {
                return;
            }

            FlightState state = _state;
            Sample sample = state.Sample;
            CoarseRate coarse = Coarse;
            IdleCycles = 0;
            if (!sample.FieldValid)
            {
                coarse.Reset();
                state.RateKnown = false;
                return;
            }

            coarse.Observe(sample.CorrectedFieldBodyTesla, sample.FieldMicroseconds);
            if (coarse.Chords != _chords)
            {
                _chords = coarse.Chords;
                Vec3 across = coarse.AcrossBodyRadPerSec;
                state.Rate.RateBodyRadPerSec.Set(across);
                state.RateRadPerSec = coarse.TurnValid ? coarse.TurnRadPerSec : Math.Sqrt(across.Dot(across));
                state.RateKnown = true;
            }

            double rate = state.RateRadPerSec < LeastCoarseRadPerSec ? LeastCoarseRadPerSec : state.RateRadPerSec;
            double cycles = CoarseTurnRad * 1e6 / (rate * state.PeriodMicroseconds);
            if (state.RateKnown && 2 <= cycles)
            {
                IdleCycles = coarse.TurnValid ? (int)cycles - 1 : 5 <= cycles ? 3 : 0;
            }
        }

        /// <summary>The filter's slow half, for when the coils are on. Returns whether this cycle had one.</summary>
        public bool Prepare()
        {
            if (!_filtering || _firstOfPair)
            {
                return false;
            }

            _filter.Prepare(_state.PeriodMicroseconds * (_secondOfPair ? 2e-6 : 1e-6));
            _meter?.Done(_filter.LearnsResidual ? Work.RateAndResidualCovariance : Work.RateCovariance);
            int elapsed = _secondOfPair ? 2 * _state.ElapsedMilliseconds : _state.ElapsedMilliseconds;
            _survey.Step(elapsed);
            if (_doubts.Step(elapsed))
            {
                _filter.Restart();
            }

            if (_wasValid && !_state.Rate.Valid)
            {
                _faults.Link.Raise(FlightEvent.RateFilterRestarted, _filter.Restarts, 0);
            }

            _wasValid = _state.Rate.Valid;
            return true;
        }

        /// <summary>Returns whether the filter has an estimate.</summary>
        private bool Filter()
        {
            FlightState state = _state;
            Actuation pulse = state.PreviousPulse;
            RateEstimate estimate = state.Rate;
            Vec3 dipole = _impulseAm2Seconds;
            dipole.AddScaled(pulse.DipoleBodyAm2, (pulse.OffMicroseconds - pulse.OnMicroseconds) * 1e-6);
            _secondOfPair = _firstOfPair;
            _firstOfPair = false;
            if (_secondOfPair)
            {
                return true;
            }

            Sample sample = state.Sample;
            double seconds = (sample.FieldMicroseconds - estimate.Microseconds) * 1e-6;
            estimate.Microseconds = sample.FieldMicroseconds;
            if (_doubts.RestMilliseconds > 0)
            {
                _doubts.RestMilliseconds -= state.ElapsedMilliseconds;
            }
            else if (0 < seconds && seconds < LongestGapSeconds)
            {
                dipole.SetScaled(dipole, 1 / seconds);
                if (!sample.FieldValid)
                {
                    _filter.Coast(seconds, dipole);
                }
                else if (!_filter.Observe(sample.CorrectedFieldBodyTesla, seconds, dipole) && estimate.Valid)
                {
                    sample.FieldValid = false;
                    _outliers++;
                }
                else if (_outliers != 0)
                {
                    // Only the next good reading tells a spike from a filter that is losing the field.
                    if (estimate.Valid)
                    {
                        _faults.Link.Raise(FlightEvent.MagnetometerSpike, _outliers, 0);
                    }

                    _outliers = 0;
                }
            }
            else
            {
                _filter.Reset();
            }

            dipole.X = dipole.Y = dipole.Z = 0;
            if (estimate.Valid)
            {
                Vec3 rate = estimate.RateBodyRadPerSec;
                state.RateRadPerSec = Math.Sqrt(rate.Dot(rate));
                state.RateKnown = true;
                _firstOfPair = state.PeriodMicroseconds < 100000 ? state.RateRadPerSec < PairedAt20HzRadPerSec
                    : state.PeriodMicroseconds == 100000 && state.RateRadPerSec < PairedAt10HzRadPerSec && !state.Navigation.FastSpin;
                Coarse.Reset();
                IdleCycles = 0;
            }

            _meter?.Done(Work.RateState);
            return estimate.Valid;
        }
    }
}
