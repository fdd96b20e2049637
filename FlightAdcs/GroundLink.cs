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
        /// <summary>A silent line is read every third cycle. The port's buffer holds what arrives meanwhile.</summary>
        private const int DeafCycles = 2;

        /// <summary>The stored parameters, with the defaults behind them.</summary>
        public readonly ParameterSet Parameters;

        /// <summary>The next <see cref="Report"/> may pack a sensors frame, so the panels are worth reading before it.</summary>
        public bool SensorsDue = true;

        private readonly FlightState _state;
        private readonly IClock _clock;
        private readonly IWorkMeter _meter;
        private readonly FlightLog _log;
        private readonly ParameterStore _store;
        private readonly AnswerQueue _answers;
        private readonly CommandRunner _runner;
        private readonly Uplink _uplink;
        private readonly Downlink _downlink;
        private Job _job;
        private int _deafCycles;
        private bool _storeWaited;
        private bool _sensorsAreNext;

        /// <summary>Loads the stored parameters. It keeps <paramref name="defaults"/>, and never changes them.</summary>
        public GroundLink(Hardware hardware, ParameterSet defaults, FlightState state, IWorkMeter meter)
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

        /// <summary>What this cycle has been spent on.</summary>
        private enum Job
        {
            None,
            Frame,
            Check,
            Command,

            /// <summary>A command that changed parameters.</summary>
            Setting,

            /// <summary>The cycle after that, in which the rest of the software takes them up.</summary>
            Reconfiguring,
        }

        /// <summary>Reads a bounded part of the uplink, or carries out the command just read. Call it first of the three.</summary>
        public void Listen()
        {
            Job previous = _job;
            _job = Job.None;
            if (previous == Job.Check && _uplink.Waiting)
            {
                int revision = Parameters.Revision;
                _job = Job.Command;
                _uplink.Execute();
                _job = revision == Parameters.Revision ? Job.Command : Job.Setting;
            }
            else if (previous == Job.Setting)
            {
                _job = Job.Reconfiguring;
            }
            else if (Job.Check <= previous)
            {
                _downlink.QuietCycles = 0;
            }
            else if (--_deafCycles < 0 && !_runner.RebootWaiting)
            {
                _job = _uplink.Receive() ? Job.Check : Job.None;
                _deafCycles = _uplink.Silent ? DeafCycles : 0;
            }
        }

        /// <summary>Packs or sends at most one frame.</summary>
        public void Report()
        {
            Downlink downlink = _downlink;
            if (downlink.BusyMaxMicroseconds < _state.BusyMicroseconds)
            {
                downlink.BusyMaxMicroseconds = _state.BusyMicroseconds;
            }

            if (0 < downlink.QuietCycles)
            {
                SensorsDue = --downlink.QuietCycles == 0 && _sensorsAreNext;
            }
            else if (_job == Job.None && !_storeWaited)
            {
                if (downlink.Step(_clock.Microseconds()))
                {
                    _job = Job.Frame;
                    _meter.Done(Work.Frame);
                }

                _sensorsAreNext = downlink.SensorsAreNext();
                SensorsDue = downlink.QuietCycles == 0 && _sensorsAreNext;
            }
            else
            {
                SensorsDue = true;
            }

            _meter.Done(Work.Report);
        }

        /// <summary>Takes a pending change one step toward storage. Call it with the coils off. Returns whether it wrote, which blocks.</summary>
        public bool Persist() => (_store.Pending || _runner.RebootWaiting) && StoreOrReboot();

        /// <summary>Logs an event, and queues it for sending.</summary>
        public void Raise(FlightEvent what, int detail, double value)
        {
            _log.Raise(what, detail, value);
            _downlink.QuietCycles = 0;
        }

        private bool StoreOrReboot()
        {
            if (_runner.RebootWaiting && _answers.Count == 0 && (!_store.Pending || _store.Failing))
            {
                _runner.RebootWaiting = false;
                _state.RebootRequested = true;
            }

            bool due = _store.Pending && _store.TakeTurn();
            _storeWaited = due && (_job == Job.Frame || (_storeWaited && _job != Job.None));
            if (!due || _job != Job.None)
            {
                return false;
            }

            bool wrote = _store.Step();
            _meter.Done(Work.Store);
            return wrote;
        }
    }
}
