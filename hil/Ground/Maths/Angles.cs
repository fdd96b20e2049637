namespace Adcs.Ground.Maths;

/// <summary>Factors for vectors and optional values, which <see cref="double.RadiansToDegrees"/> does not take.</summary>
internal static class Angles
{
    public const double DegPerRad = 180 / Math.PI;
    public const double RadPerDeg = Math.PI / 180;
}
