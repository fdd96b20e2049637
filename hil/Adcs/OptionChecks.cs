using System.CommandLine;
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
}
