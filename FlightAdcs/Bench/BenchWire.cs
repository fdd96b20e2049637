using System;
using FlightAdcs.Commands;
using FlightAdcs.Drivers.Ports;
using FlightAdcs.Telemetry;

namespace FlightAdcs.Bench
{
    /// <summary>The packets of the bench. docs/bench.md lists their contents.</summary>
    public enum BenchMessage
    {
        None = 0,
        Hello = 1,
        Parameter = 2,
        Start = 3,
        Stop = 4,
        Probe = 5,
        Field = 6,
        Cycle = 7,

        /// <summary>From the board: no flight is under way.</summary>
        Idle = 8,
    }

    /// <summary>
    /// One end of the bench's cable: packets of a type, a sequence number, contents and a CRC, on KISS port 1. The PC
    /// sends each packet until the board answers with its sequence number; the board answers a repeat from memory.
    /// </summary>
    public sealed class BenchWire
    {
        /// <summary>Both ends must have the same.</summary>
        public const int Version = 1;

        private const int Port = 1, LongestPacket = 320, HeadBytes = 2, CrcBytes = 2;

        /// <summary>Of the latest packet received.</summary>
        public int Sequence;

        private readonly ISerialLink _serial;
        private readonly ISerialLink? _telemetry;
        private readonly KissReader _reader;
        private readonly byte[] _packet = new byte[LongestPacket];
        private readonly byte[] _line = new byte[2 * LongestPacket + 3];
        private readonly byte[] _scratch = new byte[2 * LongestPacket + 3];
        private int _length, _lineLength;
        private int _next, _end;

        /// <param name="telemetry">Gets the packets of KISS port 0, without their framing.</param>
        public BenchWire(ISerialLink serial, ISerialLink? telemetry)
        {
            _serial = serial;
            _telemetry = telemetry;
            _reader = new KissReader(serial, LongestPacket, 128);
        }

        /// <summary>The type of the next sound packet that has arrived, whose contents can then be taken in order.</summary>
        public BenchMessage Poll()
        {
            int length;
            do
            {
                length = _reader.Poll();
                byte[] packet = _reader.Packet;
                if (0 < length && _reader.Port == 0)
                {
                    _telemetry?.Write(packet, 0, length);
                }
                else if (HeadBytes + CrcBytes <= length && _reader.Port == Port && HasCrc(packet, length - CrcBytes))
                {
                    Sequence = packet[1];
                    _next = HeadBytes;
                    _end = length - CrcBytes;
                    return (BenchMessage)packet[0];
                }
            }
            while (!_reader.Drained);
            return BenchMessage.None;
        }

        /// <summary>A signed number of 1 to 4 bytes; 0 beyond the packet's end.</summary>
        public int Take(int bytes)
        {
            int value = 0;
            for (int i = 0; i < bytes; i++)
            {
                value = value << 8 | (_next < _end ? _reader.Packet[_next++] : 0);
            }

            return value << 32 - 8 * bytes >> 32 - 8 * bytes;
        }

        public double TakeDouble() => BitConverter.Int64BitsToDouble((long)Take(4) << 32 | Take(4) & 0xFFFFFFFFL);

        /// <summary>A whole number of steps in four bytes.</summary>
        public double TakeSteps(double step) => Take(4) * step;

        public void Begin(BenchMessage type)
        {
            _packet[0] = (byte)type;
            _length = HeadBytes;
        }

        public void Put(int value, int bytes)
        {
            for (int shift = 8 * bytes - 8; 0 <= shift; shift -= 8)
            {
                _packet[_length++] = (byte)(value >> shift);
            }
        }

        public void PutDouble(double value)
        {
            long bits = BitConverter.DoubleToInt64Bits(value);
            Put((int)(bits >> 32), 4);
            Put((int)bits, 4);
        }

        /// <summary>A value that does not fit, or is not a number, goes as the greatest that does.</summary>
        public void PutSteps(double value, double step)
        {
            double steps = value / step;
            Put(-2e9 < steps && steps < 2e9 ? (int)(steps < 0 ? steps - 0.5 : steps + 0.5) : steps < 0 ? -int.MaxValue : int.MaxValue, 4);
        }

        public void Send(int sequence)
        {
            _packet[1] = (byte)sequence;
            _lineLength = Kiss.Frame(Port, _packet, _length, _line);
            Resend();
        }

        public void Resend() => _serial.Write(_line, 0, _lineLength);

        /// <summary>Framing a packet writes its CRC, so the flight image needs no code of its own for checking one.</summary>
        private bool HasCrc(byte[] packet, int length)
        {
            int high = packet[length], low = packet[length + 1];
            Kiss.Frame(Port, packet, length, _scratch);
            return packet[length] == high && packet[length + 1] == low;
        }
    }
}
