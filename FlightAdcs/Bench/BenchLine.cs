using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Bench
{
    /// <summary>The board's end of the conversation with the PC. It keeps the real watchdog fed while it waits.</summary>
    internal sealed class BenchLine : IDigitalOutput
    {
        private const long FeedEveryMicroseconds = 100000;

        /// <summary>A sleep lasts a whole tick, which would slow a flight, so only a PC that has fallen silent is waited for asleep.</summary>
        private const long SleepAfterMicroseconds = 200000;

        public readonly BenchWire Wire;

        private readonly IClock _clock;
        private readonly IDigitalOutput _watchdog;
        private BenchMessage _lastType;
        private int _lastSequence;
        private long _heardMicroseconds;
        private bool _level;

        public BenchLine(Hardware real)
        {
            Wire = new BenchWire(real.Serial, null);
            _clock = real.Clock;
            _watchdog = real.Watchdog;
        }

        /// <summary>The next packet that is not a repeat, or none if the time runs out.</summary>
        public BenchMessage Await(long microseconds)
        {
            long start = _clock.Microseconds(), fed = start;
            for (long now = start; now - start < microseconds; now = _clock.Microseconds())
            {
                BenchMessage type = Wire.Poll();
                if (type == BenchMessage.None)
                {
                    Rest(now);
                }
                else if (type == _lastType && Wire.Sequence == _lastSequence && type != BenchMessage.Hello)
                {
                    Wire.Resend();
                }
                else
                {
                    _lastType = type;
                    _lastSequence = Wire.Sequence;
                    _heardMicroseconds = now;
                    return type;
                }

                if (FeedEveryMicroseconds < now - fed)
                {
                    fed = now;
                    Feed();
                }
            }

            return BenchMessage.None;
        }

        /// <summary>Sends the packet that has been built, as the answer to the last one received.</summary>
        public void Answer() => Wire.Send(_lastSequence);

        public void Feed() => _watchdog.Write(_level = !_level);

        /// <summary>The flight application's watchdog pin.</summary>
        public void Write(bool high) => Feed();

        private void Rest(long now)
        {
            if (now - _heardMicroseconds < SleepAfterMicroseconds)
            {
                _clock.Spin(100);
            }
            else
            {
                _clock.Sleep(10);
            }
        }
    }
}
