using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Modes;

namespace FlightAdcs.Faults
{
    /// <summary>
    /// Stops the controller if detumbling makes the rate rise, or a spin runs far past its target. Each new try waits twice
    /// as long as the last, and may add only a little to the rate.
    /// </summary>
    /// <remarks>
    /// It judges the filter's angular momentum, which tumbling leaves alone. The field's path reads low while the momentum lies
    /// along the field, so a rise there only calls for the filter, and stops the controller only if the filter cannot
    /// lock and the path goes on rising, well past the highest rate seen before.
    /// </remarks>
    internal sealed class RateRiseMonitor
    {
        private const int LooksInWindow = 15, LeastLooks = 3, BlindRisesToStop = 4;

        // Twenty minutes: long enough for a wrong sign to double any rate that matters.
        private const int SuspectWindows = 80;

        // A filter that lost the field within five minutes, as one does under a large bias, may have set the limit too low.
        private const int SteadyWindows = 20;
        private const int FirstPauseLooks = 600, LongestPauseLooks = 86400;

        // A satellite that swings on a residual dipole as strong as its coils stays below the margin.
        private const double MarginRadPerSec = 5 * Scalar.RadPerDeg, Unknown = 1e9;

        // The rise that is allowed, as a share of a low rate. The rate law may double the momentum on purpose.
        private const double BDotShare = 0.3, RateLawShare = 1.5;

        // The highest rate is remembered for about two hours, which outlasts a spell with the momentum along the field.
        private const double PeakFade = 0.998;

        public bool AllowsForRateLaw;

        /// <summary>While this is above 0, the field's path has shown a rise and the rate filter must run.</summary>
        public int Suspicion;

        private readonly FlightState _state;
        private readonly CoarseRate _coarse;
        private readonly FaultBoard _faults;
        private readonly Vec3 _momentum = new();
        private double _filterSum, _sigmaSum, _pathSum, _limitRadPerSec = Unknown, _pathLimitRadPerSec = Unknown, _peakRadPerSec;
        private int _looks, _filterLooks, _pathLooks, _steadyWindows, _blindRises, _pausedLooks, _pauseLooks;

        public RateRiseMonitor(FlightState state, CoarseRate coarse, FaultBoard faults)
        {
            _state = state;
            _coarse = coarse;
            _faults = faults;
        }

        /// <summary>Lets the controller run again, as if for the first time.</summary>
        public void Forgive()
        {
            _limitRadPerSec = _pathLimitRadPerSec = Unknown;
            _peakRadPerSec = _pauseLooks = _blindRises = Suspicion = 0;
            StartWindow();
            _faults.Set(Fault.RateRising, false, 0);
        }

        /// <summary>Call it once a second. Returns true when it raises the fault.</summary>
        /// <param name="spinRadPerSec">The target of the spin modes.</param>
        public bool Look(Mode mode, double spinRadPerSec)
        {
            if (mode < Mode.Detumble)
            {
                Stand(mode);
                return false;
            }

            Gather();
            if (++_looks < LooksInWindow)
            {
                return false;
            }

            double wanted = mode == Mode.Detumble ? 0 : Scalar.Abs(spinRadPerSec);
            _steadyWindows = _filterLooks < LooksInWindow ? 0 : _steadyWindows < SteadyWindows ? _steadyWindows + 1 : SteadyWindows;
            bool locked = _filterLooks >= LeastLooks;
            bool stopped = (_pathLooks >= LeastLooks && JudgePath(_pathSum / _pathLooks, wanted, locked))
                || (locked && JudgeFilter(_filterSum / _filterLooks, 2 * _sigmaSum / _filterLooks, wanted));
            if (Suspicion > 0)
            {
                Suspicion--;
            }
            else
            {
                double rate = locked ? _state.RateRadPerSec : _pathLooks >= LeastLooks ? _pathSum / _pathLooks : 0;
                _peakRadPerSec = rate < _peakRadPerSec && _peakRadPerSec < Unknown ? PeakFade * _peakRadPerSec : rate;
            }

            StartWindow();
            return stopped;
        }

        /// <summary>The limit after a window at this rate.</summary>
        private static double Tighten(double limit, double rate, double wanted, double share)
        {
            double allowed = rate + MarginRadPerSec + Scalar.Min(share * rate, 0.6 + 0.05 * rate);
            return Scalar.Max(Scalar.Min(limit, allowed), 1.1 * wanted + MarginRadPerSec);
        }

        private void Gather()
        {
            RateEstimate estimate = _state.Rate;
            if (estimate.Valid)
            {
                // The momentum, as the rate that it would give about the major axis.
                _state.Inertia.TensorKgM2.Apply(estimate.RateBodyRadPerSec, _momentum);
                _filterSum += _momentum.Norm() / _state.Inertia.PrincipalKgM2.Z;
                _sigmaSum += estimate.RateSigmaRadPerSec;
                _filterLooks++;
            }

            if (_coarse.TurnValid)
            {
                _pathSum += _coarse.TurnRadPerSec;
                _pathLooks++;
            }
        }

        private bool JudgeFilter(double rate, double doubt, double wanted)
        {
            _limitRadPerSec = Tighten(_limitRadPerSec, rate + doubt, wanted, AllowsForRateLaw ? RateLawShare : BDotShare);
            if (!(_limitRadPerSec < rate - doubt))
            {
                return false;
            }

            Suspicion = SuspectWindows;
            return (_steadyWindows == SteadyWindows || IsPastPeak(_state.RateRadPerSec, wanted)) && Stop(rate);
        }

        private bool JudgePath(double rate, double wanted, bool locked)
        {
            _blindRises = locked || Suspicion == 0 ? 0 : _blindRises;
            _pathLimitRadPerSec = Tighten(_pathLimitRadPerSec, rate, wanted, BDotShare);
            if (!(_pathLimitRadPerSec < rate))
            {
                return false;
            }

            Suspicion = SuspectWindows;
            _pathLimitRadPerSec = 1.03 * rate;
            return !locked && IsPastPeak(rate, wanted) && ++_blindRises >= BlindRisesToStop && Stop(rate);
        }

        private bool IsPastPeak(double rate, double wanted) => Tighten(Unknown, _peakRadPerSec, wanted, BDotShare) < rate;

        private bool Stop(double rate)
        {
            _limitRadPerSec = 1.05 * rate + MarginRadPerSec;
            _pausedLooks = _blindRises = 0;
            _pauseLooks = _pauseLooks == 0 ? FirstPauseLooks : 2 * _pauseLooks < LongestPauseLooks ? 2 * _pauseLooks : LongestPauseLooks;
            _faults.Set(Fault.RateRising, true, rate / Scalar.RadPerDeg);
            return true;
        }

        private void Stand(Mode mode)
        {
            StartWindow();
            if (_faults.Has(Fault.RateRising))
            {
                _faults.Set(Fault.RateRising, ++_pausedLooks < _pauseLooks, 0);
            }
            else if (mode == Mode.Idle)
            {
                Forgive();
            }
        }

        private void StartWindow() => _filterSum = _sigmaSum = _pathSum = _looks = _filterLooks = _pathLooks = 0;
    }
}
