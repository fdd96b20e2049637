using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs.Commands
{
    /// <summary>Carries out commands whose tag and counter have been checked. A refusal changes nothing.</summary>
    internal sealed class CommandRunner
    {
        public readonly Upload Upload;

        /// <summary>The parameter that the latest refusal was about.</summary>
        public Parameter Culprit;

        /// <summary>A reboot was commanded, and waits for its counter to be stored and its answer sent.</summary>
        public bool RebootWaiting;

        private readonly ParameterStore _store;
        private readonly FlightState _state;
        private readonly FlightLog _log;
        private readonly ReadBack _readBack;

        public CommandRunner(ParameterStore store, FlightState state, FlightLog log, ReadBack readBack)
        {
            Upload = new Upload(store.Parameters);
            _store = store;
            _state = state;
            _log = log;
            _readBack = readBack;
        }

        public Result Run(long identity, byte[] packet, int argumentBytes, long receivedMicroseconds)
        {
            var opcode = (Opcode)packet[CommandPacket.OpcodeAt];
            int part = packet[CommandPacket.PartAt] >> 4, parts = packet[CommandPacket.PartAt] & 15;
            Culprit = Parameter.None;
            if (!CommandLimits.IsKnown(opcode))
            {
                return Result.UnknownCommand;
            }

            if (parts <= part || (parts != 1 && opcode != Opcode.Set))
            {
                return Result.Malformed;
            }

            if (opcode == Opcode.Set)
            {
                Result result = Upload.Take(identity, part, parts, packet, argumentBytes);
                Culprit = Upload.Culprit;
                return result;
            }

            if (opcode == Opcode.Get)
            {
                return Get(packet, CommandPacket.ArgumentAt + argumentBytes);
            }

            if (argumentBytes != (CommandLimits.TakesNumber(opcode) ? 8 : 0))
            {
                return Result.Malformed;
            }

            long number = argumentBytes == 0 ? 0 : BigEndian.ReadLong(packet, CommandPacket.ArgumentAt);
            return CommandLimits.Allows(opcode, number) ? Act(opcode, number, receivedMicroseconds) : Result.OutOfRange;
        }

        private Result Act(Opcode opcode, long number, long receivedMicroseconds)
        {
            switch (opcode)
            {
                case Opcode.Time:
                case Opcode.ShiftTime:
                    return SetClock(opcode == Opcode.ShiftTime, number, receivedMicroseconds);
                case Opcode.Playback:
                    _log.Play(number == 0 ? 0 : (int)(60 * number / _store.Parameters.Get(Parameter.LinkLogPeriod)) + 1);
                    break;
                case Opcode.SelfTest:
                    _state.SelfTestRequested = true;
                    break;
                case Opcode.ClearFaults:
                    _state.ClearFaultsRequested = true;
                    break;
                case Opcode.Defaults:
                    _store.Parameters.CopyFrom(_store.Defaults);
                    break;
                case Opcode.Reboot:
                    RebootWaiting = true;
                    break;
            }

            return Result.Done;
        }

        private Result SetClock(bool shift, long milliseconds, long atMicroseconds)
        {
            bool wasSet = _state.Clock.IsSet;
            if (shift && !wasSet)
            {
                return Result.ClockUnset;
            }

            // On average a command has waited for half the time between readings of a quiet line.
            atMicroseconds -= (GroundLink.DeafCycles + 1) / 2 * _state.PeriodMicroseconds;
            long old = _state.Clock.Milliseconds(atMicroseconds);
            long utc = shift ? old + milliseconds : milliseconds;
            if (!CommandLimits.Allows(Opcode.Time, utc))
            {
                return Result.OutOfRange;
            }

            _state.TimeSetCycle = _state.Cycles;
            _state.Clock.Set(utc, atMicroseconds);
            _log.Raise(FlightEvent.ClockSet, 0, wasSet ? (utc - old) / 1000.0 : 0);
            return Result.Done;
        }

        private Result Get(byte[] packet, int end)
        {
            for (int at = CommandPacket.ArgumentAt; at < end; at++)
            {
                int id = packet[at];
                if ((ParameterLayout.Readable[id >> 5] >> (id & 31) & 1) == 0)
                {
                    Culprit = (Parameter)id;
                    return Culprit == Parameter.LinkKey ? Result.Secret : Result.UnknownParameter;
                }
            }

            if (end == CommandPacket.ArgumentAt)
            {
                _readBack.RequestAll();
            }

            for (int at = CommandPacket.ArgumentAt; at < end; at++)
            {
                _readBack.Request(packet[at]);
            }

            return Result.Done;
        }
    }
}
