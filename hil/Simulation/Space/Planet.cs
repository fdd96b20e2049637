using Adcs.Ground.Maths;

namespace Adcs.Simulation.Space;

/// <summary>The true Earth's gravity gradient, air and shadow. For these it is a sphere.</summary>
internal static class Planet
{
    public const double RadiusM = 6378137;
    public const double GravityM3PerSec2 = 3.986004418e14;
    private const double SpinRadPerSec = 7.292115e-5;
    private const double SunDiameterRad = 0.0093;

    // The exponential atmosphere in Vallado's Fundamentals of Astrodynamics: moderate solar activity.
    private static readonly (double Km, double KgPerM3)[] Air =
    [
        (100, 5.297e-7), (150, 2.070e-9), (200, 2.789e-10), (250, 7.248e-11), (300, 2.418e-11), (350, 9.518e-12), (400, 3.725e-12),
        (450, 1.585e-12), (500, 6.967e-13), (600, 1.454e-13), (700, 3.614e-14), (800, 1.170e-14), (900, 5.245e-15), (1000, 3.019e-15),
    ];

    public static double DensityKgPerM3(double altitudeKm)
    {
        int upper = 1;
        while (upper < Air.Length - 1 && Air[upper].Km < altitudeKm)
        {
            upper++;
        }

        var (low, high) = (Air[upper - 1], Air[upper]);
        return low.KgPerM3 * Math.Pow(high.KgPerM3 / low.KgPerM3, (altitudeKm - low.Km) / (high.Km - low.Km));
    }

    /// <summary>The zenith times √(3μ/r³).</summary>
    public static Vector3d Tide(Vector3d positionM)
    {
        double radius = positionM.Norm();
        return positionM * (Math.Sqrt(3 * GravityM3PerSec2 / (radius * radius * radius)) / radius);
    }

    /// <summary>The velocity of air that turns with the Earth, seen from the satellite, times √(ρ/2).</summary>
    public static Vector3d Wind(Vector3d positionM, Vector3d velocityMPerSec) =>
        (Vector3d.UnitZ.Cross(positionM) * SpinRadPerSec - velocityMPerSec) * Math.Sqrt(DensityKgPerM3((positionM.Norm() - RadiusM) / 1000) / 2);

    /// <summary>The angle from the nadir to the horizon.</summary>
    public static double HorizonRad(Vector3d positionM) => Math.Asin(Math.Min(1, RadiusM / positionM.Norm()));

    /// <summary>The share of the Sun's disc that shows above the horizon: 1 in sunlight, 0 in the umbra.</summary>
    public static double Sunlight(Vector3d positionM, Vector3d sun) =>
        positionM.Dot(sun) > 0 ? 1 : Math.Clamp(0.5 + (sun.AngleRad(-positionM) - HorizonRad(positionM)) / SunDiameterRad, 0, 1);
}
