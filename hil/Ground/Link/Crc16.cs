namespace Adcs.Ground.Link;

/// <summary>CRC-16/CCITT as CCSDS uses it: polynomial 0x1021, initial value 0xFFFF. Over bytes that end in their own CRC it is 0.</summary>
internal static class Crc16
{
    private static readonly ushort[] Table = [.. Enumerable.Range(0, 256).Select(Remainder)];

    public static ushort Of(ReadOnlySpan<byte> bytes)
    {
        ushort crc = 0xFFFF;
        foreach (byte value in bytes)
        {
            crc = (ushort)(crc << 8 ^ Table[crc >> 8 ^ value]);
        }

        return crc;
    }

    private static ushort Remainder(int value)
    {
        int crc = value << 8;
        for (int bit = 0; bit < 8; bit++)
        {
            crc = (crc & 0x8000) == 0 ? crc << 1 : crc << 1 ^ 0x1021;
        }

        return (ushort)crc;
    }
}
