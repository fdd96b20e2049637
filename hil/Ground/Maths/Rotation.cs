using FlightAdcs.Algorithms.Geometry;

namespace Adcs.Ground.Maths;

/// <summary>
/// An immutable Hamilton quaternion, scalar first, for desktop code. <c>aFromB * vectorB</c> is the vector in frame A,
/// and <c>aFromB * bFromC</c> is <c>aFromC</c>.
/// </summary>
internal readonly record struct Rotation(double W, double X, double Y, double Z)
{
    public static Rotation Identity => new(1, 0, 0, 0);

    public static Rotation From(Quat q) => new(q.W, q.X, q.Y, q.Z);

    /// <summary>The right-handed turn of a vector about <paramref name="angleRad"/> by its length.</summary>
    public static Rotation FromVector(Vector3d angleRad)
    {
        double angle = angleRad.Norm();
        var (sin, cos) = Math.SinCos(angle / 2);
        double k = angle < 1e-12 ? 0.5 : sin / angle;
        return new(cos, k * angleRad.X, k * angleRad.Y, k * angleRad.Z);
    }

    /// <summary>The quaternion of a rotation matrix, built around its largest component (Shepperd's method).</summary>
    public static Rotation FromMatrix(in Matrix3d m)
    {
        double xx = m[0, 0], yy = m[1, 1], zz = m[2, 2];
        double wx = m[2, 1] - m[1, 2], wy = m[0, 2] - m[2, 0], wz = m[1, 0] - m[0, 1];
        double xy = m[0, 1] + m[1, 0], xz = m[0, 2] + m[2, 0], yz = m[1, 2] + m[2, 1];
        Rotation scaled = xx + yy + zz > 0 ? new(1 + xx + yy + zz, wx, wy, wz)
            : xx >= yy && xx >= zz ? new(wx, 1 + xx - yy - zz, xy, xz)
            : yy >= zz ? new(wy, xy, 1 - xx + yy - zz, yz)
            : new(wz, xz, yz, 1 - xx - yy + zz);
        return scaled.Normalized();
    }

    public static Rotation operator *(Rotation a, Rotation b) => new(
        a.W * b.W - a.X * b.X - a.Y * b.Y - a.Z * b.Z,
        a.W * b.X + a.X * b.W + a.Y * b.Z - a.Z * b.Y,
        a.W * b.Y - a.X * b.Z + a.Y * b.W + a.Z * b.X,
        a.W * b.Z + a.X * b.Y - a.Y * b.X + a.Z * b.W);

    public static Vector3d operator *(Rotation q, Vector3d v)
    {
        var axis = new Vector3d(q.X, q.Y, q.Z);
        var t = 2 * axis.Cross(v);
        return v + q.W * t + axis.Cross(t);
    }

    public Rotation Inverse() => new(W, -X, -Y, -Z);

    public Rotation Normalized()
    {
        double k = 1 / Math.Sqrt(W * W + X * X + Y * Y + Z * Z);
        return new(W * k, X * k, Y * k, Z * k);
    }

    /// <summary>The shortest rotation vector, in radians.</summary>
    public Vector3d ToVector()
    {
        var axis = new Vector3d(X, Y, Z) * (W < 0 ? -1 : 1);
        double sin = axis.Norm();
        return sin < 1e-12 ? 2 * axis : axis * (2 * Math.Atan2(sin, Math.Abs(W)) / sin);
    }

    public double AngleRad(Rotation other) => (this * other.Inverse()).ToVector().Norm();

    public Matrix3d ToMatrix() => Matrix3d.FromColumns(this * Vector3d.UnitX, this * Vector3d.UnitY, this * Vector3d.UnitZ);
}
