using Adcs.Ground.Maths;
using Adcs.Simulation.Passive;
using Adcs.Simulation.Scenarios;
using Adcs.Simulation.Space;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Design;

/// <summary>One result of <c>adcs design</c>.</summary>
/// <param name="Key">Its name in JSON, ending in its unit.</param>
internal sealed record Estimate(string Key, double Value, string Meaning);

/// <summary>What hand calculations need of a spacecraft file: its nominal body, and the means and extremes of a day in its orbit.</summary>
internal sealed class Sizing
{
    private const double StepS = 60;
    private const int Points = 1440;

    public Sizing(Scenario scenario)
    {
        Scenario = scenario;
        Inertia = scenario.Parameters.Matrix(Parameter.BodyInertia);
        (PrincipalKgM2, PrincipalAxes) = Inertia.SymmetricEigen();
        Orbit = new(scenario, new(1, "orbit"));
        Day = [.. Enumerable.Range(0, Points).Select(point => Orbit.At(point * StepS))];
        MeanFieldTesla = Day.Average(point => point.FieldTesla.Norm());
        InitialRateRadPerSec = double.DegreesToRadians(scenario.Settings.Numbers(InitialKeys.Rate)[^1]);
        InitialMomentumNms = InitialRateRadPerSec * (scenario.Settings.Has(InitialKeys.Axis)
            ? (Inertia * scenario.Settings.Direction(InitialKeys.Axis)).Norm()
            : PrincipalKgM2.Norm() / Math.Sqrt(3));
    }

    public Scenario Scenario { get; }

    public Matrix3d Inertia { get; }

    public Vector3d PrincipalKgM2 { get; }

    /// <summary>The minor, intermediate and major axis, as columns.</summary>
    public Matrix3d PrincipalAxes { get; }

    public TrueOrbit Orbit { get; }

    public IReadOnlyList<SpacePoint> Day { get; }

    public double MeanFieldTesla { get; }

    public double InitialRateRadPerSec { get; }

    /// <summary>About the stated axis, or the rms over all axes.</summary>
    public double InitialMomentumNms { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>Everything that applies to this spacecraft.</summary>
    public IReadOnlyList<Estimate> Estimates()
    {
        var disturbances = Disturbances();
        double disturbanceNm = disturbances[^1].Value;
        return
        [
            new("orbit_period_s", Orbit.PeriodS, "The orbit's period"),
            new("field_mean_nT", MeanFieldTesla * 1e9, "The field's mean strength over a day"),
            .. disturbances,
            .. PassiveSizing.Magnet(this, disturbanceNm),
            .. PassiveSizing.Damping(this),
            .. CoilSizing.Estimates(this, disturbanceNm),
        ];
    }

    /// <summary>The greatest gravity-gradient, drag and residual-dipole torques in any attitude, and their sum.</summary>
    private Estimate[] Disturbances()
    {
        var settings = Scenario.Settings;
        var size = settings.Vector(StructureKeys.Size);
        double widestM2 = new Vector3d(size.Y * size.Z, size.Z * size.X, size.X * size.Y).Norm();
        double gravity = Day.Max(point => Math.Pow(Planet.Tide(point.PositionM).Norm(), 2)) * (PrincipalKgM2.Z - PrincipalKgM2.X) / 2;
        double drag = Day.Max(point => Math.Pow(Planet.Wind(point.PositionM, point.VelocityMPerSec).Norm(), 2))
            * settings.Number(StructureKeys.DragCoefficient) * widestM2 * settings.Number(StructureKeys.PressureOffset);
        var known = Scenario.Parameters.Vector(Parameter.BodyResidualDipole) - settings.Vector(MagnetKeys.Dipole);
        double residual = (known.Norm() + settings.Number(ErrorKeys.ResidualDipole)) * Day.Max(point => point.FieldTesla.Norm());
        return
        [
            new("gravity_torque_n_m", gravity, "The greatest gravity-gradient torque"),
            new("drag_torque_n_m", drag, "The greatest drag torque, at moderate solar activity"),
            new("residual_torque_n_m", residual, "The greatest torque on the residual dipole"),
            new("disturbance_torque_n_m", gravity + drag + residual, "Their sum"),
        ];
    }
}
