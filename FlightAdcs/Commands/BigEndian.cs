namespace FlightAdcs.Commands
{
    /// <summary>Numbers in byte arrays, most significant byte first, without the allocations of <c>BitConverter</c>.</summary>
    internal static class BigEndian
    {
        public static int ReadInt(byte[] bytes, int at) => bytes[at] << 24 | bytes[at + 1] << 16 | bytes[at + 2] << 8 | bytes[at + 3];

        public static long ReadLong(byte[] bytes, int at) => (long)ReadInt(bytes, at) << 32 | ReadInt(bytes, at + 4) & 0xFFFFFFFFL;

        public static void WriteInt(byte[] bytes, int at, int value)
        {
            bytes[at] = (byte)(value >> 24);
            bytes[at + 1] = (byte)(value >> 16);
            bytes[at + 2] = (byte)(value >> 8);
            bytes[at + 3] = (byte)value;
        }

        public static void WriteLong(byte[] bytes, int at, long value)
        {
            WriteInt(bytes, at, (int)(value >> 32));
            WriteInt(bytes, at + 4, (int)value);
        }
    }
}
