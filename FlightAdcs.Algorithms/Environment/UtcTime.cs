namespace FlightAdcs.Algorithms.Environment
{
    /// <summary>Other measures of mission time, which is milliseconds from 2000-01-01T00:00:00 UTC without leap seconds.</summary>
    public static class UtcTime
    {
        public const long MillisecondsPerDay = 86400000;

        /// <summary>Days from noon on 1 January 2000.</summary>
        public static double DaysFromJ2000(long utcMilliseconds) => (double)utcMilliseconds / MillisecondsPerDay - 0.5;

        /// <summary>The year and the part of it that has passed, as field models count time. Exact from 1901 to 2099.</summary>
        public static double DecimalYear(long utcMilliseconds)
        {
            const long FourYears = 1461 * MillisecondsPerDay;
            long blocks = utcMilliseconds / FourYears;
            long rest = utcMilliseconds - blocks * FourYears;
            if (rest < 0)
            {
                blocks--;
                rest += FourYears;
            }

            // Each block of four years begins with its leap year.
            double days = (double)rest / MillisecondsPerDay;
            return 2000 + 4 * blocks + (days < 366 ? days / 366 : (days - 1) / 365);
        }
    }
}
