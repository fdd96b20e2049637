using FlightAdcs.Parameters;

namespace FlightAdcs.Telemetry
{
    /// <summary>When each periodic frame is next due, in microseconds of running time.</summary>
    internal sealed class Timetable
    {
        /// <summary>The entries, which are in the order of their APIDs.</summary>
        public const int Status = 0, Sensors = 1, Control = 2, Attitude = 3, Estimates = 4, History = 5;

        private const long Never = long.MaxValue;

        /// <summary>Cycles jitter, so a frame that is nearly due goes now and does not wait a whole cycle more.</summary>
        private const long EarlyMicroseconds = 20000;

        public readonly long[] Due = { Never, Never, Never, Never, Never, Never };

        /// <summary>Of the sensors, control, attitude and estimates frames, the one that is due first, and when.</summary>
        public int Routine = Sensors;
        public long RoutineDue = Never;

        /// <summary>The rate of all entries together.</summary>
        public double FramesPerMicrosecond;

        private readonly long[] _periods = new long[6];

        public void Configure(ParameterSet parameters, long now)
        {
            SetPeriod(Status, parameters.Get(Parameter.LinkStatusPeriod), now);
            SetPeriod(Sensors, parameters.Get(Parameter.LinkSensorsPeriod), now);
            SetPeriod(Control, parameters.Get(Parameter.LinkControlPeriod), now);
            SetPeriod(Attitude, parameters.Get(Parameter.LinkAttitudePeriod), now);
            SetPeriod(Estimates, parameters.Get(Parameter.LinkEstimatesPeriod), now);
            SetPeriod(History, parameters.Get(Parameter.LinkLogPeriod), now);
            FindRoutine();
            FramesPerMicrosecond = 0;
            foreach (long period in _periods)
            {
                FramesPerMicrosecond += period == 0 ? 0 : 1.0 / period;
            }
        }

        /// <summary>Moves an entry on by its period. One that has fallen behind goes to the back of the queue and does not catch up.</summary>
        public void Advance(int entry, long now)
        {
            long next = Due[entry] + _periods[entry];
            Due[entry] = next <= now ? now + 1 : next;
            if (entry == Routine)
            {
                FindRoutine();
            }
        }

        private void SetPeriod(int entry, double seconds, long now)
        {
            long period = (long)(seconds * 1e6 + 0.5);
            if (period != _periods[entry])
            {
                _periods[entry] = period;
                Due[entry] = period == 0 ? Never : now - EarlyMicroseconds;
            }
        }

        private void FindRoutine()
        {
            long[] due = Due;
            int first = due[Control] < due[Sensors] ? Control : Sensors;
            int second = due[Estimates] < due[Attitude] ? Estimates : Attitude;
            Routine = due[second] < due[first] ? second : first;
            RoutineDue = due[Routine];
        }
    }
}
