namespace Adcs.Tables;

/// <summary>One type of telemetry frame.</summary>
internal sealed class FrameRow
{
    public const int Bytes = 32;

    /// <summary>The version of the layout of every frame, which each frame carries.</summary>
    public const int Version = 1;

    /// <summary>Telemetry owns the 16 APIDs from this one.</summary>
    public const int FirstApid = 16;

    public const int PayloadStartByte = 12;
    public const int PayloadBytes = 18;

    private readonly Dictionary<string, FieldRow> _byName;

    public FrameRow(int apid, string name, string meaning, IEnumerable<FieldRow> fields)
    {
        Apid = apid;
        Name = name;
        Meaning = meaning;
        Fields = Place(8 * PayloadStartByte, fields);
        _byName = Fields.ToDictionary(field => field.Name);
        if (SpareBits < 0)
        {
            throw new InvalidOperationException($"The {name} frame is {-SpareBits} bits too long.");
        }
    }

    /// <summary>What precedes the payload of every frame: the CCSDS primary header, then the time.</summary>
    public static IReadOnlyList<FieldRow> Header { get; } = Place(0,
    [
        FieldRow.Count("packet_version", 3, "0: a CCSDS Space Packet."),
        FieldRow.Count("packet_type", 1, "0: telemetry."),
        FieldRow.Count("secondary_header", 1, "1: the next six bytes after the primary header hold the time."),
        FieldRow.Count("apid", 11, "The frame type."),
        FieldRow.Count("sequence_flags", 2, "3: unsegmented."),
        FieldRow.Count("sequence", 14, "Counts the frames of this type since start-up, and wraps."),
        FieldRow.Count("packet_length", 16, "25: the bytes after the primary header, less one."),
        FieldRow.Count("format_version", 3, "1: the layout on this page."),
        FieldRow.Flag("playback", "The frame comes from the on-board log."),
        FieldRow.Flag("clock_set", "The time is UTC. Otherwise it counts from start-up."),
        FieldRow.Count("time_ms", 43, "Milliseconds from 2000-01-01T00:00:00 UTC without leap seconds, or from start-up."),
    ]);

    public int Apid { get; }

    public string Name { get; }

    public string Meaning { get; }

    public FieldRow[] Fields { get; }

    /// <summary>The zero bits between the last field and the CRC.</summary>
    public int SpareBits => 8 * PayloadBytes - Fields.Sum(row => row.Bits);

    public FieldRow this[string name] => _byName[name];

    private static FieldRow[] Place(int offset, IEnumerable<FieldRow> fields) =>
        [.. fields.Select(field => field with { Offset = (offset += field.Bits) - field.Bits })];
}
