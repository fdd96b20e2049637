using System;
using FlightAdcs.Cycle;
using FlightAdcs.Drivers.Ports;
using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs.Commands
{
    /// <summary>Reads the uplink, lets through only commands that are signed and new, and has each one answered.</summary>
    internal sealed class Uplink
    {
        /// <summary>About one longest command, and a few scraps before it. They bound a cycle's work whatever arrives.</summary>
        private const int BytesInCycle = 64, PollsInCycle = 4;

        /// <summary>
        /// Anybody can send a forged or recorded frame, so answers to those are rationed: a burst of one longest upload,
        /// then a quarter of the downlink at most, and two a second.
        /// </summary>
        private const int RationBurst = CommandPacket.MostParts;
        private const double BytesForRation = 4 * (FrameWriter.FrameBytes + 4);
        private const double ShortestRationSeconds = 0.5;

        /// <summary>More bad frames than this within a minute are reported, once.</summary>
        private const int NoiseFrames = 8;
        private const long NoiseWindowMicroseconds = 60000000;

        /// <summary>A command has passed its checks. It is carried out in the next cycle, as both would be too much for one.</summary>
        public bool Waiting;

        /// <summary>The latest read found no byte.</summary>
        public bool Silent;

        private readonly long[] _recent = new long[8];
        private readonly KissReader _reader;
        private readonly SipHash _signer;
        private readonly CommandRunner _runner;
        private readonly ParameterStore _store;
        private readonly AnswerQueue _answers;
        private readonly FlightLog _log;
        private readonly IClock _clock;
        private readonly IWorkMeter? _meter;
        private long _identity;
        private int _argumentBytes;
        private long _receivedMicroseconds;
        private double _ration = RationBurst;
        private long _rationMicroseconds;
        private long _noiseMicroseconds;
        private int _noise;

        public Uplink(Hardware hardware, ParameterStore store, CommandRunner runner, AnswerQueue answers, FlightLog log, IWorkMeter? meter)
        {
            _reader = new KissReader(hardware.Serial, CommandPacket.Longest, BytesInCycle);
            _signer = CommandPacket.Signer(store.Defaults);
            _runner = runner;
            _store = store;
            _answers = answers;
            _log = log;
            _clock = hardware.Clock;
            _meter = meter;
            _recent[_recent.Length - 1] = store.LastCommand;
        }

        /// <summary>Reads what has arrived, as far as one command, and checks its tag and counter. Returns whether there was one.</summary>
        public bool Receive()
        {
            // With no room for an answer, bytes wait in the serial port.
            KissReader reader = _reader;
            int length = _answers.Count < AnswerQueue.Capacity ? reader.Poll() : KissReader.Silence;
            Silent = length == KissReader.Silence;
            if (Silent)
            {
                return false;
            }

            for (int polls = 1; !(0 <= length && reader.Port == 0 && CommandPacket.HasHeader(reader.Packet, length)); polls++)
            {
                reader.Rejected += length < 0 ? 0 : 1;
                length = KissReader.Unfinished;
                if (reader.Drained || polls == PollsInCycle)
                {
                    break;
                }

                length = reader.Poll();
            }

            if (reader.Rejected != 0)
            {
                _answers.Rejected += reader.Rejected;
                NoteNoise(reader.Rejected);
                reader.Rejected = 0;
            }

            _meter?.Done(Work.Uplink);
            if (length < 0)
            {
                return false;
            }

            Check(reader.Packet, length - CommandPacket.TagBytes);
            _meter?.Done(Work.Command);
            return true;
        }

        /// <summary>Carries out the command that is <see cref="Waiting"/>.</summary>
        public void Execute()
        {
            Waiting = false;
            bool held = _runner.Upload.Holds(_identity, _reader.Packet[CommandPacket.PartAt] >> 4);
            Result result = _runner.Run(_identity, _reader.Packet, _argumentBytes, _receivedMicroseconds);
            if (result == Result.Done)
            {
                _recent[_answers.Done++ & 7] = _identity;
                _store.Save(_identity);
            }

            Answer(result, _runner.Culprit, result == Result.Done || (result == Result.PartHeld && !held));
            _meter?.Done(Work.Command);
        }

        private void Check(byte[] packet, int signedBytes)
        {
            _receivedMicroseconds = _clock.Microseconds();
            _identity = CommandPacket.Identity(packet);
            _argumentBytes = signedBytes - CommandPacket.ArgumentAt;
            if (_signer.Of(packet, signedBytes) != BitConverter.ToInt64(packet, signedBytes))
            {
                NoteNoise(1);
                Answer(Result.BadTag, Parameter.None, false);
            }
            else if (_identity >> CommandPacket.NameBits <= _store.LastCommand >> CommandPacket.NameBits)
            {
                Answer(WasDone(_identity) ? Result.AlreadyDone : Result.OldCounter, Parameter.None, false);
            }
            else
            {
                Waiting = true;
            }
        }

        /// <param name="news">The frame changed something, so it cannot be a recording sent over and over.</param>
        private void Answer(Result result, Parameter culprit, bool news)
        {
            byte[] packet = _reader.Packet;
            _answers.Refused += result < Result.BadTag ? 0 : 1;
            if (news || TakeRation())
            {
                _answers.Add(_identity >> CommandPacket.NameBits, packet[CommandPacket.OpcodeAt], packet[CommandPacket.PartAt] >> 4, result, culprit);
            }
        }

        private bool WasDone(long identity)
        {
            for (int i = 0; i < _recent.Length; i++)
            {
                if (_recent[i] == identity)
                {
                    return identity != 0;
                }
            }

            return false;
        }

        private bool TakeRation()
        {
            long elapsed = _receivedMicroseconds - _rationMicroseconds;
            double seconds = BytesForRation / _store.Parameters.Get(Parameter.LinkBudget);
            double ration = _ration + (elapsed < 0 ? 0 : elapsed * 1e-6) / (seconds < ShortestRationSeconds ? ShortestRationSeconds : seconds);
            bool granted = 1 <= ration;
            _ration = (ration < RationBurst ? ration : RationBurst) - (granted ? 1 : 0);
            _rationMicroseconds = _receivedMicroseconds;
            return granted;
        }

        private void NoteNoise(int frames)
        {
            long now = _clock.Microseconds();
            if (now < _noiseMicroseconds || _noiseMicroseconds + NoiseWindowMicroseconds < now)
            {
                _noiseMicroseconds = now;
                _noise = 0;
            }

            bool reported = NoiseFrames < _noise;
            _noise += frames;
            if (!reported && NoiseFrames < _noise)
            {
                _log.Raise(FlightEvent.UplinkNoise, _answers.Rejected, 0);
            }
        }
    }
}
