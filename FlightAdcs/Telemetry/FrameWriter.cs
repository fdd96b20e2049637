using FlightAdcs.Cycle;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Telemetry
{
    /// <summary>The one frame under construction, and its way onto the serial line as a CCSDS Space Packet.</summary>
    internal sealed class FrameWriter
    {
        public const int FrameBytes = 32;
        public const int LongestOnLine = 2 * FrameBytes + 3;

        /// <summary>The time and the payload, which are what the log keeps of a frame.</summary>
        public const int RecordStart = 6, RecordBytes = 24;

        private const int PlaybackFlag = 0x10, ClockSetFlag = 0x08;

        public readonly byte[] Frame = new byte[FrameBytes];

        private readonly byte[] _line = new byte[LongestOnLine];
        private readonly ushort[] _sequence = new ushort[FramePacker.Types];
        private readonly ISerialLink _serial;
        private readonly MissionClock _clock;

        public FrameWriter(ISerialLink serial, MissionClock clock)
        {
            _serial = serial;
            _clock = clock;

            // Telemetry with a secondary header; the length field counts the bytes after the primary header, less one.
            Frame[0] = 0x08;
            Frame[5] = FrameBytes - 7;
        }

        /// <summary>Gives a frame the time of a reading of the monotonic clock.</summary>
        public void Stamp(byte[] frame, long microseconds)
        {
            long time = _clock.Milliseconds(microseconds);
            time = time < 0 ? 0 : time;
            int high = (int)(time >> 24), low = (int)(time & 0xFFFFFF);
            frame[6] = (byte)(FramePacker.Version << 5 | (_clock.IsSet ? ClockSetFlag : 0) | high >> 16 & 7);
            frame[7] = (byte)(high >> 8);
            frame[8] = (byte)high;
            frame[9] = (byte)(low >> 16);
            frame[10] = (byte)(low >> 8);
            frame[11] = (byte)low;
        }

        public void MarkPlayback() => Frame[6] = (byte)(Frame[6] | PlaybackFlag);

        /// <summary>Numbers the frame and sends it. Returns the bytes that it took on the line.</summary>
        public int Send(FrameType type)
        {
            byte[] frame = Frame;
            int index = (int)type - FramePacker.FirstApid, sequence = _sequence[index];
            _sequence[index] = (ushort)(sequence + 1 & 0x3FFF);
            frame[1] = (byte)type;
            frame[2] = (byte)(0xC0 | sequence >> 8);
            frame[3] = (byte)sequence;
            int length = Kiss.Frame(0, frame, FrameBytes - 2, _line);
            _serial.Write(_line, 0, length);
            return length;
        }
    }
}
