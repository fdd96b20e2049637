using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;
using Adcs.Tables;

namespace Adcs.Ground.Link;

/// <summary>One telemetry frame that has passed its checks. Fields are read by the names in <see cref="FrameTable"/>.</summary>
internal readonly struct Frame
{
    /// <summary>Where on-board UTC counts from.</summary>
    public static readonly DateTime Epoch = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly Storage _bytes;

    public Frame(FrameRow type, ReadOnlySpan<byte> packet)
    {
        Type = type;
        packet.CopyTo(_bytes);
    }

    public FrameRow Type { get; }

    public int Sequence => (_bytes[2] & 0x3F) << 8 | _bytes[3];

    public bool IsPlayback => (_bytes[6] & 0x10) != 0;

    public bool ClockSet => (_bytes[6] & 0x08) != 0;

    /// <summary>From 2000 if the clock was set, else from start-up.</summary>
    public long Milliseconds => (long)Bits(53, 43);

    /// <summary>Null if the clock was not set.</summary>
    public DateTime? Utc => ClockSet ? Epoch.AddTicks(Milliseconds * TimeSpan.TicksPerMillisecond) : null;

    /// <summary>A value in the unit that ends the field's name; NaN if the frame says there is none.</summary>
    public double this[FieldRow field]
    {
        get
        {
            long code = Code(field);
            return field.Kind == FieldKind.Float ? BitConverter.Int64BitsToDouble(code) : code == field.Missing ? double.NaN : code * field.Step;
        }
    }

    public double this[string field] => this[Type[field]];

    /// <summary>The bits of a field as a number.</summary>
    public long Code(FieldRow field)
    {
        long code = (long)Bits(field.Offset, field.Bits);
        return field.IsSigned ? code << (64 - field.Bits) >> (64 - field.Bits) : code;
    }

    /// <summary>The name of a choice, or its number if this release has no name for it.</summary>
    public string Name(FieldRow field) =>
        field.Choices.TryGetValue((int)Code(field), out string? name) ? name : Code(field).ToString(CultureInfo.InvariantCulture);

    public string Name(string field) => Name(Type[field]);

    public byte[] ToArray() => ((ReadOnlySpan<byte>)_bytes)[..FrameRow.Bytes].ToArray();

    /// <summary>A field of more than 56 bits starts on a byte.</summary>
    private ulong Bits(int offset, int count) => BinaryPrimitives.ReadUInt64BigEndian(((ReadOnlySpan<byte>)_bytes)[(offset / 8)..]) << (offset % 8) >> (64 - count);

    /// <summary>Padded, so that eight bytes can be read from the start of any field.</summary>
    [InlineArray(FrameRow.Bytes + 8)]
    private struct Storage
    {
        private byte _first;
    }
}
