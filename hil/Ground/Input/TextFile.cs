namespace Adcs.Ground.Input;

/// <summary>
/// The one place that opens and decodes text. It takes UTF-8, UTF-16 and UTF-32 with or without a byte-order mark,
/// Windows-1252, an encoding declared by XML, and LF, CRLF or CR line ends.
/// </summary>
internal static class TextFile
{
    /// <summary>Room for a whole satellite catalogue as XML, and small enough to hold in memory.</summary>
    public const long DefaultMaxBytes = 128 * InputFile.Megabyte;

    /// <summary>The whole text, with every line end as <c>\n</c>.</summary>
    public static string ReadAll(string path, long maxBytes = DefaultMaxBytes) => string.Concat(ReadLines(path, maxBytes).Select(line => line + "\n"));

    /// <summary>The lines, read as they are asked for. Blank lines are kept, so the nth item is line n.</summary>
    public static IEnumerable<string> ReadLines(string path, long maxBytes = DefaultMaxBytes)
    {
        using var stream = InputFile.Open(path, maxBytes);
        foreach (string line in ReadLines(stream, path))
        {
            yield return line;
        }
    }

    /// <summary>The lines of a stream that can seek, from its start. The stream stays open.</summary>
    public static IEnumerable<string> ReadLines(Stream stream, string name)
    {
        var encoding = TextEncoding.Detect(InputFile.Head(stream, TextEncoding.HeadBytes))
            ?? throw new InputException(name, "this is binary data, not text");
        using var reader = new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true);
        while (reader.ReadLine() is { } line)
        {
            // Files joined end to end carry a mark at each joint, and DOS programs end a file with Ctrl-Z.
            yield return line.Trim('\0').TrimStart('\uFEFF').TrimEnd('\u001A');
        }
    }
}
