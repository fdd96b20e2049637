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

        public readonly CoarseRate Coarse = new();

        private readonly FlightState _state;
        private readonly FaultBoard _faults;
        private readonly IWorkMeter _meter;
        private readonly RateFilter _filter;
        private readonly DipoleSurvey _survey;
        private readonly Vec3 _meanDipoleAm2 = new();
        private long _previousMicroseconds;
        private int _chords;
        private bool _filtering, _wasValid;

        public RateEstimation(FlightState state, int clockResolutionMicroseconds, FaultBoard faults, IWorkMeter meter)
        {
            _state = state;
            _faults = faults;
            _meter = meter;

            // A stamp is uniform within the clock's step, and the interpreter adds some tens of microseconds.
            _filter = new RateFilter(state.Inertia, state.Rate);
            _filter.JitterSeconds = (50 + 0.3 * clockResolutionMicroseconds) * 1e-6;
            _survey = new DipoleSurvey(state, _filter);
        }

        public void Configure(ParameterSet parameters)
        {
            _filter.NoiseTesla = parameters.Get(Parameter.MagnetometerNoise);
            _filter.ResidualSigmaAm2 = parameters.Get(Parameter.BodyResidualUncertainty);
            parameters.Read(Parameter.BodyResidualDipole, _filter.KnownResidualBodyAm2);
            _survey.Configure(parameters);
            Coarse.ChordTesla = Scalar.Clamp(30 * _filter.NoiseTesla, 3e-6, 10e-6);
            Reset();
        }

        public void Reset()
        {
            _filter.Reset();
            Coarse.Reset();
            _state.RateKnown = _wasValid = false;
        }

        /// <summary>Brings the estimates up to this cycle's sample, and marks the sample bad if the filter finds it an outlier.</summary>
        /// <param name="filtering">False under plain B-dot, which does without the filter.</param>
        public void Observe(bool filtering)
        {
            FlightState state = _state;
            Sample sample = state.Sample;
            double seconds = (sample.FieldMicroseconds - _previousMicroseconds) * 1e-6;
            _previousMicroseconds = sample.FieldMicroseconds;
            if (filtering && 0 < seconds && seconds < LongestGapSeconds)
            {
                Filter(seconds);
            }
            else if (_filtering)
            {
                _filter.Reset();
            }

            _filtering = filtering;
            if (!sample.FieldValid)
            {
                Coarse.Reset();
                state.RateKnown &= state.Rate.Valid;
                return;
            }

            Coarse.Observe(sample.CorrectedFieldBodyTesla, sample.FieldMicroseconds);
            Vec3 rate = state.Rate.RateBodyRadPerSec;
            if (state.Rate.Valid)
            {
                state.RateRadPerSec = Math.Sqrt(rate.Dot(rate));
                state.RateKnown = true;
            }
            else if (Coarse.Chords != _chords)
            {
                _chords = Coarse.Chords;
                rate.Set(Coarse.AcrossBodyRadPerSec);
                state.RateRadPerSec = Coarse.TurnValid ? Coarse.TurnRadPerSec : Math.Sqrt(rate.Dot(rate));
                state.RateKnown = true;
            }
        }

        /// <summary>The filter's slow half, for when the coils are on.</summary>
        public void Prepare()
        {
            if (!_filtering)
            {
                return;
            }

            _filter.Prepare(_state.PeriodMicroseconds * 1e-6);
            _meter.Done(_filter.LearnsResidual ? Work.RateAndResidualCovariance : Work.RateCovariance);
            _survey.Step();
            if (_wasValid && !_state.Rate.Valid)
            {
                _faults.Link.Raise(FlightEvent.RateFilterRestarted, _filter.Restarts, 0);
            }

            _wasValid = _state.Rate.Valid;
        }

        private void Filter(double seconds)
        {
            Sample sample = _state.Sample;
            Actuation pulse = _state.PreviousPulse;
            _meanDipoleAm2.SetScaled(pulse.DipoleBodyAm2, (pulse.OffMicroseconds - pulse.OnMicroseconds) * 1e-6 / seconds);
            if (!sample.FieldValid)
            {
                _filter.Coast(seconds, _meanDipoleAm2);
            }
            else if (!_filter.Observe(sample.CorrectedFieldBodyTesla, seconds, _meanDipoleAm2) && _state.Rate.Valid)
            {
                sample.FieldValid = false;
            }

            _meter.Done(Work.RateState);
        }
    }
}
