using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Telemetry
{
    /// <summary>
    /// The on-board log and its playback. Events have a ring of their own, so that a storm of them cannot push out
    /// the history; that ring is also the queue of events still to send.
    /// </summary>
    internal sealed class FlightLog
    {
        /// <summary>At one a minute, two orbits of up to 112 minutes.</summary>
        public const int HistoryRecords = 224;
        public const int EventRecords = 32;

        public bool EventWaiting;
        public bool Playing;

        private readonly RecordRing _history = new(HistoryRecords);
        private readonly RecordRing _events = new(EventRecords);

        /// <summary>An event can be raised while the writer holds a frame that is still to be sent.</summary>
        private readonly byte[] _raised = new byte[FrameWriter.FrameBytes];
        private readonly FrameWriter _writer;
        private readonly FlightState _state;
        private readonly IClock _clock;
        private int _nextToSend;
        private int _playEvent, _playEventEnd;
        private int _playHistory, _playHistoryEnd;
        private int _played;

        public FlightLog(FrameWriter writer, FlightState state, IClock clock)
        {
            _writer = writer;
            _state = state;
            _clock = clock;
        }

        public void Raise(FlightEvent what, int detail, double value)
        {
            PackEvent(_raised, what, detail, value);
            _events.Add(_raised);
            EventWaiting = true;
        }

        /// <summary>Keeps the history frame that the writer holds.</summary>
        public void KeepHistory() => _history.Add(_writer.Frame);

        /// <summary>Puts the oldest event not yet sent into the writer, or word of those that were overwritten first.</summary>
        public void TakeEvent()
        {
            int lost = _events.Oldest - _nextToSend;
            if (0 < lost)
            {
                // Half of the ring is given up, so that a storm that goes on cannot fill the link with these notices alone.
                lost += EventRecords / 2;
                PackEvent(_writer.Frame, FlightEvent.EventsLost, lost, 0);
                _nextToSend += lost;
                return;
            }

            _events.Read(_nextToSend++, _writer.Frame);
            EventWaiting = _nextToSend < _events.Next;
        }

        /// <summary>Starts to play the events and the latest records of history; none stops the playback.</summary>
        public void Play(int records)
        {
            Playing = 0 < records;
            _played = 0;
            _playEvent = _events.Oldest;
            _playEventEnd = _events.Next;
            _playHistory = _history.Next - records;
            _playHistoryEnd = _history.Next;
        }

        /// <summary>Puts the next frame of the playback into the writer. The last is the event that says it is over.</summary>
        public FrameType TakePlayback()
        {
            // Records that were overwritten meanwhile are passed over.
            _playEvent = _playEvent < _events.Oldest ? _events.Oldest : _playEvent;
            _playHistory = _playHistory < _history.Oldest ? _history.Oldest : _playHistory;
            FrameType type = FrameType.Event;
            if (_playEvent < _playEventEnd)
            {
                _events.Read(_playEvent++, _writer.Frame);
            }
            else if (_playHistory < _playHistoryEnd)
            {
                _history.Read(_playHistory++, _writer.Frame);
                type = FrameType.History;
            }
            else
            {
                Playing = false;
                PackEvent(_writer.Frame, FlightEvent.PlaybackDone, _played, 0);
                return type;
            }

            _played++;
            _writer.MarkPlayback();
            return type;
        }

        private void PackEvent(byte[] frame, FlightEvent what, int detail, double value)
        {
            _writer.Stamp(frame, _clock.Microseconds());
            FramePacker.Event(frame, (int)what, detail, value, (int)_state.Mode);
        }
    }
}
