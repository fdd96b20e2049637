using System.Globalization;

namespace Adcs.Tables;

internal enum ParameterKind
{
    Real,
    Whole,
    Flag,
    Choice,

    /// <summary>128 bits as four 32-bit words, written as 32 hex digits. The link can neither read nor set it.</summary>
    Key,
}

/// <summary>One flight parameter. Its range and default are in the unit that ends its key.</summary>
/// <param name="Number">Its place in its group, from 1 to 31. Stored images and commands hold it, so it is never changed or reused.</param>
/// <param name="Key">Its name in a spacecraft file: <c>section.name_unit</c>.</param>
/// <param name="Default">One value, a vector, or a 3 × 3 matrix row by row.</param>
/// <param name="Description">What it means, and the reason for the default.</param>
internal sealed record ParameterRow(int Number, string Key, ParameterKind Kind, double Min, double Max, double[] Default, string Description)
{
    public ParameterGroup Group { get; init; }

    /// <summary>The names of a choice, in the order of their numbers.</summary>
    public string[] Choices { get; init; } = [];

    /// <summary>The member of the flight code's <c>Parameter</c>: the key without its unit.</summary>
    public string Name { get; init; } = Names.Pascal(Key[..^Units.Of(Key).Suffix.Length]);

    public double ToSi { get; init; } = Units.Of(Key).ToSi;

    /// <summary>The value of that member, and the parameter's name on the link and in storage.</summary>
    public int Id => 32 * (int)Group + Number;

    public int Count => Default.Length;

    public static ParameterRow Real(int number, string key, double min, double max, double[] value, string description) =>
        new(number, key, ParameterKind.Real, min, max, value, description);

    public static ParameterRow Whole(int number, string key, double min, double max, double[] value, string description) =>
        new(number, key, ParameterKind.Whole, min, max, value, description);

    public static ParameterRow Flag(int number, string key, bool value, string description) =>
        new(number, key, ParameterKind.Flag, 0, 1, [value ? 1 : 0], description);

    public static ParameterRow Choice(int number, string key, string[] choices, string value, string description) =>
        new(number, key, ParameterKind.Choice, 0, choices.Length - 1, [Array.IndexOf(choices, value)], description) { Choices = choices };

    /// <summary>What a user may write, to follow "must be".</summary>
    public string Allowed => Kind switch
    {
        ParameterKind.Flag => "true or false",
        ParameterKind.Choice => "one of " + string.Join(", ", Choices),
        ParameterKind.Key => "32 hex digits",
        ParameterKind.Whole => FormattableString.Invariant($"a whole number from {Min} to {Max}"),
        _ => FormattableString.Invariant($"from {Min} to {Max}"),
    };

    public bool Allows(double value) => Min <= value && value <= Max && (Kind == ParameterKind.Real || double.IsInteger(value));

    /// <summary>The values meant by a choice's name, true or false, or a key's hex digits. Null if the text is none of these.</summary>
    public double[]? FromWord(string word) => Kind switch
    {
        ParameterKind.Flag when bool.TryParse(word, out bool flag) => [flag ? 1 : 0],
        ParameterKind.Choice when Array.IndexOf(Choices, word.ToLowerInvariant()) is >= 0 and int index => [index],
        ParameterKind.Key when word.Length == 32 && word.All(char.IsAsciiHexDigit) =>
            [.. word.Chunk(8).Select(digits => (double)uint.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture))],
        _ => null,
    };

    /// <summary>Values as a spacecraft file writes them.</summary>
    public string ToToml(IReadOnlyList<double> values)
    {
        static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";
        var numbers = values.Select(value => value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e')).ToList();
        return Kind switch
        {
            ParameterKind.Flag => values[0] == 0 ? "false" : "true",
            ParameterKind.Choice => $"\"{Choices[(int)values[0]]}\"",
            ParameterKind.Key => $"\"{string.Concat(values.Select(word => ((uint)word).ToString("x8", CultureInfo.InvariantCulture)))}\"",
            _ => Count == 1 ? numbers[0] : Count == 9 ? List(numbers.Chunk(3).Select(List)) : List(numbers),
        };
    }
}
