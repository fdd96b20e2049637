namespace Adcs.Ground.Link;

internal static class KissFraming
{
    public const byte End = 0xC0;
    public const byte Escape = 0xDB;
    public const byte EscapedEnd = 0xDC;
    public const byte EscapedEscape = 0xDD;

    /// <summary>A packet as a KISS data frame.</summary>
    public static byte[] Wrap(ReadOnlySpan<byte> packet, int port = 0)
    {
        List<byte> line = [End, (byte)(port << 4)];
        foreach (byte value in packet)
        {
            line.AddRange(value switch { End => [Escape, EscapedEnd], Escape => [Escape, EscapedEscape], _ => [value] });
        }

        return [.. line, End];
    }
}
