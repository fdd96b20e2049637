using Adcs.Ground.Maths;

namespace Adcs.Ground.Stars;

/// <summary>Turns pixels into directions. +Z is the boresight, +X points along a row to the right and +Y down a column.</summary>
/// <param name="RadPerPixel">The scale at the optical centre.</param>
internal sealed record StarCamera(int Width, int Height, double RadPerPixel)
{
    public const int MuninWidth = 340;
    public const int MuninHeight = 240;
    public const double MuninDegPerPixel = 0.2;

    public static StarCamera Munin { get; } = new(MuninWidth, MuninHeight, double.DegreesToRadians(MuninDegPerPixel));

    public double CentreX { get; init; } = (Width - 1) / 2.0;

    public double CentreY { get; init; } = (Height - 1) / 2.0;

    /// <summary>0 for a pinhole, 1 for a lens whose angles grow evenly across the image; negative for pincushion.</summary>
    public double Distortion { get; init; }

    /// <summary>The image is flipped left to right, by a mirror or by its read-out.</summary>
    public bool Mirrored { get; init; }

    /// <summary>The unit of all matching tolerances: one of Munin's pixels, or the same share of a larger image.</summary>
    public double ToleranceRad => RadPerPixel * Math.Max(1, double.Hypot(Width, Height) / double.Hypot(MuninWidth, MuninHeight));

    public double DiagonalRad => 2 * OffAxisRad(double.Hypot(Width, Height) / 2);

    /// <summary>The corners lie near the angle that the scale alone gives them.</summary>
    public bool HasPlausibleDistortion => DiagonalRad / (double.Hypot(Width, Height) * RadPerPixel) is > 0.45 and < 1.5
        && (Distortion - 1) * Math.Pow(double.Hypot(Width, Height) / 2 * RadPerPixel, 2) < 1;

    /// <summary>Exact for a pinhole, and near enough for counting stars otherwise.</summary>
    public double SolidAngle => 4 * Math.Asin(Math.Sin(OffAxisRad(Width / 2.0)) * Math.Sin(OffAxisRad(Height / 2.0)));

    public Vector3d Direction(double x, double y)
    {
        double right = Mirrored ? CentreX - x : x - CentreX, down = y - CentreY;
        double pixels = Math.Max(Math.Sqrt(right * right + down * down), 1e-9);
        var (sin, cos) = Math.SinCos(OffAxisRad(pixels));
        return new(sin * right / pixels, sin * down / pixels, cos);
    }

    private double OffAxisRad(double pixels)
    {
        double flat = pixels * RadPerPixel, bend = Math.Max(Math.Sqrt(Math.Abs(1 - Distortion)), 1e-6);
        return (Distortion < 1 ? Math.Atan(bend * flat) : Math.Atanh(Math.Min(bend * flat, 0.999))) / bend;
    }
}
