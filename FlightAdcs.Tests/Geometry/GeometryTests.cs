using System;
using FlightAdcs.Algorithms.Geometry;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Geometry
{
    [TestClass]
    public class GeometryTests
    {
        [TestMethod]
        public void AQuarterTurnAboutZTakesXToY()
        {
            var turn = new Quat();
            turn.SetFromVector(0, 0, Math.PI / 2);
            var v = new Vec3(1, 0, 0);
            turn.Apply(v, v);
            Near.Equal(new Vec3(0, 1, 0), v, 1e-6, "turned");
            turn.ApplyInverse(v, v);
            Near.Equal(new Vec3(1, 0, 0), v, 1e-6, "turned back");
        }

        [TestMethod]
        public void AProductAppliesItsRightFactorFirst()
        {
            var dice = new Dice(1);
            Quat aFromB = new(), bFromC = new(), aFromC = new();
            for (int i = 0; i < 20; i++)
            {
                aFromB.SetFromVector(dice.Noise(), dice.Noise(), dice.Noise());
                bFromC.SetFromVector(dice.Noise(), dice.Noise(), dice.Noise());
                aFromC.SetProduct(aFromB, bFromC);
                Vec3 stepwise = dice.Vector(1), direct = new();
                aFromC.Apply(stepwise, direct);
                bFromC.Apply(stepwise, stepwise);
                aFromB.Apply(stepwise, stepwise);
                Near.Equal(stepwise, direct, 2e-6, "composition");
            }
        }

        [TestMethod]
        public void ScalarsKeepTheirDigitsAtBoardPrecision()
        {
            Near.Equal(1.4142135623730951, Scalar.Sqrt(2), 1e-14, "root");
            Near.Equal(2461394.7312, Scalar.Abs(-2461394.7312), 0, "magnitude");
            Near.Equal(0.5, Scalar.WrapRad(0.5 - 10000 * Scalar.TwoPi), 1e-10, "angle");
        }

        [TestMethod]
        public void NaNAndTheInfinitiesAreNotFinite()
        {
            Assert.IsFalse(Scalar.IsFinite(double.NaN));
            Assert.IsFalse(Scalar.IsFinite(double.PositiveInfinity));
            Assert.IsFalse(Scalar.IsFinite(double.NegativeInfinity));
            Assert.IsTrue(Scalar.IsFinite(-1e100));
        }

        [TestMethod]
        public void PrincipalAxesAreOrderedEigenvectors()
        {
            var dice = new Dice(2);
            var inertia = new Inertia();
            for (int i = 0; i < 20; i++)
            {
                Assert.IsTrue(inertia.TrySet(dice.Between(3, 4), dice.Between(3, 4), dice.Between(3, 4), dice.Between(-0.3, 0.3), dice.Between(-0.3, 0.3), dice.Between(-0.3, 0.3)));
                Vec3 moments = inertia.PrincipalKgM2, v = new(1, 1, 1);
                inertia.PrincipalFromBody.ApplyTransposed(v, v);
                inertia.TensorKgM2.Apply(v, v);
                inertia.PrincipalFromBody.Apply(v, v);
                Near.Equal(moments, v, 1e-10, "diagonal in principal axes");
                Assert.IsTrue(moments.X <= moments.Y && moments.Y <= moments.Z);
            }
        }

        [TestMethod]
        public void ATensorThatNoBodyHasIsRefused()
        {
            var inertia = new Inertia();
            Assert.IsFalse(inertia.TrySet(1, 1, 3, 0, 0, 0));
            Assert.IsFalse(inertia.TrySet(1, 1, 1, 2, 0, 0));
            Assert.IsFalse(inertia.TrySet(0, 0, 0, 0, 0, 0));
            Near.Equal(new Vec3(1, 1, 1), inertia.PrincipalKgM2, 0, "unchanged");
        }
    }
}
