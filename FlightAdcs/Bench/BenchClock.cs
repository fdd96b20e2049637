using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Bench
{
    /// <summary>
    /// The clock of a flight on the bench. It runs with the real one while flight code computes, and stands still while
    /// the board talks to the PC. In lockstep a wait takes no real time; in real time it takes what the talking left over.
    /// </summary>
    internal sealed class BenchClock : IClock
    {
        private readonly IClock _real;
        private bool _realTime;
        private long _shiftMicroseconds;
        private long _pausedMicroseconds;

        /// <summary>How far the flight is behind real time.</summary>
        private long _owedMicroseconds;

        public BenchClock(IClock real) => _real = real;

        public int ResolutionMicroseconds => _real.ResolutionMicroseconds;

        public void Start(bool realTime)
        {
            _realTime = realTime;
            _shiftMicroseconds = -_real.Microseconds();
            _owedMicroseconds = 0;
        }

        /// <summary>Stops the clock, and gives its reading.</summary>
        public long Pause() => (_pausedMicroseconds = _real.Microseconds()) + _shiftMicroseconds;

        public void Resume()
        {
            long paused = _real.Microseconds() - _pausedMicroseconds;
            _shiftMicroseconds -= paused;
            _owedMicroseconds += paused;
        }

        public long Microseconds() => _real.Microseconds() + _shiftMicroseconds;

        public void Sleep(int milliseconds)
        {
            int left = Skip(1000 * milliseconds);

            // Whole ticks, as the caller's were.
            if (10000 <= left)
            {
                _real.Sleep(left / 10000 * 10);
            }

            SpinReal(left % 10000);
        }

        public void Spin(int microseconds) => SpinReal(Skip(microseconds));

        private void SpinReal(int microseconds)
        {
            if (0 < microseconds)
            {
                _real.Spin(microseconds);
            }
        }

        /// <summary>Skips as much of a wait as may be skipped, and gives the rest.</summary>
        private int Skip(int microseconds)
        {
            int skipped = _realTime && _owedMicroseconds < microseconds ? (int)_owedMicroseconds : microseconds;
            _owedMicroseconds -= skipped;
            _shiftMicroseconds += skipped;
            return microseconds - skipped;
        }
    }
}
