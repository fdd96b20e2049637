using System;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Environment
{
    /// <summary>Where the Sun is, from its mean elements of date (Meeus, Astronomical Algorithms, chapter 25).</summary>
    public static class SunModel
    {
        /// <summary>The unit vector from Earth to the apparent Sun, in TEME.</summary>
        public static void Direction(long utcMilliseconds, Vec3 sunInertial)
        {
            const double Rad = Scalar.RadPerDeg;
            const double AberrationDeg = 0.00569;

            // Whole turns come off in double precision, before Math narrows the angle to float.
            double centuries = UtcTime.DaysFromJ2000(utcMilliseconds) / 36525;
            double anomaly = (357.52911 + 35999.05029 * centuries) % 360 * Rad;
            double sin = Math.Sin(anomaly), cos = Math.Cos(anomaly);
            double centreDeg = sin * (1.914602 - 0.004817 * centuries + 2 * 0.019993 * cos + 0.000289 * (3 - 4 * sin * sin));
            double longitude = (280.46646 - AberrationDeg + 36000.76983 * centuries + centreDeg) % 360 * Rad;
            double obliquity = (23.439291 - 0.0130042 * centuries) * Rad;
            sin = Math.Sin(longitude);
            sunInertial.Set(Math.Cos(longitude), sin * Math.Cos(obliquity), sin * Math.Sin(obliquity));
        }

        /// <summary>
        /// Whether a spherical Earth hides the Sun's centre. That is the middle of the penumbra,
        /// which a low orbit crosses in about ten seconds.
        /// </summary>
        public static bool InEclipse(Vec3 positionM, Vec3 sunInertial)
        {
            double sunward = positionM.Dot(sunInertial);
            return sunward < 0 && positionM.Dot(positionM) - sunward * sunward < Sgp4.EarthRadiusM * Sgp4.EarthRadiusM;
        }
    }
}
