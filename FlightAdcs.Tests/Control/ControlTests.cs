using FlightAdcs.Algorithms.Control;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Tests.Estimation;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Control
{
    [TestClass]
    public class ControlTests
    {
        private const double Deg = Scalar.RadPerDeg;

        [TestMethod]
        public void TheAvanziniGainIsTwiceTheOrbitRateTimesOnePlusSineTimesTheLeastMoment() =>
            Near.Equal(6e-6, BDotLaw.AvanziniGain(1e-3, 30 * Deg, 2e-3), 1e-12, "gain");

        [TestMethod]
        public void BDotTakesEnergyOutOrStandsDownAtEveryRateUpToATurnASample()
        {
            var dice = new Dice(7);
            Vec3 dipole = new(), change = new();
            int commands = 0;
            for (int rate = 20; rate < 3400; rate += 60)
            {
                var top = new SymmetricTop(1, new Vec3(0, 0, rate * Deg), new Vec3(25e-6, 0, 15e-6), dice);
                var law = new BDotLaw { GainNms = 1e-5 };
                bool commanded = false;
                for (int i = 0; i < 3; i++)
                {
                    top.MoveTo(0.1 * i, 100e-9);
                    commanded = law.Step(top.FieldBodyTesla, 100000L * i, 100000L * i + 52000, dipole);
                }

                if (!commanded)
                {
                    Assert.IsTrue(law.TooFast && rate > 1550 && rate < 2050, "stands down only near half a turn a sample");
                    continue;
                }

                // The work done on the body is the dipole times the field's change during the pulse.
                top.MoveTo(0.292, 0);
                change.Set(top.FieldBodyTesla);
                top.MoveTo(0.212, 0);
                change.AddScaled(top.FieldBodyTesla, -1);
                Assert.IsTrue(dipole.Dot(change) < (rate < 1550 ? -0.9 : 0) * dipole.Norm() * change.Norm(), "at " + rate.ToString());
                commands++;
            }

            Assert.IsTrue(commands > 45);
        }

        [TestMethod]
        public void TheRateLawPushesAgainstMomentumAcrossTheFieldAndWaitsWhileItIsAlong()
        {
            var law = new RateDetumbleLaw(Estcube());
            var outlook = new Outlook { AuthorityAm2 = 0.08 };
            outlook.FieldTesla.Set(30e-6, 0, 0);
            Vec3 across = new(), along = new();
            outlook.RateRadPerSec.Set(0, 0.02, 0);
            law.Command(outlook, across);
            outlook.RateRadPerSec.Set(0.1, 0.02, 0);
            law.Command(outlook, along);
            across.SetCross(across, outlook.FieldTesla);
            Near.Equal(-law.GainPerSec * 1.963e-3 * 0.02, across.Y, 2e-8, "torque");
            Assert.IsTrue(along.Norm() * 30e-6 < 0.2 * across.Norm());
        }

        [TestMethod]
        public void KnowingTheFieldAheadTheRateLawTurnsMomentumAwayFromIt()
        {
            var outlook = new Outlook { AuthorityAm2 = 0.08, HasDirection = true };
            outlook.FieldTesla.Set(30e-6, 0, 0);
            outlook.Direction.Set(0.6, 0.8, 0);
            outlook.RateRadPerSec.Set(0.1, 0, 0);
            var torque = new Vec3();
            new RateDetumbleLaw(Estcube()).Command(outlook, torque);
            torque.SetCross(torque, outlook.FieldTesla);
            Assert.IsTrue(torque.Y < -10 * Scalar.Abs(torque.Z));
        }

        [TestMethod]
        public void AtItsTargetAboutABodyAxisTheSpinLawAsksForTheGyroscopicTorqueOfEquation1()
        {
            var law = new SpinLaw(Estcube()) { TargetRadPerSec = 0.05, PrecessionGain = 2 };
            law.Axis.Set(Estcube(), new Vec3(0, 0, 1));
            var outlook = new Outlook { AuthorityAm2 = 0.08 };
            outlook.FieldTesla.Set(0, 0, 30e-6);
            outlook.RateRadPerSec.Set(0, 0, 0.05);
            outlook.ResidualAm2.Set(0.01, -0.02, 0.03);
            var torque = new Vec3();
            law.Command(outlook, torque);
            torque.AddScaled(outlook.ResidualAm2, 1);
            torque.SetCross(torque, outlook.FieldTesla);
            Near.Equal(new Vec3(2 * 0.0025 * -0.029e-3, 2 * 0.0025 * 0.042e-3, 0), torque, 1e-12, "k ω × J ω, with the residual cancelled");
        }

        [TestMethod]
        public void AnAxisThatCannotBeHeldGivesWayToAStableOneAndComesBackWithHysteresis()
        {
            Inertia inertia = Estcube();
            var axis = new SpinAxis();
            axis.Set(inertia, new Vec3(0, 0, 1));
            axis.Update(0.08 * 0.08, 0.08);
            Assert.IsFalse(axis.Substituted);
            axis.Update(6.28 * 6.28, 0.08);
            axis.Update(0.08 * 0.08, 0.08);
            Assert.IsTrue(axis.Substituted);
            var momentum = new Vec3();
            inertia.TensorKgM2.Apply(axis.Body, momentum);
            momentum.AddScaled(axis.Body, -inertia.PrincipalKgM2.X);
            Near.Equal(0, momentum.Norm(), 1e-12, "the minor axis is the nearer to Z");
            Assert.IsTrue(axis.Body.Z > 0.7);
            axis.Update(0.03 * 0.03, 0.08);
            Near.Equal(new Vec3(0, 0, 1), axis.Body, 0, "back");
        }

        [TestMethod]
        public void TheCapKeepsSignsLimitsAndPower()
        {
            var dice = new Dice(8);
            var power = new CoilPower { LimitWatts = 0.25 };
            power.MomentAm2.Set(0.1, 0.1, 0);
            power.WattsPerAm2.Set(4, 4, 0);
            var mean = new Vec3(0.01, -0.02, 5);
            power.Cap(mean, 0.5);
            Near.Equal(new Vec3(0.01, -0.02, 0), mean, 1e-12, "under the cap");
            Near.Equal(0.12, power.Watts(mean), 1e-12, "power");
            for (int i = 0; i < 50; i++)
            {
                Vec3 wanted = dice.Vector(dice.Between(0, 0.5));
                mean.Set(wanted);
                power.Cap(mean, 0.5);
                Assert.IsTrue(mean.X * wanted.X >= 0 && mean.Y * wanted.Y >= 0 && mean.Z == 0);
                Assert.IsTrue(Scalar.Abs(mean.X) <= 0.05 && Scalar.Abs(mean.Y) <= 0.05);
                Assert.IsTrue(4 * (Scalar.Abs(mean.X) + Scalar.Abs(mean.Y)) < 0.25 + 1e-12);
            }
        }

        private static Inertia Estcube()
        {
            var inertia = new Inertia();
            inertia.TrySet(1.813e-3, 1.963e-3, 1.796e-3, 0.024e-3, 0.042e-3, 0.029e-3);
            return inertia;
        }
    }
}
