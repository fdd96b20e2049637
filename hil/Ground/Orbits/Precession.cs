using Adcs.Ground.Maths;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Ground.Orbits;

/// <summary>The slow turn between the J2000 frame of star catalogues and the TEME frame of SGP4.</summary>
internal static class Precession
{
    private const double RadPerArcsecond = Math.PI / 648_000;

    /// <summary>IAU 1976 precession and the two largest terms of nutation: good to half an arcsecond.</summary>
    public static Rotation TemeFromJ2000(long utcMilliseconds)
    {
        double t = UtcTime.DaysFromJ2000(utcMilliseconds) / 36525;
        double zeta = t * (2306.2181 + t * (0.30188 + t * 0.017998));
        double theta = t * (2004.3109 - t * (0.42665 + t * 0.041833));
        double z = t * (2306.2181 + t * (1.09468 + t * 0.018203));
        var meanFromJ2000 = Turn(new(0, 0, z)) * Turn(new(0, -theta, 0)) * Turn(new(0, 0, zeta));

        // TEME follows the true pole but keeps the mean equinox, so nutation tilts it without turning it about the pole.
        const double SinObliquity = 0.39777;
        double moonNode = double.DegreesToRadians(125.04452 - 1934.136261 * t);
        double twiceSun = 2 * double.DegreesToRadians(280.4665 + 36000.7698 * t);
        double inLongitude = -17.20 * Math.Sin(moonNode) - 1.32 * Math.Sin(twiceSun);
        double inObliquity = 9.20 * Math.Cos(moonNode) + 0.57 * Math.Cos(twiceSun);
        return Turn(new(inObliquity, -inLongitude * SinObliquity, 0)) * meanFromJ2000;
    }

    private static Rotation Turn(Vector3d arcseconds) => Rotation.FromVector(arcseconds * RadPerArcsecond);
}
