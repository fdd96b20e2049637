using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Modes;

namespace FlightAdcs.Faults
{
    /// <summary>
    /// Stops the controller if detumbling makes the rate rise. It watches the field's path alone, so it does not share the
    /// filters' beliefs. Each new try waits twice as long as the last, and may add only a little to the rate.
    /// </summary>
    internal sealed class RateRiseMonitor
    {
        private const int WindowMilliseconds = 30000, FirstPauseMilliseconds = 1800000, LongestPauseMilliseconds = 86400000;

        // With fewer chords in a window, noise decides the mean.
        private const int LeastChords = 5;
        private const double MarginRadPerSec = 5 * Scalar.RadPerDeg, Unknown = 1e9;

        private readonly FlightState _state;
        private readonly CoarseRate _coarse;
        private readonly FaultBoard _faults;
        private double _sum, _limitRadPerSec = Unknown;
        private int _chords, _lastChord, _windowMilliseconds, _pausedMilliseconds, _pauseMilliseconds;

        public RateRiseMonitor(FlightState state, CoarseRate coarse, FaultBoard faults)
        {
            _state = state;
            _coarse = coarse;
            _faults = faults;
        }

        /// <summary>Lets the controller run again, as if for the first time.</summary>
        public void Forgive()
        {
            _limitRadPerSec = Unknown;
            _pauseMilliseconds = 0;
            _faults.Set(Fault.RateRising, false, 0);
        }

        /// <summary>Returns true in the cycle that raises the fault.</summary>
        public bool Step()
        {
            if (_state.Mode != Mode.Detumble)
            {
                Stand();
                return false;
            }

            if (_coarse.Chords != _lastChord && _coarse.TurnValid)
            {
                _lastChord = _coarse.Chords;
                _sum += _coarse.TurnRadPerSec;
                _chords++;
            }

            if ((_windowMilliseconds += _state.ElapsedMilliseconds) < WindowMilliseconds)
            {
                return false;
            }

            bool known = _chords >= LeastChords;
            double rate = known ? _sum / _chords : 0;
            _sum = _chords = _windowMilliseconds = 0;
            if (!known)
            {
                return false;
            }

            if (!(_limitRadPerSec < rate))
            {
                // Tumbling moves the rate about, and the rate law may raise it by half on purpose.
                _limitRadPerSec = Scalar.Min(rate + MarginRadPerSec + Scalar.Min(rate, 0.7 + 0.1 * rate), _limitRadPerSec);
                return false;
            }

            _limitRadPerSec = 1.05 * rate + MarginRadPerSec;
            _pausedMilliseconds = 0;
            _pauseMilliseconds = _pauseMilliseconds == 0 ? FirstPauseMilliseconds : _pauseMilliseconds < LongestPauseMilliseconds ? 2 * _pauseMilliseconds : _pauseMilliseconds;
            _faults.Set(Fault.RateRising, true, rate / Scalar.RadPerDeg);
            return true;
        }

        private void Stand()
        {
            _sum = _chords = _windowMilliseconds = 0;
            if (_faults.Has(Fault.RateRising))
            {
                _faults.Set(Fault.RateRising, (_pausedMilliseconds += _state.ElapsedMilliseconds) < _pauseMilliseconds, 0);
            }
            else if (_state.Mode != Mode.Safe && _state.Mode != Mode.SelfTest)
            {
                _limitRadPerSec = Unknown;
                _pauseMilliseconds = 0;
            }
        }
    }
}
