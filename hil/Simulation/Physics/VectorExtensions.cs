using System.Runtime.CompilerServices;
using Adcs.Ground.Maths;

namespace Adcs.Simulation.Physics;

internal static class VectorExtensions
{
    /// <summary>The product, component by component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3d Scaled(this Vector3d v, Vector3d by) => new(v.X * by.X, v.Y * by.Y, v.Z * by.Z);

    /// <summary>The same as <c>q.Inverse() * v</c>, written out because the simulator spends much of its time here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3d Undo(this in Rotation q, Vector3d v)
    {
        double tx = 2 * (q.Z * v.Y - q.Y * v.Z), ty = 2 * (q.X * v.Z - q.Z * v.X), tz = 2 * (q.Y * v.X - q.X * v.Y);
        return new(v.X + q.W * tx + q.Z * ty - q.Y * tz, v.Y + q.W * ty + q.X * tz - q.Z * tx, v.Z + q.W * tz + q.Y * tx - q.X * ty);
    }
}
