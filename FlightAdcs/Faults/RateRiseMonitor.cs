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
    /// Both estimates can read far too low while the momentum lies along the field, so a rise from the lowest rate is only a
    /// suspicion. That starts the filter and fixes a ceiling well above the highest recent rate, and passing the ceiling stops control.
    /// </remarks>
    internal sealed class RateRiseMonitor
    {
        private const int LooksInWindow = 15, LeastLooks = 3;
        private const int FirstPauseLooks = 600, LongestPauseLooks = 86400;

        // Twenty minutes: long enough for a wrong sign to double any rate that matters.
        private const int SuspectWindows = 80;

        // It takes this many new highs above the ceiling without the filter; with it, two in a tumble and one in a spin.
        private const int BlindRisesToStop = 4;

        // Together these allow 2.5 times a low rate, as the rate law may double the momentum on purpose.
        private const double SuspectShare = 0.3, CeilingShare = 0.6;

        // The highest rate is remembered for about two hours, which outlasts a spell with the momentum along the field.
        private const double CeilingFade = 0.998;

        // A satellite that swings on a residual dipole as strong as its coils stays below the margin.
        private const double MarginRadPerSec = 5 * Scalar.RadPerDeg, Unknown = 1e9;

        /// <summary>While this is above 0, the rate filter must run.</summary>
        public int Suspicion;

        private readonly FlightState _state;
        private readonly CoarseRate _coarse;
        private readonly FaultBoard _faults;
        private double _sum, _suspectRadPerSec = Unknown, _ceilingRadPerSec;
        private int _looks, _knownLooks, _filterLooks, _rises, _pausedLooks, _pauseLooks;

        public RateRiseMonitor(FlightState state, CoarseRate coarse, FaultBoard faults)
        {
            _state = state;
            _coarse = coarse;
            _faults = faults;
        }

        /// <summary>Lets the controller run again, as if for the first time.</summary>
        public void Forgive()
        {
            _suspectRadPerSec = Unknown;
            _ceilingRadPerSec = _pauseLooks = Suspicion = 0;
            _faults.Set(Fault.RateRising, false, 0);
        }

        /// <summary>Call it once a second. Returns true when it raises the fault.</summary>
        /// <param name="spinRadPerSec">The target of the spin modes.</param>
        public bool Look(Mode mode, double spinRadPerSec)
        {
            bool stopped = false;
            if (mode >= Mode.Detumble)
            {
                if (_state.Rate.Valid ? !_state.Rate.Ambiguous : _coarse.TurnValid)
                {
                    _sum += _state.RateRadPerSec;
                    _knownLooks++;
                    _filterLooks += _state.Rate.Valid ? 1 : 0;
                }

                if (++_looks < LooksInWindow)
                {
                    return false;
                }

                stopped = _knownLooks >= LeastLooks && Judge(_sum / _knownLooks, mode == Mode.Detumble ? 0 : Scalar.Abs(spinRadPerSec));
            }
            else if (_faults.Has(Fault.RateRising))
            {
                _faults.Set(Fault.RateRising, ++_pausedLooks < _pauseLooks, 0);
            }
            else if (mode == Mode.Idle)
            {
                Forgive();
            }

            _sum = _looks = _knownLooks = _filterLooks = 0;
            return stopped;
        }

        /// <summary>A rate with room to rise: a share of a low one, and 30 deg/s and a twentieth of a high one.</summary>
        private static double Allow(double rate, double share) => rate + MarginRadPerSec + Scalar.Min(share * rate, 0.5 + 0.05 * rate);

        private bool Judge(double rate, double wanted)
        {
            _suspectRadPerSec = Scalar.Max(Scalar.Min(_suspectRadPerSec, Allow(rate, SuspectShare)), 1.1 * wanted + MarginRadPerSec);
            if (_suspectRadPerSec < rate && rate < Unknown)
            {
                Suspicion = SuspectWindows;
                _suspectRadPerSec = 1.03 * rate;
                if (!(_ceilingRadPerSec < rate))
                {
                    return false;
                }

                // In a tumble the ceiling may rest on a reading that was too low, so the rate has to go on rising from here.
                _ceilingRadPerSec = 1.05 * rate + 0.4 * MarginRadPerSec;
                return (_rises += _filterLooks != LooksInWindow ? 1 : wanted == 0 ? BlindRisesToStop / 2 : BlindRisesToStop) >= BlindRisesToStop && Stop(rate);
            }

            if (Suspicion > 0)
            {
                Suspicion--;
            }
            else
            {
                _rises = 0;
                _ceilingRadPerSec = Scalar.Max(Allow(rate, CeilingShare), _ceilingRadPerSec < Unknown ? CeilingFade * _ceilingRadPerSec : 0);
            }

            return false;
        }

        private bool Stop(double rate)
        {
            _ceilingRadPerSec = 1.05 * rate + MarginRadPerSec;

            // The next try is already under suspicion, so half the evidence stops it.
            _rises = BlindRisesToStop / 2;
            _pausedLooks = 0;
            _pauseLooks = _pauseLooks == 0 ? FirstPauseLooks : 2 * _pauseLooks < LongestPauseLooks ? 2 * _pauseLooks : LongestPauseLooks;
            _faults.Set(Fault.RateRising, true, rate / Scalar.RadPerDeg);
            return true;
        }
    }
}
