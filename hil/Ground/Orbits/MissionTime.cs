namespace Adcs.Ground.Orbits;

/// <summary>Converts to and from mission time: milliseconds from 2000-01-01T00:00:00 UTC, without leap seconds.</summary>
internal static class MissionTime
{
    public static readonly DateTime Origin = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private const double OriginUnixSeconds = 946_684_800;

    /// <summary>To the nearest millisecond. A time of unspecified kind is taken as UTC.</summary>
    public static long FromDateTime(DateTime time) =>
        (long)Math.Round(((time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time) - Origin).TotalMilliseconds);

    public static DateTime ToDateTime(long utcMilliseconds) => Origin.AddTicks(utcMilliseconds * TimeSpan.TicksPerMillisecond);

    public static long FromUnixSeconds(double unixSeconds) => (long)Math.Round((unixSeconds - OriginUnixSeconds) * 1000);

    public static double ToUnixSeconds(long utcMilliseconds) => OriginUnixSeconds + utcMilliseconds / 1000.0;

    /// <summary>For example 2025-03-01T12:00:00.000Z.</summary>
    public static string ToIso(long utcMilliseconds) => $"{ToDateTime(utcMilliseconds):yyyy-MM-dd'T'HH:mm:ss.fff'Z'}";
}
