using FlightAdcs.Algorithms.Environment;
using FlightAdcs.Algorithms.Geometry;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Surroundings
{
    /// <summary>Check values are from Vallado et al., AIAA 2006-6753. The tolerances hold at board precision.</summary>
    [TestClass]
    public class Sgp4Tests
    {
        [TestMethod]
        public void MatchesThePublishedStateOfVanguard()
        {
            var sgp4 = new Sgp4();
            Vec3 position = new(), velocity = new();
            Assert.IsTrue(sgp4.Initialize(Vanguard()) == Sgp4Status.Ok, "accepted");
            Assert.IsTrue(sgp4.PropagateTo(1000 + 360 * 60000, position, velocity) == Sgp4Status.Ok, "propagated");
            Near.Equal(new Vec3(-7154031.202, -3783176.825, -3536194.123), position, 5, "position");
            Near.Equal(new Vec3(4741.887409, -4151.817765, -2093.935425), velocity, 0.005, "velocity");
        }

        [TestMethod]
        public void NewElementsLeaveNothingOfTheOld()
        {
            OrbitElements low = Elements(16.05824518, 0.0086731, 72.8435, 115.9689, 52.6988, 110.5714, 0.66816e-4);
            Sgp4 fresh = new(), reused = new();
            reused.Initialize(Vanguard());
            reused.Initialize(low);
            fresh.Initialize(low);
            Vec3 expected = new(), actual = new(), velocity = new();
            fresh.Propagate(86400, expected, velocity);
            reused.Propagate(86400, actual, velocity);
            Near.Equal(expected, actual, 0, "position");
            Near.Equal(6.65e6, actual.Norm(), 0.1e6, "radius");
        }

        [TestMethod]
        public void RefusalsAreStatusValues()
        {
            var sgp4 = new Sgp4();
            Vec3 position = new(1, 2, 3), velocity = new();
            Assert.IsTrue(sgp4.Propagate(0, position, velocity) == Sgp4Status.NoElements, "before any elements");
            Assert.IsTrue(sgp4.Initialize(new OrbitElements()) == Sgp4Status.Invalid, "all zero");
            Assert.IsTrue(sgp4.Initialize(Elements(15, double.NaN, 50, 0, 0, 0, 0)) == Sgp4Status.Invalid, "NaN");
            Assert.IsTrue(sgp4.Initialize(Elements(2.006, 0.69, 64, 0, 270, 0, 0)) == Sgp4Status.DeepSpace, "Molniya");
            Assert.IsTrue(sgp4.Propagate(0, position, velocity) == Sgp4Status.DeepSpace, "the refusal stands");
            sgp4.Initialize(Vanguard());
            Assert.IsTrue(sgp4.Propagate(double.NaN, position, velocity) == Sgp4Status.Invalid, "NaN time");
            Near.Equal(new Vec3(1, 2, 3), position, 0, "the position is left alone");
        }

        [TestMethod]
        public void ADecayedSatelliteNeverComesBack()
        {
            var sgp4 = new Sgp4();
            sgp4.Initialize(Elements(15.93343074, 0.0015848, 82.4288, 273.4882, 277.2124, 83.9133, 0.13519));
            for (double minutes = 440; minutes < 1e6; minutes *= 1.1)
            {
                Assert.IsTrue(sgp4.Propagate(60 * minutes, new Vec3(), new Vec3()) == Sgp4Status.Decayed, "decayed");
            }
        }

        [TestMethod]
        public void RoundAndEquatorialOrbitsDivideByNothing()
        {
            var sgp4 = new Sgp4();
            Vec3 position = new(), velocity = new();
            for (int inclination = 0; inclination <= 180; inclination += 90)
            {
                sgp4.Initialize(Elements(15, 0, inclination, 0, 0, 0, 0));
                Assert.IsTrue(sgp4.Propagate(1000, position, velocity) == Sgp4Status.Ok, "propagated");
                Near.Equal(6945e3, position.Norm(), 15e3, "radius");
            }
        }

        private static OrbitElements Vanguard() => Elements(10.82419157, 0.1859667, 34.2682, 348.7242, 331.7664, 19.3264, 0.28098e-4);

        private static OrbitElements Elements(double revolutionsPerDay, double e, double inclinationDeg, double nodeDeg, double perigeeDeg, double anomalyDeg, double bStar) => new()
        {
            EpochUtcMilliseconds = 1000,
            MeanMotionRadPerSec = revolutionsPerDay * Scalar.TwoPi / 86400,
            Eccentricity = e,
            InclinationRad = inclinationDeg * Scalar.RadPerDeg,
            AscendingNodeRad = nodeDeg * Scalar.RadPerDeg,
            ArgumentOfPerigeeRad = perigeeDeg * Scalar.RadPerDeg,
            MeanAnomalyRad = anomalyDeg * Scalar.RadPerDeg,
            BStar = bStar,
        };
    }
}
