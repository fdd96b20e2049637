using System;
using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Cycle;

namespace FlightAdcs.Navigation
{
    /// <summary>Starts and feeds the attitude filter, and publishes its estimate.</summary>
    internal sealed class SlowAttitude
    {
        /// <summary>With nothing to show the turn about the field, the filter starts this unsure of it.</summary>
        private const double BlindSigmaRad = 1.5, SecondGuessSigmaRad = 1;

        /// <summary>sin² 15°. Closer to the field than this, the Sun gives no useful first attitude.</summary>
        private const double LeastSineSquared = 0.067;
        private const int CyclesPerTry = 10;

        /// <summary>Cycles with no time make a block longer. Past this the standard deviations are too old to be of use.</summary>
        private const int MostCyclesPerBlock = 100;

        public readonly AttitudeFilter Filter;
        public double ValidBelowRad;

        /// <summary>The mean length of the filter's recent blocks.</summary>
        public double CyclesPerBlock = AttitudeFilter.SamplesPerBlock;

        private readonly FlightState _state;
        private readonly AttitudeTuning _tuning;
        private readonly Surroundings _surroundings;
        private readonly SunWatch _sun;
        private readonly IWorkMeter? _meter;
        private readonly Vec3 _firstField = new(), _anyBody = new(), _anyInertial = new();

        // A first attitude is found in one cycle, and the filter is started from it in the next.
        private double _firstSigmaRad;
        private int _idleCycles, _blockCycles, _guesses;

        public SlowAttitude(FlightState state, AttitudeTuning tuning, Surroundings surroundings, SunWatch sun, IWorkMeter? meter)
        {
            _state = state;
            _tuning = tuning;
            _surroundings = surroundings;
            _sun = sun;
            _meter = meter;
            Filter = new AttitudeFilter(tuning, state.Inertia, surroundings);
        }

        public bool WantsPanels => Filter.Running ? Filter.SunIsNext : _idleCycles == CyclesPerTry - 1;

        /// <summary>Runs one cycle. Returns false if it did no slow work, so that there is time for some.</summary>
        /// <param name="fieldBodyTesla">Free of bias, or null if there is no good reading.</param>
        public bool Step(Interval interval, Vec3? fieldBodyTesla, bool hasTime)
        {
            AttitudeFilter filter = Filter;
            if (!filter.Running)
            {
                return TryStart(interval, fieldBodyTesla, hasTime);
            }

            NavigationState navigation = _state.Navigation;
            filter.Advance(interval, fieldBodyTesla);
            navigation.BodyFromInertial.Set(filter.BodyFromInertial);
            navigation.RateBodyRadPerSec.Set(filter.RateBodyRadPerSec);
            navigation.AttitudeMicroseconds = _state.Sample.FieldMicroseconds;
            _meter?.Done(Work.AttitudeState);
            if (MostCyclesPerBlock < ++_blockCycles)
            {
                Stop();
            }

            if (!(hasTime && filter.Running))
            {
                return false;
            }

            int divergences = filter.Divergences;
            AttitudeWork work = filter.Work();
            if (divergences != filter.Divergences)
            {
                navigation.Restarts++;
                navigation.AttitudeValid = navigation.SpinAxisValid = false;
            }

            if (filter.HasGuess && fieldBodyTesla != null)
            {
                Prepare(fieldBodyTesla, SecondGuessSigmaRad);
            }

            switch (work)
            {
                case AttitudeWork.None:
                    PublishAxis();
                    return false;
                case AttitudeWork.SunWanted:
                    return LookAtSun(fieldBodyTesla);
                case AttitudeWork.Block:
                    CyclesPerBlock += 0.1 * (_blockCycles - CyclesPerBlock);
                    _blockCycles = 0;
                    break;
                case AttitudeWork.Noise:
                    PublishSigma();
                    break;
            }

            _meter?.Done(work == AttitudeWork.Block ? Work.AttitudeBlock : work == AttitudeWork.Shrink ? Work.AttitudeUpdate
                : work == AttitudeWork.Gain ? Work.AttitudeGain : Work.AttitudeCovariance);
            return true;
        }

        public void Stop()
        {
            Filter.Running = false;
            _firstSigmaRad = 0;
            _state.Navigation.AttitudeValid = _state.Navigation.SpinAxisValid = false;
        }

        /// <summary>Takes over the published attitude, which must be that of this sample.</summary>
        public void TakeOver(Vec3 fieldBodyTesla)
        {
            NavigationState navigation = _state.Navigation;
            Filter.BodyFromInertial.Set(navigation.BodyFromInertial);
            Prepare(fieldBodyTesla, 0.03 + navigation.AttitudeSigmaRad.Norm());
        }

        private bool LookAtSun(Vec3? fieldBodyTesla)
        {
            if (!_sun.Look() || fieldBodyTesla == null || !_sun.AgreesWith(fieldBodyTesla))
            {
                return _state.Sample.PanelsValid;
            }

            if (Filter.Searching)
            {
                TryTwoVectors(fieldBodyTesla);
            }
            else
            {
                Filter.SightSun(_sun.Panels);
                _meter?.Done(Work.SunSighting);
            }

            return true;
        }

        private bool TryStart(Interval interval, Vec3? fieldBodyTesla, bool hasTime)
        {
            if (0 < _firstSigmaRad && _state.Rate.Valid)
            {
                Filter.Start(_state.Rate, _firstField, _firstSigmaRad);
                Filter.Advance(interval, fieldBodyTesla);
                _firstSigmaRad = 0;
                _blockCycles = 0;
                _meter?.Done(Work.AttitudeStart);
                return true;
            }

            _firstSigmaRad = 0;
            if (!hasTime)
            {
                return false;
            }

            _idleCycles = (_idleCycles + 1) % CyclesPerTry;
            if (_idleCycles != 0)
            {
                return false;
            }

            bool seen = _sun.Look();
            if (fieldBodyTesla != null && !(seen && _sun.AgreesWith(fieldBodyTesla) && TryTwoVectors(fieldBodyTesla)))
            {
                // Each guess differs from the last, so that one that has failed is not repeated.
                _guesses = (_guesses + 1) % 100;
                _anyBody.Set(Math.Cos(_guesses), Math.Sin(_guesses), 0.5);
                _anyInertial.Set(_anyBody.Y, 0.5, _anyBody.X);
                if (TwoVectorAttitude.TryTriad(fieldBodyTesla, _anyBody, _surroundings.FieldInertialTesla, _anyInertial, Filter.BodyFromInertial))
                {
                    Prepare(fieldBodyTesla, BlindSigmaRad);
                }
            }

            return true;
        }

        private bool TryTwoVectors(Vec3 fieldBodyTesla)
        {
            Vec3 field = _surroundings.FieldInertialTesla, light = _surroundings.LightInertial;
            double cosine = field.Dot(light), sineSquared = 1 - cosine * cosine / (field.Dot(field) * light.Dot(light) + 1e-30);

            // A single reading has the panels' noise as well as their slow error, and a component that was inferred has more.
            double sun = 4 * _tuning.SunErrorRad * _tuning.SunErrorRad + (_sun.Panels.HasBlindAxis ? 0.005 : 0);
            double weight = sun / (sun + _tuning.FieldErrorRad * _tuning.FieldErrorRad + 1e-30);
            bool found = LeastSineSquared < sineSquared && _state.Rate.Valid
                && TwoVectorAttitude.TryQuest(fieldBodyTesla, _sun.Panels.LightBody, field, light, weight, Filter.BodyFromInertial);
            if (found)
            {
                Prepare(fieldBodyTesla, Scalar.Min(0.8 * AttitudeFilter.GuessSigmaRad, Math.Sqrt(sun / sineSquared)));
                _meter?.Done(Work.TwoVectors);
            }

            return found;
        }

        private void Prepare(Vec3 fieldBodyTesla, double aboutFieldSigmaRad)
        {
            Stop();
            _firstField.Set(fieldBodyTesla);
            _firstSigmaRad = aboutFieldSigmaRad;
        }

        private void PublishSigma()
        {
            AttitudeFilter filter = Filter;
            NavigationState navigation = _state.Navigation;
            navigation.RateSigmaRadPerSec = filter.RateSigmaRadPerSec;
            filter.GetSigma(navigation.AttitudeSigmaRad);
            navigation.AttitudeValid = filter.Settled && filter.SigmaRad < (navigation.AttitudeValid ? 2 : 1) * ValidBelowRad;
        }

        private void PublishAxis()
        {
            AttitudeFilter filter = Filter;
            NavigationState navigation = _state.Navigation;
            filter.GetResidual(navigation.ResidualBodyAm2);

            // Near rest the momentum has no direction to speak of.
            double momentum = filter.GetSpinAxis(navigation.SpinAxisInertial);
            navigation.SpinAxisSigmaRad = filter.SigmaRad + filter.RateSigmaRadPerSec / (momentum + 1e-9);
            navigation.SpinAxisValid = navigation.AttitudeValid && navigation.SpinAxisSigmaRad < 2 * ValidBelowRad;
        }
    }
}
