using FlightAdcs.Parameters;

namespace FlightAdcs.Commands
{
    /// <summary>
    /// The layout of a command: a CCSDS primary header, the counter, the opcode, the part number, the argument and the
    /// tag. The header's sequence field holds a 14-bit digest of the whole command, which CCSDS calls a packet name.
    /// </summary>
    public static class CommandPacket
    {
        /// <summary>A telecommand without a secondary header, and its APID.</summary>
        public const int FirstByte = 0x10, Apid = 32;

        public const int CounterAt = 6, OpcodeAt = 11, ArgumentAt = 13;

        /// <summary>This byte holds the part's number from 0 in its upper half, and the count of parts in its lower.</summary>
        public const int PartAt = 12;

        public const int TagBytes = 8;

        /// <summary>An id, an element and a binary64.</summary>
        public const int ValueBytes = 10;

        public const int ValuesInPart = 4, MostParts = 8;
        public const int MostArgumentBytes = ValuesInPart * ValueBytes;

        internal const int NameBits = 14;
        internal const int Shortest = ArgumentAt + TagBytes, Longest = Shortest + MostArgumentBytes;

        /// <summary>The hash that signs commands, keyed with <see cref="Parameter.LinkKey"/>.</summary>
        public static SipHash Signer(ParameterSet parameters)
        {
            var key = new byte[16];
            for (int word = 0; word < 4; word++)
            {
                BigEndian.WriteInt(key, 4 * word, (int)(long)parameters.Get(Parameter.LinkKey, word));
            }

            return new SipHash(System.BitConverter.ToInt64(key, 0), System.BitConverter.ToInt64(key, 8));
        }

        internal static bool HasHeader(byte[] packet, int length) =>
            Shortest <= length && packet[0] == FirstByte && packet[1] == Apid && 0xC0 <= packet[2] && packet[4] == 0 && packet[5] == length - 7;

        /// <summary>The counter above the name. A repeat has the same identity; another command with that counter almost never has.</summary>
        internal static long Identity(byte[] packet)
        {
            long counter = (long)packet[CounterAt] << 32 | BigEndian.ReadInt(packet, CounterAt + 1) & 0xFFFFFFFFL;
            int name = (packet[2] & 0x3F) << 8 | packet[3];
            return (counter << NameBits) + name;
        }
    }
}
