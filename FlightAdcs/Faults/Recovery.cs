using FlightAdcs.Telemetry;

namespace FlightAdcs.Faults
{
    /// <summary>
    /// Answers an exception or a lost number in three steps. First everything is made afresh from the parameters. A third
    /// strike brings safe mode for ten seconds. If that does not help, the board reboots, once its events have gone down.
    /// </summary>
    internal sealed class Recovery
    {
        private const int StrikesToStop = 3;
        private const int PauseMilliseconds = 10000, RebootMilliseconds = 15000, ForgetMilliseconds = 60000;

        /// <summary>There was a strike within the last minute, so <see cref="Step"/> is wanted in each cycle.</summary>
        public bool Watching;

        /// <summary>Settings and estimates are not to be used until they have been made afresh.</summary>
        public bool Repairing;

        /// <summary>Asks for that work to start, or to start again.</summary>
        public bool RepairWanted;

        private readonly FlightState _state;
        private readonly FaultBoard _faults;
        private int _strikes, _soundMilliseconds, _stoppedMilliseconds;
        private bool _stopped;

        public Recovery(FlightState state, FaultBoard faults)
        {
            _state = state;
            _faults = faults;
        }

        public void Strike(FlightEvent what, int detail)
        {
            Watching = Repairing = RepairWanted = true;
            _soundMilliseconds = 0;
            if (!_stopped)
            {
                _stopped = ++_strikes >= StrikesToStop;
                _faults.Link.Raise(what, detail, _strikes);
                _faults.Set(Fault.Software, _stopped, _strikes);
            }
        }

        public void LoseNumber(LostNumber where)
        {
            if (!Repairing)
            {
                Strike(FlightEvent.NumberLost, (int)where);
            }
        }

        /// <summary>Goes straight to the last step: only a start-up loads the parameters again.</summary>
        public void LoseParameters()
        {
            _strikes += StrikesToStop;
            _stoppedMilliseconds = _stoppedMilliseconds < PauseMilliseconds ? PauseMilliseconds : _stoppedMilliseconds;
            Strike(FlightEvent.NumberLost, (int)LostNumber.Parameters);
        }

        /// <summary>Returns true when it is time to reboot. It counts periods, as the clock may be what is failing.</summary>
        public bool Step()
        {
            int elapsed = _state.PeriodMicroseconds / 1000;
            _soundMilliseconds += elapsed;
            if (_stopped)
            {
                _stoppedMilliseconds += elapsed;
                _stopped = _soundMilliseconds < PauseMilliseconds;
                _faults.Set(Fault.Software, _stopped, 0);
            }
            else if (_soundMilliseconds >= ForgetMilliseconds)
            {
                _strikes = _stoppedMilliseconds = 0;
                Watching = false;
            }

            return _stoppedMilliseconds >= RebootMilliseconds;
        }
    }
}
