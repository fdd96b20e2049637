using FlightAdcs.Commands;
using FlightAdcs.Cycle;
using FlightAdcs.Drivers.Ports;
using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs
{
    /// <summary>
    /// The cycle's whole contact with the ground: commands in, telemetry out, and the parameters that persist. A cycle
    /// that checks or runs a command sends no frame, and the next reads no uplink, so neither direction can starve the other.
    /// </summary>
    public sealed class GroundLink
    {
        /// <summary>The stored parameters, with the defaults behind them.</summary>
        public readonly ParameterSet Parameters;

        private readonly FlightState _state;
        private readonly IClock _clock;
        private readonly IWorkMeter _meter;
        private readonly FlightLog _log;
        private readonly ParameterStore _store;
        private readonly AnswerQueue _answers;
        private readonly CommandRunner _runner;
        private readonly Uplink _uplink;
        private readonly Downlink _downlink;
        private bool _busyWithCommand;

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

        /// <summary>Reads a bounded part of the uplink, or carries out the command just read. Call it first of the three.</summary>
        public void Listen()
        {
            if (_uplink.Waiting)
            {
                _uplink.Execute();
            }
            else
            {
                _busyWithCommand = !_busyWithCommand && !_runner.RebootWaiting && _uplink.Receive();
            }
        }

        /// <summary>Sends at most one frame.</summary>
        public void Report()
        {
            if (!_busyWithCommand && _downlink.Step(_clock.Microseconds()))
            {
                _meter.Done(Work.Frame);
            }

            _meter.Done(Work.Report);
        }

        /// <summary>Takes a pending change one step toward storage. Call it with the coils off. Returns whether it wrote, which blocks.</summary>
        public bool Persist()
        {
            if (_runner.RebootWaiting && _answers.Count == 0 && (!_store.Pending || _store.Failing))
            {
                _runner.RebootWaiting = false;
                _state.RebootRequested = true;
            }

            if (!_store.Pending || _busyWithCommand || !_store.TakeTurn())
            {
                return false;
            }

            bool wrote = _store.Step();
            _meter.Done(Work.Store);
            return wrote;
        }

        /// <summary>Logs an event, and queues it for sending.</summary>
        public void Raise(FlightEvent what, int detail, double value) => _log.Raise(what, detail, value);
    }
}
