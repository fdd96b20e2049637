using System;
using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Cycle;

namespace FlightAdcs.Navigation
{
    /// <summary>Feeds the spin-axis filter, a small piece in every other cycle, and publishes its estimate.</summary>
    internal sealed class FastAttitude
    {
        private const int CyclesPerRound = 20;

        public double ValidBelowRad;

        private readonly FlightState _state;
        private readonly SpinAxisFilter _filter;
        private readonly SunWatch _sun;
        private readonly IWorkMeter? _meter;
        private int _cycle;
        private bool _sunNoted;

        public FastAttitude(FlightState state, AttitudeTuning tuning, Surroundings surroundings, SunWatch sun, IWorkMeter? meter)
        {
            _state = state;
            _sun = sun;
            _meter = meter;
            _filter = new SpinAxisFilter(tuning, state.Inertia, state.Rate, surroundings);
        }

        public bool WantsPanels => _cycle == 3;

        /// <summary>Begins from the published spin axis, if that is valid.</summary>
        public void Start()
        {
            NavigationState navigation = _state.Navigation;
            _filter.Start(navigation.SpinAxisValid ? navigation.SpinAxisInertial : null, navigation.SpinAxisSigmaRad);
            _cycle = 0;
            _sunNoted = false;
        }

        /// <summary>Runs one cycle. Returns false if it did no slow work, so that there is time for some.</summary>
        public bool Step(Interval interval, int intervals, bool fieldGood, bool hasTime)
        {
            _filter.Advance(interval, intervals);
            _meter?.Done(Work.SpinAxisState);

            // The attitude and the pieces take turns. The attitude is the lighter, and a controller cannot wait for it.
            if ((_cycle & 1) == 0)
            {
                _cycle++;
                PublishAttitude();
                return true;
            }

            if (!hasTime)
            {
                return false;
            }

            _cycle = (_cycle + 1) % CyclesPerRound;
            return DoPiece(intervals * interval.Seconds, fieldGood && _state.Rate.Valid);
        }

        private bool DoPiece(double cycleSeconds, bool good)
        {
            SpinAxisFilter filter = _filter;
            switch (_cycle >> 1)
            {
                case 0:
                    filter.Predict();
                    _meter?.Done(Work.SpinAxisCovariance);
                    return true;
                case 1 when good:
                    filter.ObserveField();
                    break;
                case 2:
                    _sunNoted = _sun.Look() && good && !_sun.Panels.HasBlindAxis;
                    if (_sunNoted)
                    {
                        filter.NoteSun(_sun.Panels.LightBody);
                    }

                    return true;
                case 3 when _sunNoted:
                case 4 when _sunNoted:
                    filter.ObserveSun(_cycle == 8, CyclesPerRound * cycleSeconds);
                    break;
                case 5:
                    filter.ObserveLength();
                    PublishAxis();
                    break;
                default:
                    return false;
            }

            _meter?.Done(Work.SpinAxisUpdate);
            return true;
        }

        private void PublishAttitude()
        {
            NavigationState navigation = _state.Navigation;
            RateEstimate rate = _state.Rate;
            double phaseSigma = navigation.SpinAxisValid && rate.Valid ? _filter.GetAttitude(navigation.BodyFromInertial) : -1;
            navigation.AttitudeValid = 0 < phaseSigma && phaseSigma < 2 * ValidBelowRad;
            if (navigation.AttitudeValid)
            {
                navigation.AttitudeMicroseconds = rate.Microseconds;
                Vec3 spin = navigation.RateBodyRadPerSec;
                spin.Set(rate.RateBodyRadPerSec);

                // The phase's variance lies along the rate, and the axis's own in every direction.
                double x = spin.X * spin.X, y = spin.Y * spin.Y, z = spin.Z * spin.Z, k = phaseSigma * phaseSigma / (x + y + z + 1e-30);
                double axis = navigation.SpinAxisSigmaRad * navigation.SpinAxisSigmaRad;
                navigation.AttitudeSigmaRad.Set(Math.Sqrt(axis + k * x), Math.Sqrt(axis + k * y), Math.Sqrt(axis + k * z));
                _meter?.Done(Work.SpinAttitude);
            }
        }

        private void PublishAxis()
        {
            NavigationState navigation = _state.Navigation;
            SpinAxisFilter filter = _filter;
            navigation.Restarts += filter.Publish() ? 0 : 1;
            double limit = navigation.SpinAxisValid ? 2 * ValidBelowRad : ValidBelowRad;
            navigation.SpinAxisValid = filter.Settled && filter.SigmaRad < limit;
            navigation.SpinAxisInertial.Set(filter.AxisInertial);
            navigation.SpinAxisSigmaRad = filter.SigmaRad;
            navigation.ResidualBodyAm2.Set(_state.Rate.ResidualBodyAm2);
            navigation.RateSigmaRadPerSec = _state.Rate.RateSigmaRadPerSec;
        }
    }
}
