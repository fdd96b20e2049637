using System;

namespace FlightAdcs.Telemetry
{
    /// <summary>Puts packets on a serial line: a CRC-16/CCITT after each, and KISS framing around it.</summary>
    public static class Kiss
    {
        public const byte End = 0xC0;
        public const byte Escape = 0xDB;
        public const byte EscapedEnd = 0xDC;
        public const byte EscapedEscape = 0xDD;

        private static readonly ushort[] CrcTable = MakeCrcTable();

        /// <summary>
        /// Frames the first <paramref name="length"/> bytes of a packet, and writes their CRC into its next two.
        /// Returns the bytes used in <paramref name="line"/>: at most twice the packet with its CRC, plus three.
        /// </summary>
        public static int Frame(int port, byte[] packet, int length, byte[] line)
        {
            // One pass finds the CRC and the rare bytes to escape. The runs between those are copied natively.
            // The CRC is kept with its bytes swapped, which saves a shift for every byte.
            ushort[] table = CrcTable;
            int crc = 0xFFFF, used = 2, copied = 0;
            for (int i = 0; i < length; i++)
            {
                int value = packet[i];
                crc = crc >> 8 ^ table[crc & 0xFF ^ value];
                if (End <= value && (value == End || value == Escape))
                {
                    Array.Copy(packet, copied, line, used, i - copied);
                    used = Put(line, used + i - copied, value);
                    copied = i + 1;
                }
            }

            Array.Copy(packet, copied, line, used, length - copied);
            packet[length] = (byte)crc;
            packet[length + 1] = (byte)(crc >> 8);
            used = Put(line, Put(line, used + length - copied, crc & 0xFF), crc >> 8);
            line[0] = End;
            line[1] = (byte)(port << 4);
            line[used] = End;
            return used + 1;
        }

        private static int Put(byte[] line, int at, int value)
        {
            if (value == End || value == Escape)
            {
                line[at++] = Escape;
                value = value == End ? EscapedEnd : EscapedEscape;
            }

            line[at] = (byte)value;
            return at + 1;
        }

        private static ushort[] MakeCrcTable()
        {
            var table = new ushort[256];
            for (int i = 0; i < 256; i++)
            {
                // The remainder of one byte under x¹⁶ + x¹² + x⁵ + 1, in closed form.
                int x = i ^ i >> 4;
                x = (x << 12 ^ x << 5 ^ x) & 0xFFFF;
                table[i] = (ushort)((x & 0xFF) << 8 | x >> 8);
            }

            return table;
        }
    }
}
