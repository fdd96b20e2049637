using System.Globalization;
using System.Text.RegularExpressions;

namespace Adcs.Ground.Orbits;

/// <summary>Converts to and from mission time: milliseconds from 2000-01-01T00:00:00 UTC, without leap seconds.</summary>
internal static partial class MissionTime
{
    public static readonly DateTime Origin = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private const double OriginUnixSeconds = 946_684_800;

    /// <summary>To the nearest millisecond. A time of unspecified kind is taken as UTC.</summary>
    public static long FromDateTime(DateTime time) =>
        (long)Math.Round(((time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time) - Origin).TotalMilliseconds);

    public static DateTime ToDateTime(long utcMilliseconds) => Origin.AddTicks(utcMilliseconds * TimeSpan.TicksPerMillisecond);

    public static long FromUnixSeconds(double unixSeconds) => (long)Math.Round((unixSeconds - OriginUnixSeconds) * 1000);

    /// <summary>For example 2025-03-01T12:00:00.000Z.</summary>
    public static string ToIso(long utcMilliseconds) => $"{ToDateTime(utcMilliseconds):yyyy-MM-dd'T'HH:mm:ss.fff'Z'}";

    /// <summary>
    /// An ISO 8601 date or time from 1900 to 2099, by month and day or by day of the year, in UTC unless it has an offset.
    /// Null for anything else, so that no order of day and month is ever guessed.
    /// </summary>
    public static long? ParseIso(string text)
    {
        if (Iso().Match(text.Trim()) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        string date = $"{parts["year"]}-{parts["date"].Value.Replace('/', '-')}";
        if (parts["day"].Success)
        {
            var newYear = new DateTime(int.Parse(parts["year"].Value, CultureInfo.InvariantCulture), 1, 1);
            var day = newYear.AddDays(int.Parse(parts["day"].Value, CultureInfo.InvariantCulture) - 1);
            date = day.Year == newYear.Year ? $"{day:yyyy-MM-dd}" : "no such day";
        }

        string time = parts["time"].Success ? parts["time"].Value.Replace(',', '.') : "00:00";
        return DateTimeOffset.TryParse($"{date} {time}{parts["offset"]}", CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var parsed)
            ? FromDateTime(parsed.UtcDateTime)
            : null;
    }

    [GeneratedRegex(
        @"^(?<year>(19|20)[0-9]{2})[-/]((?<date>[0-9]{1,2}[-/][0-9]{1,2})|(?<day>[0-9]{3}))([T ](?<time>[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)?) ?(Z|UTC|(?<offset>[-+][0-9]{2}(:?[0-9]{2})?))?)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Iso();
}
