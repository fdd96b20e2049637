namespace Adcs.Tables;

internal enum FieldKind
{
    /// <summary>Two's complement steps. The most negative code means no value; the codes beside the ends also stand for anything beyond.</summary>
    SignedReal,

    /// <summary>Steps from zero. All ones means no value; the code below also stands for anything beyond.</summary>
    UnsignedReal,

    /// <summary>Converter counts, coded like <see cref="UnsignedReal"/> with a step of 1.</summary>
    Reading,

    /// <summary>An unsigned number that wraps.</summary>
    Count,

    /// <summary>A two's complement number.</summary>
    SignedCount,
    Flag,

    /// <summary>A number with a name.</summary>
    Choice,

    /// <summary>IEEE 754 binary64.</summary>
    Float,
}

/// <summary>One field of a telemetry frame, most significant bit first.</summary>
/// <param name="Name">Its CSV column, ending in its unit.</param>
/// <param name="Step">The size of one count in that unit.</param>
internal sealed record FieldRow(string Name, FieldKind Kind, int Bits, string Meaning, double Step = 1)
{
    /// <summary>The place of its first bit in the frame.</summary>
    public int Offset { get; init; }

    public IReadOnlyDictionary<int, string> Choices { get; init; } = new Dictionary<int, string>();

    public Unit Unit { get; } = Units.Of(Name);

    /// <summary>Decimal places that tell neighbouring codes apart.</summary>
    public int Decimals { get; } = Step == 1 ? 0 : Math.Max(0, (int)Math.Ceiling(-Math.Log10(Step) - 1e-9) + 1);

    public bool IsSigned => Kind is FieldKind.SignedReal or FieldKind.SignedCount;

    /// <summary>The code that means no value, if the field has one.</summary>
    public long? Missing => Kind switch
    {
        FieldKind.SignedReal => -(1L << (Bits - 1)),
        FieldKind.UnsignedReal or FieldKind.Reading => (1L << Bits) - 1,
        _ => null,
    };

    /// <summary>The greatest code that is a value.</summary>
    public long Greatest => IsSigned ? (1L << (Bits - 1)) - 1 : (1L << Bits) - (Missing == null ? 1 : 2);

    public static FieldRow Signed(string name, int bits, double step, string meaning) => new(name, FieldKind.SignedReal, bits, meaning, step);

    public static FieldRow Unsigned(string name, int bits, double step, string meaning) => new(name, FieldKind.UnsignedReal, bits, meaning, step);

    public static FieldRow Count(string name, int bits, string meaning) => new(name, FieldKind.Count, bits, meaning);

    public static FieldRow Flag(string name, string meaning) => new(name, FieldKind.Flag, 1, meaning);

    public static FieldRow Float(string name, string meaning) => new(name, FieldKind.Float, 64, meaning);

    public static FieldRow Choice(string name, int bits, IEnumerable<(int Value, string Name)> choices, string meaning) =>
        new(name, FieldKind.Choice, bits, meaning) { Choices = choices.ToDictionary(choice => choice.Value, choice => choice.Name) };

    /// <summary>This field for X, Y and Z in turn, each taking the place of the * in its name.</summary>
    public IEnumerable<FieldRow> Axes() => Names.Axes(Name).Select(name => this with { Name = name });
}
