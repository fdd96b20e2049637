using System.Globalization;
using System.Text.RegularExpressions;
using Adcs.Ground.Orbits;

namespace Adcs.Ground.Logs;

/// <summary>Reads dates and clock times written as text. A time without a zone is UTC.</summary>
internal static partial class DateText
{
    /// <summary>Seconds from 2000, or null if the text is not a date with its year.</summary>
    public static double? Parse(string text, bool dayFirst)
    {
        bool plainIso = text is [_, _, _, _, '-', _, _, '-', ..] && text[^1] != 'C' && !text.Contains(',');
        if (!plainIso)
        {
            text = Normalise(text, dayFirst);
            if (!Dated().IsMatch(text))
            {
                return null;
            }
        }

        return DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? (time.UtcDateTime - MissionTime.Origin).TotalSeconds
            : null;
    }

    /// <summary>The two leading numbers of a date such as 01/02/2024, and the mark between them.</summary>
    public static (int First, int Second, char Mark)? DayAndMonth(string text) =>
        YearLast().Match(text) is { Success: true } date ? (Number(date, 1), Number(date, 3), date.Groups[2].Value[0]) : null;

    /// <summary>The seconds in h:mm:ss.f, h:mm or mm:ss.f, and the period after which such a clock starts again.</summary>
    public static (double Seconds, double PeriodS)? Clock(string text)
    {
        if (ClockTime().Match(text) is not { Success: true } clock)
        {
            return null;
        }

        double fraction = double.Parse("0" + clock.Groups[4].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        int first = Number(clock, 1);
        if (clock.Groups[4].Success && !clock.Groups[3].Success)
        {
            return (60 * first + Number(clock, 2) + fraction, 3600);
        }

        int hours = clock.Groups[5].Value.ToUpperInvariant() switch { "AM" => first % 12, "PM" => first % 12 + 12, _ => first };
        return (3600.0 * hours + 60 * Number(clock, 2) + Number(clock, 3) + fraction, 86400);
    }

    private static int Number(Match match, int group) => match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    private static string Normalise(string text, bool dayFirst)
    {
        text = CommaFraction().Replace(ZoneWord().Replace(text.TrimStart('\'').Replace('\u202F', ' ').Replace('\u00A0', ' '), ""), ".");
        text = Compact().Replace(text, "$1-$2-$3T$4:$5:$6");
        text = YearLast().Replace(text, date =>
        {
            int year = Number(date, 4) + (date.Groups[4].Length == 2 ? 2000 : 0);
            return $"{year}-{Number(date, dayFirst ? 3 : 1):00}-{Number(date, dayFirst ? 1 : 3):00}";
        });
        return DayOfYear().Replace(text, date => $"{new DateTime(Number(date, 1), 1, 1).AddDays(Number(date, 2) - 1):yyyy-MM-dd}T");
    }

    [GeneratedRegex(@"^'?([0-9]{1,2})([./-]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{2})(?![0-9]),?")]
    private static partial Regex YearLast();

    [GeneratedRegex("^([12][0-9]{3})([01][0-9])([0-3][0-9])[T_ -]?([0-2][0-9])([0-5][0-9])([0-5][0-9])(?![0-9])")]
    private static partial Regex Compact();

    [GeneratedRegex("^([12][0-9]{3})[-:/]([0-3][0-9]{2})[T: ]")]
    private static partial Regex DayOfYear();

    [GeneratedRegex(@"\s*\(?UTCG?\)?(?=$|[+-])")]
    private static partial Regex ZoneWord();

    [GeneratedRegex("(?<=:[0-9]{2}),(?=[0-9])")]
    private static partial Regex CommaFraction();

    [GeneratedRegex(@"^[12][0-9]{3}[./-][0-9]{1,2}[./-][0-9]|[A-Za-z]{3}.*\b[12][0-9]{3}\b|\b[12][0-9]{3}\b.*[A-Za-z]{3}|^[0-9]{1,2}-[A-Za-z]{3}-[0-9]{2}\b")]
    private static partial Regex Dated();

    [GeneratedRegex(@"^([0-9]{1,5}):([0-5][0-9])(?::([0-5][0-9]))?([.,][0-9]+)?\s*([AP]M)?\s*(?:Z|UTC)?$", RegexOptions.IgnoreCase)]
    private static partial Regex ClockTime();
}
