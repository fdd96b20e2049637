using FlightAdcs.Commands;
using FlightAdcs.Cycle;
using FlightAdcs.Drivers.Ports;
using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs
{
    /// <summary>
    /// The cycle's whole contact with the ground: commands in, telemetry out, and the parameters that persist. It does one
    /// large job a cycle. The cycle after a command reads no uplink, and frames and storage take turns, so none can starve.
    /// </summary>
    public sealed class GroundLink
    {
        /// <summary>A silent line is read every fourth cycle. The port's buffer holds what arrives meanwhile.</summary>
        internal const int DeafCycles = 3;

        /// <summary>The stored parameters, with the defaults behind them.</summary>
        public readonly ParameterSet Parameters;

        /// <summary>The next <see cref="Step"/> may pack a sensors frame, so the panels are worth reading before it.</summary>
        public bool SensorsDue = true;

        /// <summary>This cycle checks or carries out a command, so other slow work had better wait.</summary>
        public bool BusyWithCommand;

        /// <summary><see cref="Persist"/> may have something to do.</summary>
        public bool PersistDue = true;

        /// <summary>No filter shares the cycle, so a frame can be packed and sent in the same one.</summary>
        internal bool HasRoom;

        /// <summary>The last turn went to building what is to be stored, which is more work than a frame.</summary>
        internal bool Stored;

        private readonly FlightState _state;
        private readonly IClock _clock;
        private readonly IWorkMeter? _meter;
        private readonly FlightLog _log;
        private readonly ParameterStore _store;
        private readonly AnswerQueue _answers;
        private readonly CommandRunner _runner;
        private readonly Uplink _uplink;
        private readonly Downlink _downlink;
        private Job _job;
        private int _deafCycles;
        private bool _frameHadTurn;
        private bool _sensorsAreNext;

        /// <summary>Loads the stored parameters. It keeps <paramref name="defaults"/>, and never changes them.</summary>
        public GroundLink(Hardware hardware, ParameterSet defaults, FlightState state, IWorkMeter? meter)
        {
            _state = state;
            _clock = hardware.Clock;
            _meter = meter;
            var writer = new FrameWriter(hardware.Serial, state.Clock);
            _log = new FlightLog(writer, state, _clock);
            _store = new ParameterStore(hardware.Store, defaults, _log);
            Parameters = _store.Parameters;
            _answers = new AnswerQueue(_store);
            var readBack = new ReadBack(Parameters);
            _runner = new CommandRunner(_store, state, _log, readBack);
            _uplink = new Uplink(hardware, _store, _runner, _answers, _log, meter);
            _downlink = new Downlink(writer, state, _store, _log, readBack, _answers, _clock.Microseconds());
        }

        /// <summary>The stage that a command has reached in this cycle.</summary>
        private enum Job
        {
            None,
            Check,
            Command,

            /// <summary>A command that changed parameters.</summary>
            Setting,

            /// <summary>The cycle after that, in which the rest of the software takes them up.</summary>
            Reconfiguring,
        }

        /// <summary>
        /// Reads a bounded part of the uplink, or carries out the command just read. If there was none, it packs or sends one frame,
        /// or builds a part of what is to be stored. Returns false if it did not get to look at those.
        /// </summary>
        public bool Step(bool mayReport)
        {
            if (_job != Job.None)
            {
                FollowCommand();
            }
            else if (--_deafCycles < 0 && !_runner.RebootWaiting)
            {
                _job = (BusyWithCommand = _uplink.Receive()) ? Job.Check : Job.None;
                _deafCycles = _uplink.Silent ? DeafCycles : 0;
            }

            if (!mayReport)
            {
                return false;
            }

            Downlink downlink = _downlink;
            if (0 < downlink.QuietCycles)
            {
                SensorsDue = --downlink.QuietCycles == 0 && _sensorsAreNext;
            }
            else if (!BusyWithCommand)
            {
                TakeTurns();
                return true;
            }

            return false;
        }

        /// <summary>Writes a slot if one is ready, which blocks, and asks for a commanded reboot once it is safe. Call it with the coils off.</summary>
        public void Persist()
        {
            if (_runner.RebootWaiting && _answers.Count == 0 && (!_store.Pending || _store.Failing))
            {
                _runner.RebootWaiting = false;
                _state.RebootRequested = true;
            }

            if (_store.Pending)
            {
                _store.Write();
            }

            PersistDue = _store.Pending || _runner.RebootWaiting;
        }

        /// <summary>Logs an event, and queues it for sending.</summary>
        public void Raise(FlightEvent what, int detail, double value)
        {
            _log.Raise(what, detail, value);
            _downlink.QuietCycles = 0;
        }

        private void FollowCommand()
        {
            Job previous = _job;
            _job = previous == Job.Setting ? Job.Reconfiguring : Job.None;
            if (_uplink.Waiting)
            {
                int revision = Parameters.Revision;
                PersistDue = true;
                _uplink.Execute();
                _job = revision == Parameters.Revision ? Job.Command : Job.Setting;
            }

            BusyWithCommand = _job != Job.None;
            SensorsDue = true;
            _downlink.QuietCycles = 0;
        }

        private void TakeTurns()
        {
            Downlink downlink = _downlink;
            _frameHadTurn = !(_frameHadTurn && _store.Building) && downlink.Step(_clock.Microseconds(), HasRoom);
            Stored = !_frameHadTurn && _store.Building;
            if (_frameHadTurn)
            {
                _meter?.Done(Work.Frame);
            }
            else if (Stored)
            {
                downlink.QuietCycles = 0;
                _store.Build();
                _meter?.Done(Work.Store);
            }

            _sensorsAreNext = downlink.SensorsAreNext();
            SensorsDue = downlink.QuietCycles == 0 && _sensorsAreNext;
            _meter?.Done(Work.Report);
        }
    }
}
