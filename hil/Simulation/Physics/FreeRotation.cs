using System.Runtime.CompilerServices;
using Adcs.Ground.Maths;

namespace Adcs.Simulation.Physics;

/// <summary>A rigid body's state in its principal axes, which are ordered from the least moment to the greatest.</summary>
internal record struct Motion(Rotation InertialFromPrincipal, Vector3d MomentumNms);

/// <summary>
/// Torque-free motion by splitting the energy into L²/2I₂ + aL₁²/2 + bL₃²/2. The first term commutes with the others
/// and is one exact turn about the momentum, so the error depends on the nutation and not on the spin.
/// Every part is a rotation, so the inertial momentum is kept to rounding error.
/// </summary>
internal sealed class FreeRotation(Vector3d principalKgM2)
{
    // Below this nutation angle a step, the second-order split errs by under 1e-8 of the momentum.
    private const double SecondOrderLimitRad = 0.004;

    // Yoshida's weights, which raise the split to fourth order.
    private const double Outer = 1.3512071919596578;
    private const double Inner = 1 - 2 * Outer;

    private readonly double _perMiddle = 1 / principalKgM2.Y;
    private readonly double _minorExcess = 1 / principalKgM2.X - 1 / principalKgM2.Y;
    private readonly double _majorExcess = 1 / principalKgM2.Z - 1 / principalKgM2.Y;
    private readonly Vector3d _inverse = new(1 / principalKgM2.X, 1 / principalKgM2.Y, 1 / principalKgM2.Z);

    public Vector3d RateRadPerSec(Vector3d momentumNms) => momentumNms.Scaled(_inverse);

    /// <summary>How fast the momentum moves in the body, or circles a stable axis. The error of a drift grows with the fifth power of this angle.</summary>
    public double NutationRadPerSec(Vector3d momentumNms) => Math.Max(
        Math.Abs(_minorExcess * momentumNms.X) + Math.Abs(_majorExcess * momentumNms.Z),
        Math.Sqrt(Math.Abs(_minorExcess * _majorExcess) * momentumNms.Dot(momentumNms)));

    /// <summary>Moves a state on, or back, by a time in which the body turns no more than about a radian.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Drift(ref Motion motion, double seconds)
    {
        double lx = motion.MomentumNms.X, ly = motion.MomentumNms.Y, lz = motion.MomentumNms.Z;
        double half = 0.5 * seconds * _perMiddle;
        var (sinc, cos) = SincCos(half * half * (lx * lx + ly * ly + lz * lz));
        double k = half * sinc;
        var turned = motion.InertialFromPrincipal * new Rotation(cos, k * lx, k * ly, k * lz);
        double w = turned.W, x = turned.X, y = turned.Y, z = turned.Z;

        double a = seconds * _minorExcess, b = seconds * _majorExcess;
        if (Math.Abs(a * lx) + Math.Abs(b * lz) < SecondOrderLimitRad)
        {
            TurnAboutAxis(0.5 * b * lz, ref w, ref z, ref x, ref y, ref lx, ref ly);
            TurnAboutAxis(a * lx, ref w, ref x, ref y, ref z, ref ly, ref lz);
            TurnAboutAxis(0.5 * b * lz, ref w, ref z, ref x, ref y, ref lx, ref ly);
        }
        else
        {
            for (int stage = 0; stage < 3; stage++)
            {
                TurnAboutAxis((stage == 0 ? 0.5 * Outer : 0.5 * (Outer + Inner)) * b * lz, ref w, ref z, ref x, ref y, ref lx, ref ly);
                TurnAboutAxis((stage == 1 ? Inner : Outer) * a * lx, ref w, ref x, ref y, ref z, ref ly, ref lz);
            }

            TurnAboutAxis(0.5 * Outer * b * lz, ref w, ref z, ref x, ref y, ref lx, ref ly);
        }

        motion = new(new(w, x, y, z), new(lx, ly, lz));
    }

    /// <summary>Turns the body about one principal axis; "next" and "last" are the other two axes in cyclic order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TurnAboutAxis(double angleRad, ref double w, ref double own, ref double next, ref double last, ref double momentumNext, ref double momentumLast)
    {
        var (sinc, c) = SincCos(0.25 * angleRad * angleRad);
        double s = 0.5 * angleRad * sinc;
        double cos = 1 - 2 * s * s, sin = 2 * s * c;
        (w, own) = (w * c - own * s, own * c + w * s);
        (next, last) = (next * c + last * s, last * c - next * s);
        (momentumNext, momentumLast) = (momentumNext * cos + momentumLast * sin, momentumLast * cos - momentumNext * sin);
    }

    /// <summary>sin(x)/x and cos(x), given x². The series are exact to rounding where they are used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Sinc, double Cos) SincCos(double squared)
    {
        if (squared < 1e-3)
        {
            double fourth = squared * squared;
            return (1 - squared * (1.0 / 6) + fourth * (1.0 / 120 - squared * (1.0 / 5040)), 1 - squared * 0.5 + fourth * (1.0 / 24 - squared * (1.0 / 720)));
        }

        return SincCosOfLarge(squared);
    }

    private static (double Sinc, double Cos) SincCosOfLarge(double squared)
    {
        double x = Math.Sqrt(squared);
        var (sin, cos) = Math.SinCos(x);
        return (sin / x, cos);
    }
}
