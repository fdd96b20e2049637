using System.Globalization;

namespace Adcs.Simulation.Files;

internal enum SettingKind
{
    Numbers,
    Whole,

    /// <summary>One number, or <c>[least, most]</c> for a value that each run draws evenly between the two.</summary>
    Span,
    Flag,
    Choice,
    Text,
    Date,
}

/// <summary>A key that only the simulator reads. Its values are in the unit that ends its name.</summary>
/// <param name="Default">As a file would give it, or null where leaving the key out has a meaning of its own.</param>
/// <param name="Description">What it means, and the reason for the default.</param>
internal sealed record Setting(string Key, SettingKind Kind, string? Default, string Description)
{
    public double Min { get; init; }

    public double Max { get; init; }

    public int Count { get; init; } = 1;

    public string[] Choices { get; init; } = [];

    /// <summary>What a user may write, to follow "must be".</summary>
    public string Allowed => Kind switch
    {
        SettingKind.Numbers => Count == 1 ? $"a number {Bounds}" : $"a list of {Count} numbers {Bounds}",
        SettingKind.Whole => $"a whole number {Bounds}",
        SettingKind.Span => $"a number {Bounds}, or [least, most]",
        SettingKind.Flag => "true or false",
        SettingKind.Choice => "one of " + string.Join(", ", Choices),
        SettingKind.Date => "a UTC date from 1957 to 2099, such as 2026-03-20 or 2026-03-20T14:30:00Z",
        _ => "text in quotes",
    };

    private string Bounds => $"from {Min:0.######} to {Max:0.######}";

    public static Setting Number(string key, double min, double max, string? value, string description) =>
        new(key, SettingKind.Numbers, value, description) { Min = min, Max = max };

    public static Setting Vector(string key, double min, double max, string? value, string description) =>
        Number(key, min, max, value, description) with { Count = 3 };

    public static Setting Whole(string key, double min, double max, string? value, string description) =>
        Number(key, min, max, value, description) with { Kind = SettingKind.Whole };

    public static Setting Span(string key, double min, double max, string? value, string description) =>
        Number(key, min, max, value, description) with { Kind = SettingKind.Span };

    public static Setting Flag(string key, bool value, string description) => new(key, SettingKind.Flag, value ? "true" : "false", description);

    /// <summary>The first choice is the default.</summary>
    public static Setting Choice(string key, string[] choices, string description) =>
        new(key, SettingKind.Choice, $"\"{choices[0]}\"", description) { Choices = choices };

    public static Setting Text(string key, string description) => new(key, SettingKind.Text, null, description);

    /// <summary>The numbers of a value, or of a list or a list of equal rows. Null if it holds anything else.</summary>
    public static double[]? NumbersOf(object value) => value switch
    {
        double number => [number],
        object[] items when items.All(item => item is double) => [.. items.Cast<double>()],
        object[] { Length: 3 } rows when rows.All(row => row is object[] { Length: 3 } cells && cells.All(cell => cell is double)) =>
            [.. rows.SelectMany(row => ((object[])row).Cast<double>())],
        _ => null,
    };

    /// <summary>What to add to a refusal if the value is a number or a flag that was put in quotes.</summary>
    public static string QuotesHint(object value) =>
        value is string text && (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _) || bool.TryParse(text, out _)) ? ", without quotes" : "";

    /// <summary>The value as a double[], bool, string or DateTime; refused if this key does not allow it.</summary>
    public object Check(Entry entry) => Convert(entry.Value) ?? throw entry.Origin.Refuse($"{Key} must be {Allowed}{QuotesHint(entry.Value)}");

    private object? Convert(object value) => (Kind, value) switch
    {
        (SettingKind.Flag, bool) or (SettingKind.Text, string { Length: > 0 }) => value,
        (SettingKind.Text, double number) => $"{number}",
        (SettingKind.Choice, string word) => Choices.FirstOrDefault(choice => choice.Equals(word, StringComparison.OrdinalIgnoreCase)),
        (SettingKind.Date, string text) => ParseDate(text),
        (SettingKind.Numbers or SettingKind.Whole or SettingKind.Span, _) when NumbersOf(value) is { } numbers && Allows(numbers) => numbers,
        _ => null,
    };

    // Only year-first dates: 03/04/2026 is a different day on each side of the Atlantic.
    private static DateTime? ParseDate(string text) =>
        text.Length >= 10 && text[4] == '-'
        && DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out var date)
        && date.Year is >= 1957 and <= 2099 ? date : null;

    private bool Allows(double[] numbers) =>
        (numbers.Length == Count || (Kind == SettingKind.Span && numbers.Length == 2 && numbers[0] <= numbers[1]))
        && numbers.All(number => Min <= number && number <= Max && (Kind != SettingKind.Whole || double.IsInteger(number)));
}
