using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Adcs.Ground.Input;
using Adcs.Ground.Orbits;

namespace Adcs.Cli;

/// <summary>Reads option values that need more checking than their type gives.</summary>
internal static class OptionChecks
{
    /// <summary>
    /// What is wrong with the first option value that is empty or no plain number, or null. The parser itself would take
    /// the comma of 58,4 for a thousands separator, and an unset shell variable after --out for the current folder.
    /// </summary>
    public static string? Malformed(this ParseResult parsed) => parsed.CommandResult.Children.OfType<OptionResult>()
        .SelectMany(result => result.Tokens.Select(token => Malformed(result.Option, token.Value)))
        .FirstOrDefault(cause => cause != null);

    /// <summary>A number within limits (which NaN never is), or null if the option was not given.</summary>
    public static double? Within(this ParseResult parsed, Option<double?> option, double low, double high) => parsed.GetValue(option) switch
    {
        null => null,
        var value when low <= value && value <= high => value,
        var value => throw new InputException($"{option.Name} must be from {low} to {high}, not {value}."),
    };

    /// <summary>An ISO time as mission milliseconds, or null if the option was not given.</summary>
    public static long? Time(this ParseResult parsed, Option<string> option) => parsed.GetValue(option) is { } text
        ? MissionTime.ParseIso(text) ?? throw new InputException($"{option.Name} is {Excerpt.Of(text)}, not a date such as 2026-03-01 or 2026-03-01T12:30:00Z (1900 to 2099).")
        : null;

    /// <summary>As many finite numbers as <paramref name="shape"/> names (such as "X,Y"), or null if the option was not given.</summary>
    public static double[]? Numbers(this ParseResult parsed, Option<string> option, string shape)
    {
        string? text = parsed.GetValue(option);
        double[]? numbers = text?.Split(',').Select(part => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN).ToArray();
        return numbers is null || (numbers.Length == shape.Split(',').Length && numbers.All(double.IsFinite))
            ? numbers
            : throw new InputException($"{option.Name} is {Excerpt.Of(text!)}, not the numbers {shape}.");
    }

    private static string? Malformed(Option option, string text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return $"{option.Name} is empty.";
        }

        var type = Nullable.GetUnderlyingType(option.ValueType) ?? option.ValueType;
        var invariant = CultureInfo.InvariantCulture;
        string? expected = Type.GetTypeCode(type) switch
        {
            TypeCode.Double when !double.TryParse(text, NumberStyles.Float, invariant, out _) => "a number such as 1234.5",
            TypeCode.Int32 when !int.TryParse(text, invariant, out _) => "a whole number of up to 9 digits",
            TypeCode.Int64 when !long.TryParse(text, invariant, out _) => "a whole number of up to 18 digits",
            _ => null,
        };
        return expected is null ? null : $"{option.Name} is {Excerpt.Of(text)}, not {expected}.";
    }
}
