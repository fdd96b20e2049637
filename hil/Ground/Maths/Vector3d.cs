using FlightAdcs.Algorithms.Geometry;

namespace Adcs.Ground.Maths;

/// <summary>An immutable vector for desktop code. Flight code uses <see cref="Vec3"/>.</summary>
internal readonly record struct Vector3d(double X, double Y, double Z)
{
    public static Vector3d Zero => default;

    public static Vector3d UnitX => new(1, 0, 0);

    public static Vector3d UnitY => new(0, 1, 0);

    public static Vector3d UnitZ => new(0, 0, 1);

    public double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public static Vector3d From(Vec3 v) => new(v.X, v.Y, v.Z);

    public static Vector3d operator +(Vector3d a, Vector3d b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector3d operator -(Vector3d a, Vector3d b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector3d operator -(Vector3d a) => new(-a.X, -a.Y, -a.Z);

    public static Vector3d operator *(Vector3d a, double k) => new(a.X * k, a.Y * k, a.Z * k);

    public static Vector3d operator *(double k, Vector3d a) => a * k;

    public static Vector3d operator /(Vector3d a, double k) => a * (1 / k);

    public double Dot(Vector3d b) => X * b.X + Y * b.Y + Z * b.Z;

    public Vector3d Cross(Vector3d b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);

    public double Norm() => Math.Sqrt(Dot(this));

    public Vector3d Unit() => this / Norm();

    /// <summary>The angle to another vector, accurate near 0 and π too.</summary>
    public double AngleRad(Vector3d b) => Math.Atan2(Cross(b).Norm(), Dot(b));

    /// <summary>Some unit vector at right angles to this one.</summary>
    public Vector3d AnyPerpendicular() => Cross(Math.Abs(X) < 0.6 * Norm() ? UnitX : UnitY).Unit();

    public double[] ToArray() => [X, Y, Z];

    public Vec3 ToFlight() => new(X, Y, Z);
}
