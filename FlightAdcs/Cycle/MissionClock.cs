namespace FlightAdcs.Cycle
{
    /// <summary>UTC as whole milliseconds from 2000-01-01T00:00:00, without leap seconds, tied to the monotonic clock.</summary>
    public sealed class MissionClock
    {
        /// <summary>False from start-up until the ground sets the time.</summary>
        public bool IsSet;

        /// <summary>Counts the settings, so that whatever was computed from the old time can be dropped.</summary>
        public int Revision;

        private long _offsetMilliseconds;

        public void Set(long utcMilliseconds, long atMicroseconds)
        {
            _offsetMilliseconds = utcMilliseconds - atMicroseconds / 1000;
            IsSet = true;
            Revision++;
        }

        /// <summary>Makes up for a jump of the monotonic clock.</summary>
        public void Shift(long milliseconds)
        {
            _offsetMilliseconds += milliseconds;
            Revision++;
        }

        public void Forget()
        {
            _offsetMilliseconds = 0;
            IsSet = false;
            Revision++;
        }

        /// <summary>UTC at a reading of the monotonic clock; while unset, the time since start-up.</summary>
        public long Milliseconds(long atMicroseconds) => _offsetMilliseconds + atMicroseconds / 1000;
    }
}
