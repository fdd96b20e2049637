using System.CommandLine;
using System.Globalization;
using Adcs.Ground.Input;
using Adcs.Ground.Orbits;

namespace Adcs.Cli;

/// <summary>Reads option values that need more checking than their type gives.</summary>
internal static class OptionChecks
{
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
}
