using Adcs.Ground.Maths;

namespace Adcs.Ground.Calibration;

/// <summary>A magnetometer's calibration, as the flight code applies it: field = matrix × (reading − offset).</summary>
internal sealed record Correction(Vector3d OffsetNt, Matrix3d Matrix)
{
    public Vector3d Apply(Vector3d readingNt) => Matrix * (readingNt - OffsetNt);

    /// <summary>The gain of each sensor: what it reads for a unit field along its own axis.</summary>
    public Vector3d Scale()
    {
        var axes = Matrix.Inverse();
        return new(axes.RowX.Norm(), axes.RowY.Norm(), axes.RowZ.Norm());
    }

    /// <summary>How much less than 90° lies between the sensors X and Y, X and Z, and Y and Z.</summary>
    public Vector3d NonOrthogonalityDeg()
    {
        var axes = Matrix.Inverse();
        static double Short(Vector3d a, Vector3d b) => 90 - double.RadiansToDegrees(a.AngleRad(b));
        return new(Short(axes.RowX, axes.RowY), Short(axes.RowX, axes.RowZ), Short(axes.RowY, axes.RowZ));
    }
}
