using Adcs.Ground.Maths;
using Adcs.Simulation.Passive;
using Adcs.Simulation.Physics;
using Adcs.Simulation.Space;
using FlightAdcs.Algorithms.Environment;
using FlightAdcs.Algorithms.Geometry;

namespace Adcs.Simulation.Design;

/// <summary>Sizes a permanent magnet and hysteresis rods, after the TNS-0 paper.</summary>
internal static class PassiveSizing
{
    // The amplitude at which the TNS-0 paper states its rods' loss.
    private const double ReferenceAPerM = 40;

    public static IEnumerable<Estimate> Magnet(Sizing sizing, double disturbanceNm)
    {
        var settings = sizing.Scenario.Settings;
        var magnet = settings.Vector(MagnetKeys.Dipole);
        if (magnet == Vector3d.Zero)
        {
            yield break;
        }

        double dipole = magnet.Norm(), across = LeastMomentAcross(sizing.Inertia, magnet.Unit());
        double rate = sizing.Orbit.Elements.MeanMotionRadPerSec, equatorTesla = EquatorFieldTesla(sizing);
        double modelEta = dipole * equatorTesla / (across * rate * rate);
        double statedRate = settings.Has(MagnetKeys.ReferenceRate) ? settings.Number(MagnetKeys.ReferenceRate) : rate;
        double statedTesla = settings.Has(MagnetKeys.ReferenceField) ? settings.Number(MagnetKeys.ReferenceField) * 1e-9 : equatorTesla;
        double eta = dipole * statedTesla / (across * statedRate * statedRate);
        yield return new("eta", eta, "The magnetic parameter η = m B₀ / (A ω₀²), with A the smaller moment across the magnet");
        if (eta != modelEta)
        {
            yield return new("eta_model", modelEta, "The same with the model's field and this orbit, in place of the file's reference values");
        }

        // The field turns and swells twice an orbit, so it drives the swing at even multiples of the orbit's rate.
        double stiffening = MeanStiffening(sizing.Orbit.Elements.InclinationRad);
        double swings = Math.Sqrt(eta) * stiffening, below = 2 * Math.Floor(swings / 2);
        double margin = Math.Min(swings - below, below + 2 - swings);
        yield return new("eta_resonance_below", Math.Pow(below / stiffening, 2), "The nearest resonance below η");
        yield return new("eta_resonance_above", Math.Pow((below + 2) / stiffening, 2), "The nearest resonance above η");
        yield return new("resonance_margin_percent", 100 * margin, "0 on a resonance, 100 midway between two");
        if (margin < 0.25)
        {
            sizing.Warnings.Add($"η is near a resonance. A magnet of {dipole * Math.Pow((below + 1) / swings, 2):G3} A m² would lie midway between two.");
        }

        double Period(double tesla) => Math.Tau * Math.Sqrt(across / (dipole * tesla));
        yield return new("libration_period_s", Period(statedTesla), "The period of a small swing in the field B₀ over the equator");
        yield return new("libration_period_mean_s", Period(sizing.MeanFieldTesla), "The same in the orbit's mean field");
        double restoring = dipole * sizing.Day.Min(point => point.FieldTesla.Norm());
        yield return new("magnet_torque_ratio", restoring / disturbanceNm, "The magnet's torque across the weakest field, over the disturbances");
        if (restoring < 10 * disturbanceNm)
        {
            sizing.Warnings.Add("The magnet's torque is under ten times the disturbances, which can then turn it more than 6° from the field.");
        }
    }

    public static IEnumerable<Estimate> Damping(Sizing sizing)
    {
        var rods = Rods.Of(sizing.Scenario);
        if (rods.Count == 0)
        {
            yield break;
        }

        yield return new("rod_loss_j", rods.Sum(rod => rod.LossJoules(ReferenceAPerM)), $"The energy that the rods lose in one full cycle of {ReferenceAPerM} A/m along each");

        // Losses soon bring a tumble to the major axis. The field across that axis is on average π/4 of the whole.
        var major = sizing.PrincipalAxes.Column(2);
        double lossPerTurn = sizing.Day.Average(point => rods.Sum(rod =>
            rod.LossJoules(Math.PI / 4 * point.FieldTesla.Norm() / Magnetics.Mu0 * rod.Axis.Cross(major).Norm())));
        yield return new("rod_torque_n_m", lossPerTurn / Math.Tau, "Their mean braking torque in a spin about the major axis");
        yield return new("damping_days", sizing.InitialMomentumNms * Math.Tau / lossPerTurn / 86400, "The time in which that torque takes away the initial momentum");
        if (lossPerTurn == 0)
        {
            sizing.Warnings.Add("The rods do not brake a spin about the major axis: they lie along it, or the field never exceeds their coercivity.");
        }
    }

    /// <summary>The mean over an orbit of √(B/B₀) in an aligned dipole's field, which is how much faster the swing is than over the equator.</summary>
    public static double MeanStiffening(double inclinationRad) =>
        Enumerable.Range(0, 90).Average(degree => Math.Pow(1 + 3 * Math.Pow(Math.Sin(inclinationRad) * Math.Sin(double.DegreesToRadians(degree + 0.5)), 2), 0.25));

    private static double LeastMomentAcross(Matrix3d inertia, Vector3d axis)
    {
        Vector3d u = axis.AnyPerpendicular(), v = axis.Cross(u);
        double uu = u.Dot(inertia * u), vv = v.Dot(inertia * v);
        return (uu + vv) / 2 - double.Hypot((uu - vv) / 2, u.Dot(inertia * v));
    }

    /// <summary>The model's dipole term on its own equator, at the orbit's mean distance.</summary>
    private static double EquatorFieldTesla(Sizing sizing)
    {
        var dipole = sizing.Scenario.FieldModel.At(UtcTime.DecimalYear(sizing.Orbit.StartUtcMilliseconds), 1);
        double radiusM = Math.Cbrt(Planet.GravityM3PerSec2 / Math.Pow(sizing.Orbit.Elements.MeanMotionRadPerSec, 2));

        // Over any three directions at right angles, the squares of a dipole's field add up to 6 B₀².
        double squares = new[] { Vector3d.UnitX, Vector3d.UnitY, Vector3d.UnitZ }.Sum(direction =>
        {
            var field = new Vec3();
            dipole.Evaluate((direction * radiusM).ToFlight(), field);
            return Math.Pow(Vector3d.From(field).Norm(), 2);
        });
        return Math.Sqrt(squares / 6);
    }
}
