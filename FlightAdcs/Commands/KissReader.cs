using FlightAdcs.Drivers.Ports;
using FlightAdcs.Telemetry;

namespace FlightAdcs.Commands
{
    /// <summary>Gathers KISS frames from a serial line, looking at a bounded number of bytes in each call.</summary>
    public sealed class KissReader
    {
        /// <summary>What <see cref="Poll"/> gives when no byte had arrived, and when some had but no frame ended.</summary>
        public const int Silence = -2, Unfinished = -1;

        private const int AwaitingType = -1, Discarding = -2;

        public readonly byte[] Packet;

        /// <summary>The KISS port of the latest frame.</summary>
        public int Port;

        /// <summary>Frames that were too long or were not data. One that never ends counts again at each poll.</summary>
        public int Rejected;

        private readonly ISerialLink _serial;
        private readonly byte[] _input;
        private int _next, _end;
        private int _length = AwaitingType;
        private bool _escaped, _ended;

        public KissReader(ISerialLink serial, int longestPacket, int bytesInPoll)
        {
            _serial = serial;
            Packet = new byte[longestPacket];
            _input = new byte[bytesInPoll];
        }

        /// <summary>The next poll would read the line again.</summary>
        public bool Drained => _next == _end;

        /// <summary>The length of the frame that is now in <see cref="Packet"/>, or a negative number if there is none.</summary>
        public int Poll()
        {
            byte[] input = _input;
            if (_next == _end)
            {
                _next = 0;
                _end = _serial.Read(input, 0, input.Length);
                if (_end <= 0)
                {
                    _end = 0;
                    return Silence;
                }
            }

            int next = _length == Discarding ? Discard() : _next;
            _next = _length == Discarding ? next : Gather(next);
            if (!_ended)
            {
                return Unfinished;
            }

            int length = _length;
            _ended = false;
            _length = AwaitingType;
            return length;
        }

        /// <summary>Passes over bytes as far as the next delimiter, in the tightest loop there can be.</summary>
        private int Discard()
        {
            byte[] input = _input;
            int i = _next, end = _end;
            while (i < end && input[i] != Kiss.End)
            {
                i++;
            }

            if (i < end)
            {
                _length = AwaitingType;
            }
            else if (_next == 0 && end == input.Length)
            {
                Rejected++;
            }

            return i;
        }

        /// <summary>Takes bytes into the packet until it ends or proves unfit. Returns where it stopped.</summary>
        private int Gather(int i)
        {
            byte[] input = _input, packet = Packet;
            int length = _length, room = packet.Length, end = _end;
            for (; i < end && length == AwaitingType; i++)
            {
                if (input[i] != Kiss.End)
                {
                    Port = input[i] >> 4;
                    _escaped = false;
                    length = (input[i] & 15) == 0 ? 0 : Discarding;
                }
            }

            bool escaped = _escaped;
            for (end = length < 0 ? i : end; i < end; i++)
            {
                int value = input[i];
                if (value == Kiss.End)
                {
                    _ended = true;
                    i++;
                    break;
                }

                if (escaped)
                {
                    escaped = false;
                    value = value == Kiss.EscapedEnd ? Kiss.End : value == Kiss.EscapedEscape ? Kiss.Escape : value;
                }
                else if (value == Kiss.Escape)
                {
                    escaped = true;
                    continue;
                }

                if (length == room)
                {
                    length = Discarding;
                    break;
                }

                packet[length++] = (byte)value;
            }

            Rejected += length == Discarding ? 1 : 0;
            _length = length;
            _escaped = escaped;
            return i;
        }
    }
}
