using Adcs.Ground.Maths;

namespace Adcs.Simulation.Physics;

/// <summary>What the true body is made of, in body axes.</summary>
internal sealed record BodyProperties(Matrix3d InertiaKgM2)
{
    /// <summary>The permanent magnet and the residual dipole together.</summary>
    public Vector3d FixedDipoleAm2 { get; init; }

    /// <summary>The areas of the box's faces normal to X, Y and Z, times the drag coefficient.</summary>
    public Vector3d DragAreasM2 { get; init; }

    /// <summary>The box's centre, seen from the centre of mass.</summary>
    public Vector3d PressureCentreM { get; init; }

    public bool GravityGradient { get; init; }

    public IReadOnlyList<RodBundle> Rods { get; init; } = [];
}

/// <summary>Parallel hysteresis rods that act as one, with a parallelogram for a loop.</summary>
/// <param name="SlopeM3">Dipole for each A/m of outside field, on the slanted sides of the loop.</param>
internal readonly record struct RodBundle(Vector3d Axis, double SlopeM3, double CoercivityAPerM, double SaturationAm2)
{
    /// <summary>The energy lost in one cycle of a field of this amplitude along the rods: the area of the loop.</summary>
    public double LossJoules(double amplitudeAPerM) =>
        4 * Magnetics.Mu0 * CoercivityAPerM * Math.Clamp(SlopeM3 * (amplitudeAPerM - CoercivityAPerM), 0, SaturationAm2);
}
