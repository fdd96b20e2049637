using System.Numerics;
using System.Runtime.CompilerServices;
using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>Several vectors side by side, one in each lane of the processor's SIMD registers.</summary>
internal readonly struct LaneVector(Vector<double> x, Vector<double> y, Vector<double> z)
{
    public readonly Vector<double> X = x, Y = y, Z = z;

    public Vector3d this[int lane] => new(X[lane], Y[lane], Z[lane]);

    /// <summary>A number from each item. There must be as many items as lanes.</summary>
    public static Vector<double> Gather<T>(T[] items, Func<T, double> part) => new(Array.ConvertAll(items, item => part(item)));

    public static LaneVector Gather<T>(T[] items, Func<T, Vector3d> part)
    {
        var vectors = Array.ConvertAll(items, item => part(item));
        return new(Gather(vectors, v => v.X), Gather(vectors, v => v.Y), Gather(vectors, v => v.Z));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneVector All(in Vector3d v) => new(new(v.X), new(v.Y), new(v.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneVector operator +(in LaneVector a, in LaneVector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneVector operator -(in LaneVector a, in LaneVector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneVector operator *(in LaneVector a, Vector<double> k) => new(a.X * k, a.Y * k, a.Z * k);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Dot(in LaneVector b) => X * b.X + Y * b.Y + Z * b.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneVector Cross(in LaneVector b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);
}

/// <summary>Several matrices side by side.</summary>
internal readonly struct LaneMatrix(LaneVector rowX, LaneVector rowY, LaneVector rowZ)
{
    private readonly LaneVector _rowX = rowX, _rowY = rowY, _rowZ = rowZ;

    public static LaneMatrix Gather(Matrix3d[] matrices) =>
        new(LaneVector.Gather(matrices, m => m.RowX), LaneVector.Gather(matrices, m => m.RowY), LaneVector.Gather(matrices, m => m.RowZ));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneVector operator *(in LaneMatrix m, in LaneVector v) => new(m._rowX.Dot(v), m._rowY.Dot(v), m._rowZ.Dot(v));
}

/// <summary>Several states of a rigid body side by side, or their rates of change. The quaternion is from the body to the inertial frame.</summary>
internal readonly struct LaneState(Vector<double> scalar, LaneVector axis, LaneVector rate)
{
    public readonly Vector<double> Scalar = scalar;
    public readonly LaneVector Axis = axis, Rate = rate;

    public LaneState Plus(in LaneState slope, double factor)
    {
        var k = new Vector<double>(factor);
        return new(Scalar + slope.Scalar * k, Axis + slope.Axis * k, Rate + slope.Rate * k);
    }

    public LaneState Normalised()
    {
        var k = Vector<double>.One / Vector.SquareRoot(Scalar * Scalar + Axis.Dot(Axis));
        return new(Scalar * k, Axis * k, Rate);
    }

    /// <summary>Exact for a quaternion of any length, as those within a step are.</summary>
    public LaneMatrix BodyFromInertial()
    {
        var one = Vector<double>.One;
        var s = Axis * ((one + one) / (Scalar * Scalar + Axis.Dot(Axis)));
        Vector<double> xx = s.X * Axis.X, yy = s.Y * Axis.Y, zz = s.Z * Axis.Z;
        Vector<double> xy = s.X * Axis.Y, xz = s.X * Axis.Z, yz = s.Y * Axis.Z;
        Vector<double> wx = s.X * Scalar, wy = s.Y * Scalar, wz = s.Z * Scalar;
        return new(new(one - yy - zz, xy + wz, xz - wy), new(xy - wz, one - xx - zz, yz + wx), new(xz + wy, yz - wx, one - xx - yy));
    }
}
