using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>What a spacecraft file says of the body. The fit starts from it, and may move each figure within its tolerance.</summary>
/// <param name="DipoleAm2">The permanent magnet and the known residual dipole together.</param>
internal sealed record KnownBody(Matrix3d InertiaKgM2, Vector3d DipoleAm2, IReadOnlyList<HysteresisRod> Rods)
{
    public double MeanMomentKgM2 => (InertiaKgM2[0, 0] + InertiaKgM2[1, 1] + InertiaKgM2[2, 2]) / 3;
}

/// <summary>Parallel rods whose loop is a parallelogram.</summary>
/// <param name="SlopeM3">The dipole for each A/m along the rods, on the slanted sides of the loop.</param>
internal readonly record struct HysteresisRod(Vector3d Axis, double SlopeM3, double CoercivityAPerM, double SaturationAm2);
