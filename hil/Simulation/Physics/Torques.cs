using System.Runtime.CompilerServices;
using Adcs.Ground.Maths;
using Adcs.Simulation.Space;

namespace Adcs.Simulation.Physics;

/// <summary>The magnetic, hysteresis, gravity-gradient and drag torques, in principal axes.</summary>
internal sealed class Torques
{
    private readonly Surroundings _space;
    private readonly Matrix3d _principalFromBody;
    private readonly Vector3d _fixedDipoleAm2;
    private readonly Vector3d _gradientKgM2;
    private readonly Vector3d _pressureCentreM;

    // Each row is a face's normal times its drag area.
    private readonly Matrix3d _faces;
    private readonly RodBundle[] _rods;

    // For each bundle, the field that its magnetisation corresponds to. It trails the outside field by the coercivity.
    private readonly double[] _rodMemoryAPerM;

    public Torques(BodyProperties body, Vector3d principalKgM2, Matrix3d bodyFromPrincipal, Surroundings space)
    {
        _space = space;
        _principalFromBody = bodyFromPrincipal.Transposed();
        _fixedDipoleAm2 = _principalFromBody * body.FixedDipoleAm2;
        _gradientKgM2 = body.GravityGradient ? principalKgM2 : Vector3d.Zero;
        _pressureCentreM = _principalFromBody * body.PressureCentreM;
        _faces = Matrix3d.Diagonal(body.DragAreasM2) * bodyFromPrincipal;
        _rods = [.. body.Rods.Select(rod => rod with { Axis = _principalFromBody * rod.Axis })];
        _rodMemoryAPerM = new double[_rods.Length];
    }

    /// <summary>The angular impulse of a stretch of time, taken at one instant of it. Instants must come in order, as the rods remember.</summary>
    /// <param name="coilImpulseBodyAm2s">The coils' dipole integrated over that stretch.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Vector3d ImpulseNms(double timeS, in Rotation inertialFromPrincipal, double seconds, Vector3d coilImpulseBodyAm2s)
    {
        _space.Forces(timeS, out var fieldInertial, out var tideInertial, out var windInertial);
        var field = inertialFromPrincipal.Undo(fieldInertial);
        var tide = inertialFromPrincipal.Undo(tideInertial);
        var wind = inertialFromPrincipal.Undo(windInertial);

        var dipole = _rods.Length == 0 ? _fixedDipoleAm2 : _fixedDipoleAm2 + RodDipoleAm2(field);
        double facing = Math.Abs(_faces.RowX.Dot(wind)) + Math.Abs(_faces.RowY.Dot(wind)) + Math.Abs(_faces.RowZ.Dot(wind));
        var mechanical = tide.Cross(tide.Scaled(_gradientKgM2)) + _pressureCentreM.Cross(wind) * facing;
        return (dipole * seconds + _principalFromBody * coilImpulseBodyAm2s).Cross(field) + mechanical * seconds;
    }

    private Vector3d RodDipoleAm2(Vector3d fieldTesla)
    {
        var dipole = Vector3d.Zero;
        for (int i = 0; i < _rods.Length; i++)
        {
            ref readonly var rod = ref _rods[i];
            double along = rod.Axis.Dot(fieldTesla) * (1 / Magnetics.Mu0);
            double memory = Math.Clamp(_rodMemoryAPerM[i], along - rod.CoercivityAPerM, along + rod.CoercivityAPerM);
            _rodMemoryAPerM[i] = memory;
            dipole += rod.Axis * Math.Clamp(rod.SlopeM3 * memory, -rod.SaturationAm2, rod.SaturationAm2);
        }

        return dipole;
    }
}
