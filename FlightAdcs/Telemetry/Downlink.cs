using FlightAdcs.Commands;
using FlightAdcs.Parameters;

namespace FlightAdcs.Telemetry
{
    /// <summary>Chooses at most one frame a cycle, by priority and within the link budget.</summary>
    internal sealed class Downlink
    {
        private const FrameType Nothing = 0;

        /// <summary>A longer step of the clock is a jump or a stall, and earns no more than one cycle does.</summary>
        private const long LongestStepMicroseconds = 4000000;

        /// <summary>The longest time for which the timetable goes unread.</summary>
        private const int LongestRestMicroseconds = 1000000;

        /// <summary>A frame without escapes, on the line.</summary>
        private const int UsualBytes = FrameWriter.FrameBytes + 3;

        /// <summary>Cycles in which nothing will fall due, so that <see cref="Step"/> need not be called unless there is news.</summary>
        public int QuietCycles;

        private readonly Timetable _timetable = new();
        private readonly FrameWriter _writer;
        private readonly FlightState _state;
        private readonly ParameterSet _parameters;
        private readonly StateFrames _frames;
        private readonly FlightLog _log;
        private readonly ReadBack _readBack;
        private readonly AnswerQueue _answers;
        private int _revision;
        private double _bytesPerMicrosecond;
        private double _creditBytes;
        private long _lastMicroseconds;
        private long _uptimeMicroseconds;
        private FrameType _packed;
        private bool _playbackHadTurn;

        /// <summary>True at first, so that the boot event leads a recording.</summary>
        private bool _statusHadTurn = true;

        public Downlink(FrameWriter writer, FlightState state, ParameterStore store, FlightLog log, ReadBack readBack, AnswerQueue answers, long now)
        {
            _writer = writer;
            _state = state;
            _parameters = store.Parameters;
            _frames = new StateFrames(writer, state, store, answers);
            _log = log;
            _readBack = readBack;
            _answers = answers;
            _lastMicroseconds = now;
        }

        /// <summary>Logs a record, or packs or sends a frame, if one is due. Returns whether it did. A cycle that is skipped loses no budget.</summary>
        /// <param name="hasRoom">The cycle has time both to pack a frame and to send it.</param>
        public bool Step(long now, bool hasRoom)
        {
            long elapsed = now - _lastMicroseconds;
            if (elapsed < 0 || LongestStepMicroseconds < elapsed)
            {
                elapsed = _state.PeriodMicroseconds;
            }

            _lastMicroseconds = now;
            long uptime = _uptimeMicroseconds += elapsed;
            if (_revision != _parameters.Revision)
            {
                Configure();
            }

            double credit = _creditBytes + elapsed * _bytesPerMicrosecond;
            _creditBytes = credit = credit < FrameWriter.LongestOnLine + UsualBytes ? credit : FrameWriter.LongestOnLine + UsualBytes;
            FrameType type = _packed;
            if (type == Nothing)
            {
                if (_timetable.Due[Timetable.History] <= uptime)
                {
                    _timetable.Advance(Timetable.History, uptime);
                    _frames.History(now);
                    _log.KeepHistory();
                    return true;
                }

                // The credit must cover a frame in which every byte is escaped, so the budget is never overdrawn.
                type = credit < FrameWriter.LongestOnLine ? Nothing : Choose(now, uptime);
                if (type == Nothing)
                {
                    QuietCycles = credit < FrameWriter.LongestOnLine || _answers.Count != 0 ? 0 : CyclesUntilDue(uptime);
                    return false;
                }

                // While the rates leave room, a periodic frame is packed now and sent in the next cycle, to halve the peak work.
                if (!hasRoom && type <= FrameType.Estimates && _timetable.FramesPerMicrosecond * _state.PeriodMicroseconds < 0.3)
                {
                    _packed = type;
                    return true;
                }
            }

            _packed = Nothing;
            _creditBytes = credit - _writer.Send(type);
            _statusHadTurn = type == FrameType.Status;
            if (hasRoom && !(_log.EventWaiting || _readBack.Waiting || _log.Playing) && _answers.Count == 0)
            {
                QuietCycles = CyclesUntilDue(uptime);
            }

            return true;
        }

        /// <summary>Whether the next step, after the quiet cycles, may pack a sensors frame.</summary>
        public bool SensorsAreNext() =>
            _packed == Nothing && _timetable.Due[Timetable.Sensors] <= _uptimeMicroseconds + (2 * QuietCycles + 3) * (long)_state.PeriodMicroseconds / 2;

        private int CyclesUntilDue(long uptime)
        {
            long[] due = _timetable.Due;
            long next = due[Timetable.Status] < due[Timetable.History] ? due[Timetable.Status] : due[Timetable.History];
            long wait = (_timetable.RoutineDue < next ? _timetable.RoutineDue : next) - uptime;
            int period = _state.PeriodMicroseconds;
            return 0 < period && 0 < wait ? (wait < LongestRestMicroseconds ? (int)wait : LongestRestMicroseconds) / period : 0;
        }

        private void Configure()
        {
            if ((_parameters.ChangedSince(_revision) & ParameterGroups.Link) != 0)
            {
                _bytesPerMicrosecond = _parameters.Get(Parameter.LinkBudget) * 1e-6;
                _timetable.Configure(_parameters, _uptimeMicroseconds);
            }

            _revision = _parameters.Revision;
        }

        /// <summary>Puts the most urgent frame into the writer. Status and playback never take two turns running from a frame that waits.</summary>
        private FrameType Choose(long now, long uptime)
        {
            bool statusDue = _timetable.Due[Timetable.Status] <= uptime;
            if (statusDue && !_statusHadTurn)
            {
                return Status(now, uptime);
            }

            if (_answers.Count != 0 && _answers.TryTake(_writer.Frame))
            {
                _writer.Stamp(_writer.Frame, now);
                return FrameType.Answer;
            }

            if (_log.EventWaiting)
            {
                _log.TakeEvent();
                return FrameType.Event;
            }

            if (_readBack.Waiting)
            {
                _readBack.Take(_writer.Frame);
                _writer.Stamp(_writer.Frame, now);
                return FrameType.Parameter;
            }

            if (_timetable.RoutineDue <= uptime && (_playbackHadTurn || !_log.Playing))
            {
                FrameType routine = Routine(now, uptime);
                if (routine != Nothing)
                {
                    _playbackHadTurn = false;
                    return routine;
                }
            }

            if (_log.Playing)
            {
                _playbackHadTurn = true;
                return _log.TakePlayback();
            }

            return statusDue ? Status(now, uptime) : Nothing;
        }

        private FrameType Status(long now, long uptime)
        {
            _timetable.Advance(Timetable.Status, uptime);
            _frames.Status(now, uptime);
            return FrameType.Status;
        }

        private FrameType Routine(long now, long uptime)
        {
            int entry = _timetable.Routine;
            _timetable.Advance(entry, uptime);
            switch (entry)
            {
                case Timetable.Sensors:
                    _frames.Sensors(now);
                    return FrameType.Sensors;
                case Timetable.Control:
                    _frames.Control(now);
                    return FrameType.Control;
                case Timetable.Estimates:
                    _frames.Estimates(now);
                    return FrameType.Estimates;
                case Timetable.Attitude when _state.Navigation.AttitudeValid:
                    _frames.Attitude();
                    return FrameType.Attitude;
                default:
                    return _timetable.RoutineDue <= uptime ? Routine(now, uptime) : Nothing;
            }
        }
    }
}
