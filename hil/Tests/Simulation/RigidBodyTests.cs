using Adcs.Ground.Input;
using Adcs.Ground.Maths;
using Adcs.Simulation;
using Adcs.Simulation.Physics;
using Adcs.Simulation.Space;

namespace Adcs.Tests.Simulation;

/// <summary>Validates the true motion against conserved quantities, closed forms and a plain fine-stepped integrator.</summary>
[TestClass]
public sealed class RigidBodyTests
{
    private const double Degree = Math.PI / 180;

    private static readonly Matrix3d EstCube = new Matrix3d(new(1.813, 0.024, 0.042), new(0.024, 1.963, 0.029), new(0.042, 0.029, 1.796)) * 1e-3;
    private static readonly Matrix3d Long = Matrix3d.Diagonal(new(0.06153, 0.06669, 0.01287));
    private static readonly Vector3d Field = new(1e-5, -2e-5, 3e-5);

    [TestMethod]
    [DataRow(841.0, 0.05, false)]
    [DataRow(30.0, 0.1, false)]
    [DataRow(79.0, 1.0, true)]
    public void AFreeBodyKeepsItsMomentumAndEnergy(double rateDegPerSec, double stepS, bool elongated)
    {
        var random = new SeededRandom(1, "test");
        var inertia = elongated ? Long : EstCube;
        var body = Body(new(inertia), new(random.Attitude(), random.Direction() * (rateDegPerSec * Degree)));
        double Energy() => body.State.RateBodyRadPerSec.Dot(inertia * body.State.RateBodyRadPerSec);
        var momentum = body.MomentumInertialNms(body.State);
        double energy = Energy();
        while (body.TimeS < 10000)
        {
            body.AdvanceTo(body.TimeS + stepS * random.Uniform(0.9, 1.1));
        }

        Assert.IsLessThan(1e-9, (body.MomentumInertialNms(body.State) - momentum).Norm() / momentum.Norm());
        Assert.AreEqual(1, Energy() / energy, elongated ? 1e-4 : 1e-5);
    }

    [TestMethod]
    public void ASymmetricTopFollowsItsClosedFormAt841DegreesASecond()
    {
        const double across = 1.8e-3, along = 2.0e-3, seconds = 1000;
        var rate = new Vector3d(0.6, 0, 0.8) * (841 * Degree);
        var inertia = Matrix3d.Diagonal(new(across, across, along));
        var body = Body(new(inertia), new(Rotation.Identity, rate));
        body.AdvanceTo(seconds);

        // The axis precesses about the momentum at L/A, and the body turns back about its axis at the nutation rate.
        var nutation = Vector3d.UnitZ * ((along - across) / across * rate.Z * seconds);
        var inertialFromBody = Rotation.FromVector(inertia * rate * (seconds / across)) * Rotation.FromVector(-nutation);
        Assert.IsLessThan(1e-6, body.State.BodyFromInertial.AngleRad(inertialFromBody.Inverse()));
        Assert.IsLessThan(1e-6, (body.State.RateBodyRadPerSec - Rotation.FromVector(nutation) * rate).Norm());
    }

    [TestMethod]
    [DataRow(841.0, 0.05)]
    [DataRow(360.0, 0.1)]
    [DataRow(50.0, 0.1)]
    [DataRow(0.5, 0.1)]
    public void StaggeredCoilPulsesMatchAFineRungeKutta(double rateDegPerSec, double periodS)
    {
        var random = new SeededRandom(2, "test");
        var start = new BodyState(random.Attitude(), random.Direction() * (rateDegPerSec * Degree));
        var residual = new Vector3d(0.02, 0, -0.01);
        var body = Body(new(EstCube) { FixedDipoleAm2 = residual }, start);
        var reference = start;
        double referenceS = 0;
        var dipole = residual;
        void Switch(double atS, Vector3d change)
        {
            reference = RungeKutta(reference, dipole, atS - referenceS);
            (referenceS, dipole) = (atS, dipole + change);
            body.ChangeDipole(atS, change);
        }

        for (int cycle = 0; cycle < 40; cycle++)
        {
            var pulse = reference.RateBodyRadPerSec.Cross(reference.BodyFromInertial * Field).Unit() * 0.1;
            Vector3d[] parts = [new(pulse.X, 0, 0), new(0, pulse.Y, 0), new(0, 0, pulse.Z)];
            for (int edge = 0; edge < 6; edge++)
            {
                Switch((cycle + (edge < 3 ? 0.3 : 0.92)) * periodS + edge % 3 * 0.0004, edge < 3 ? parts[edge] : -parts[edge - 3]);
            }

            Switch((cycle + 1) * periodS, Vector3d.Zero);
            body.AdvanceTo(referenceS);
        }

        double impulse = (body.MomentumInertialNms(reference) - body.MomentumInertialNms(start)).Norm();
        Assert.IsGreaterThan(1e-6, impulse);
        Assert.IsLessThan(1e-3 * impulse, (body.MomentumInertialNms(body.State) - body.MomentumInertialNms(reference)).Norm());
        Assert.IsLessThan(1e-5, body.State.BodyFromInertial.AngleRad(reference.BodyFromInertial));
    }

    [TestMethod]
    public void AMagnetSwingsWithThePendulumsPeriod()
    {
        var body = Body(
            new(Long) { FixedDipoleAm2 = new(0, 0, 2.2) },
            new(Rotation.FromVector(new(0.01, 0, 0)), Vector3d.Zero),
            _ => new(new(7e6, 0, 0), Vector3d.Zero, new(0, 0, 2.61e-5), Vector3d.UnitX));
        body.AdvanceTo(10.25 * Math.Tau * Math.Sqrt(0.06153 / (2.2 * 2.61e-5)));
        Assert.AreEqual(0, body.State.BodyFromInertial.ToVector().X, 4e-5);
        Assert.AreEqual(0.01 * Math.Sqrt(2.2 * 2.61e-5 / 0.06153), body.State.RateBodyRadPerSec.X, 1e-6);
    }

    [TestMethod]
    public void TheGravityGradientGivesThePitchLibrationOfTheTextbooks()
    {
        const double radiusM = 7e6, pitch = 0.01;
        double n = Math.Sqrt(Planet.GravityM3PerSec2 / Math.Pow(radiusM, 3));
        var body = Body(
            new(Matrix3d.Diagonal(new(1, 3, 3.5))) { GravityGradient = true },
            new(Rotation.FromVector(new(0, 0, -pitch)), new(0, 0, n)),
            t => new(Rotation.FromVector(new(0, 0, n * t)) * new Vector3d(radiusM, 0, 0), Vector3d.Zero, Vector3d.Zero, Vector3d.UnitX));
        double halfPeriodS = Math.PI / (n * Math.Sqrt(3 * (3 - 1) / 3.5));
        body.AdvanceTo(halfPeriodS);
        var bodyFromOrbit = body.State.BodyFromInertial * Rotation.FromVector(new(0, 0, n * halfPeriodS));
        Assert.AreEqual(pitch, bodyFromOrbit.ToVector().Z, 1e-5);
    }

    [TestMethod]
    public void DragPushesTheCentreOfPressureDownwind()
    {
        var body = Body(
            new(Matrix3d.Identity) { DragAreasM2 = new Vector3d(0.02, 0.01, 0.01) * 2.2, PressureCentreM = new(0, 0.01, 0) },
            new(Rotation.Identity, Vector3d.Zero),
            _ => new(new(0, 0, Planet.RadiusM + 400e3), new(7670, 0, 0), Vector3d.Zero, Vector3d.UnitX));
        body.AdvanceTo(1);
        double forceN = 0.5 * 3.725e-12 * 7670 * 7670 * 2.2 * 0.02;
        Assert.AreEqual(1, body.State.RateBodyRadPerSec.Z / (0.01 * forceN), 1e-6);
    }

    [TestMethod]
    [DataRow(1.0)]
    [DataRow(0.01)]
    public void RodsTakeTheAreaOfTheirLoopFromEachTurn(double saturationAm2)
    {
        const double moment = 0.06, rate = 1, turns = 300, amplitude = 40, slope = 1e-3, coercivity = 2;
        var body = Body(
            new(Matrix3d.Identity * moment) { Rods = [new(Vector3d.UnitX, slope, coercivity, saturationAm2)] },
            new(Rotation.Identity, new(0, 0, rate)),
            _ => new(new(7e6, 0, 0), Vector3d.Zero, new(0, amplitude * Magnetics.Mu0, 0), Vector3d.UnitX));
        body.AdvanceTo(turns * Math.Tau / rate);

        // A parallelogram that is 2 Hc wide and twice the peak dipole high.
        double areaJoules = Magnetics.Mu0 * 2 * coercivity * 2 * Math.Min(saturationAm2, slope * (amplitude - coercivity));
        Assert.AreEqual(1, moment * (rate - body.State.RateBodyRadPerSec.Z) / turns / areaJoules, 0.02);
        Assert.AreEqual(areaJoules, body.Properties.Rods[0].LossJoules(amplitude), 1e-15);
    }

    [TestMethod]
    public void ThePastIsRecalledAsItWas()
    {
        var body = Body(new(EstCube) { FixedDipoleAm2 = new(0.08, 0, 0) }, new(Rotation.Identity, new(3, 4, 5)));
        body.AdvanceTo(1.03);
        var then = body.State;
        body.AdvanceTo(4);
        Assert.IsLessThan(1e-12, body.Recall(1.03).BodyFromInertial.AngleRad(then.BodyFromInertial));
    }

    [TestMethod]
    public void ARunawayIsStoppedWithAMessage()
    {
        var body = Body(new(Matrix3d.Identity * 1e-7), new(Rotation.Identity, Vector3d.Zero));
        body.ChangeDipole(0, new(100, 0, 0));
        StringAssert.Contains(Assert.ThrowsExactly<InputException>(() => body.AdvanceTo(100)).Message, "Check the units");
    }

    private static RigidBody Body(BodyProperties properties, BodyState start, Func<double, SpacePoint> space = null) =>
        new(properties, new(space ?? (_ => new(new(7e6, 0, 0), Vector3d.Zero, Field, Vector3d.UnitX))), start);

    /// <summary>Euler's equations in body axes, with the rows of the attitude matrix as the state.</summary>
    private static BodyState RungeKutta(BodyState state, Vector3d dipole, double seconds)
    {
        var inverse = EstCube.Inverse();
        (Vector3d, Matrix3d) Slope(Vector3d w, Matrix3d m) =>
            (inverse * (dipole.Cross(m * Field) - w.Cross(EstCube * w)), Matrix3d.FromColumns(m.Column(0).Cross(w), m.Column(1).Cross(w), m.Column(2).Cross(w)));
        var (rate, attitude) = (state.RateBodyRadPerSec, state.BodyFromInertial.ToMatrix());
        double h = seconds / 100;
        for (int step = 0; step < 100; step++)
        {
            var (w1, m1) = Slope(rate, attitude);
            var (w2, m2) = Slope(rate + w1 * (h / 2), attitude + m1 * (h / 2));
            var (w3, m3) = Slope(rate + w2 * (h / 2), attitude + m2 * (h / 2));
            var (w4, m4) = Slope(rate + w3 * h, attitude + m3 * h);
            rate += (w1 + 2 * w2 + 2 * w3 + w4) * (h / 6);
            attitude += (m1 + m2 * 2 + m3 * 2 + m4) * (h / 6);
        }

        return new(Rotation.FromMatrix(attitude), rate);
    }
}
