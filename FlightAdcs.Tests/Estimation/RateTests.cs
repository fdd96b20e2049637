using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Estimation
{
    [TestClass]
    public class RateTests
    {
        private const double Deg = Scalar.RadPerDeg;

        [TestMethod]
        public void BoersFormulaHasTheRightSignAndMissesThePartAlongTheField()
        {
            // A body turning about +Z sees a field along X swing toward -Y.
            var rate = new Vec3();
            BoerRate.Estimate(new Vec3(30e-6, 0, 0), new Vec3(30e-6, -30e-9, 0), 0.1, rate);
            Near.Equal(new Vec3(0, 0, 0.01), rate, 1e-7, "about Z");

            var top = new SymmetricTop(1, new Vec3(0.3, 0.02, -0.01), new Vec3(30e-6, 0, 0), new Dice(1));
            top.MoveTo(0.01, 0);
            BoerRate.Estimate(new Vec3(30e-6, 0, 0), top.FieldBodyTesla, 0.01, rate);
            Near.Equal(new Vec3(0, 0.02, -0.01), rate, 1e-4, "across the field");
        }

        [TestMethod]
        public void TheFilterFindsAllThreeComponentsUpTo900DegreesASecond()
        {
            var dice = new Dice(3);
            double[] rates = { 10, 30, 360, 841, 900, 900 }, ratios = { 1.1, 0.2, 1.1, 0.9, 1.1, 1.8 };
            for (int i = 0; i < rates.Length; i++)
            {
                var top = new SymmetricTop(ratios[i], dice.Vector(rates[i] * Deg), dice.Vector(30e-6), dice);
                RateFilter filter = Track(top, rates[i] < 600 ? 0.1 : 0.05, 300);
                Assert.IsTrue(filter.Estimate.Valid, "settled at " + rates[i].ToString());
                Near.Equal(top.RateBodyRadPerSec, filter.Estimate.RateBodyRadPerSec, (0.3 + 0.01 * rates[i]) * Deg, "rate at " + rates[i].ToString());
            }
        }

        [TestMethod]
        public void TheFilterLeavesOutASpikeAndRestartsOnNaN()
        {
            var top = new SymmetricTop(1.1, new Vec3(0.2, 0.3, 0.4), new Vec3(30e-6, 0, 0), new Dice(4));
            RateFilter filter = Track(top, 0.1, 60);
            top.MoveTo(6, 0);
            top.FieldBodyTesla.Y += 5e-6;
            Assert.IsFalse(filter.Observe(top.FieldBodyTesla, 0.1, new Vec3()));
            Assert.IsTrue(filter.Estimate.Valid);
            Near.Equal(top.RateBodyRadPerSec, filter.Estimate.RateBodyRadPerSec, Deg, "rate after the spike");

            filter.Observe(top.FieldBodyTesla, 0.1, new Vec3(double.NaN, 0, 0));
            filter.Prepare(0.1);
            Assert.IsFalse(filter.Estimate.Valid);
            Assert.AreEqual(1, filter.Restarts);
        }

        [TestMethod]
        public void TheBendOfTheFieldsPathGivesTheWholeRateWhateverTheBias()
        {
            double[] rates = { 8, 100, 1200 };
            foreach (double rate in rates)
            {
                var top = new SymmetricTop(1, new Vec3(0, 0, rate * Deg), new Vec3(10e-6, 0, 28e-6), new Dice(5));
                var coarse = new CoarseRate();
                for (int i = 0; i < 60; i++)
                {
                    top.MoveTo(0.1 * i, 10e-9);
                    top.FieldBodyTesla.Y -= 90e-6;
                    coarse.Observe(top.FieldBodyTesla, 100000L * i);
                }

                Assert.IsTrue(coarse.TurnValid);
                Near.Equal(rate, coarse.TurnRadPerSec / Deg, 0.05 * rate, "rate");
            }
        }

        [TestMethod]
        public void CarryingAVectorAgreesWithAQuaternion()
        {
            var dice = new Dice(6);
            var turn = new Quat();
            for (int i = 0; i < 30; i++)
            {
                Vec3 angle = dice.Vector(0.1 * i), v = dice.Vector(1), expected = new();
                turn.SetFromVector(angle.X, angle.Y, angle.Z);
                turn.ApplyInverse(v, expected);
                BodyTurn.Carry(angle.X, angle.Y, angle.Z, v, v);
                Near.Equal(expected, v, 5e-6, "carried");
            }
        }

        private static RateFilter Track(SymmetricTop top, double step, int samples)
        {
            var filter = new RateFilter(top.Inertia, new RateEstimate());
            var noCoils = new Vec3();
            for (int i = 0; i < samples; i++)
            {
                top.MoveTo(step * i, 100e-9);
                filter.Observe(top.FieldBodyTesla, step, noCoils);
                filter.Prepare(step);
            }

            return filter;
        }
    }
}
