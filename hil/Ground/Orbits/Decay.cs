using FlightAdcs.Algorithms.Environment;

namespace Adcs.Ground.Orbits;

/// <summary>The size and shape of the mean orbit at one time. Heights count from Earth's equatorial radius, as catalogues give them.</summary>
internal readonly record struct Apsides(long UtcMilliseconds, double SemiMajorAxisM, double Eccentricity)
{
    public double ApogeeKm => (SemiMajorAxisM * (1 + Eccentricity) - Sgp4.EarthRadiusM) / 1000;

    public double PerigeeKm => (SemiMajorAxisM * (1 - Eccentricity) - Sgp4.EarthRadiusM) / 1000;

    /// <summary>Throws an InputException for a set that SGP4 refuses.</summary>
    public static Apsides Of(OrbitHistory orbit, OrbitElements set)
    {
        var sgp4 = new Sgp4();
        var status = sgp4.Initialize(set);
        return status == Sgp4Status.Ok ? new(set.EpochUtcMilliseconds, sgp4.SemiMajorAxisM, set.Eccentricity) : throw orbit.Refusal(status, set, 0);
    }

    public double DaysAfter(Apsides earlier) => (double)(UtcMilliseconds - earlier.UtcMilliseconds) / UtcTime.MillisecondsPerDay;
}

/// <summary>How drag shrinks and rounds an orbit, averaged over a revolution in a still, spherical atmosphere.</summary>
internal static class Decay
{
    /// <summary>From this perigee the fall takes hours.</summary>
    public const double ReentryKm = 120;

    private const double GravityM3PerS2 = 3.986008e14;

    // Nominal densities of the exponential atmosphere (CIRA-72, as tabulated by Vallado). Only their shape matters:
    // the level, which follows the Sun's activity, goes into the fitted ballistic coefficient.
    private static readonly (double Km, double KgPerM3)[] Atmosphere =
    [
        (100, 5.297e-7), (120, 2.438e-8), (150, 2.070e-9), (200, 2.789e-10), (250, 7.248e-11), (300, 2.418e-11), (350, 9.518e-12),
        (400, 3.725e-12), (450, 1.585e-12), (500, 6.967e-13), (600, 1.454e-13), (700, 3.614e-14), (800, 1.170e-14), (900, 5.245e-15), (1000, 3.019e-15),
    ];

    public static double DensityKgPerM3(double heightKm)
    {
        int below = Math.Clamp(Array.FindLastIndex(Atmosphere, layer => layer.Km <= heightKm), 0, Atmosphere.Length - 2);
        var (low, high) = (Atmosphere[below], Atmosphere[below + 1]);
        return low.KgPerM3 * Math.Pow(high.KgPerM3 / low.KgPerM3, (heightKm - low.Km) / (high.Km - low.Km));
    }

    /// <summary>Gauss's equations for a drag coefficient times area over mass of 1 m²/kg.</summary>
    public static (double AxisMPerSec, double EccentricityPerSec) UnitRates(Apsides orbit)
    {
        const int Points = 32;
        double a = orbit.SemiMajorAxisM, e = orbit.Eccentricity, axis = 0, shape = 0;
        for (int i = 0; i < Points; i++)
        {
            double cos = Math.Cos(Math.PI * (i + 0.5) / Points);
            double drag = DensityKgPerM3((a * (1 - e * cos) - Sgp4.EarthRadiusM) / 1000) * Math.Sqrt((1 + e * cos) / (1 - e * cos));
            axis += drag * (1 + e * cos);
            shape += drag * cos;
        }

        double speed = Math.Sqrt(GravityM3PerS2 / a);
        return (-speed * a * axis / Points, -speed * (1 - e * e) * shape / Points);
    }

    /// <summary>The orbit from a start until a time or until re-entry, whichever is first.</summary>
    public static List<Apsides> Extrapolate(Apsides start, double ballisticM2PerKg, long untilUtcMilliseconds)
    {
        // Steps are short enough for the density to change little, and for a smooth plot.
        const double LargestDropM = 1000;
        double longestStepMs = Math.Max(1, (untilUtcMilliseconds - start.UtcMilliseconds) / 200.0);
        List<Apsides> path = [start];
        for (var now = start; now.UtcMilliseconds < untilUtcMilliseconds && now.PerigeeKm > ReentryKm; path.Add(now))
        {
            double dropMs = 1000 * LargestDropM / Math.Abs(ballisticM2PerKg * UnitRates(now).AxisMPerSec);
            long step = Math.Clamp((long)Math.Min(dropMs, longestStepMs), 1, untilUtcMilliseconds - now.UtcMilliseconds);
            now = Advance(now, Advance(now, now, step / 2), step);
        }

        return path;

        Apsides Advance(Apsides from, Apsides ratesAt, long milliseconds)
        {
            var (axis, shape) = UnitRates(ratesAt);
            double k = ballisticM2PerKg * milliseconds / 1000;
            return new(from.UtcMilliseconds + milliseconds, from.SemiMajorAxisM + k * axis, Math.Max(0, from.Eccentricity + k * shape));
        }
    }
}
