using FlightAdcs.Algorithms.Environment;
using FlightAdcs.Algorithms.Geometry;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Surroundings
{
    [TestClass]
    public class EarthAndSunTests
    {
        private const long Day = UtcTime.MillisecondsPerDay;

        [TestMethod]
        public void SiderealTimeMatchesVallados20August1992()
        {
            const long Utc = -2690 * Day + (12 * 60 + 14) * 60000L;
            Near.Equal(152.5787878, EarthRotation.GmstRad(Utc) / Scalar.RadPerDeg, 1e-6, "GMST");
        }

        [TestMethod]
        public void GreenwichLiesAtTheSiderealTime()
        {
            // At noon on 1 January 2000 GMST was 280.46062°.
            var earth = new EarthRotation();
            earth.SetTime(Day / 2);
            var v = new Vec3(1, 0, 2);
            earth.ToInertial(v, v);
            Near.Equal(new Vec3(0.1815597, -0.9833799, 2), v, 1e-6, "inertial");
            earth.ToEarthFixed(v, v);
            Near.Equal(new Vec3(1, 0, 2), v, 1e-6, "and back");
        }

        [TestMethod]
        public void DecimalYearCountsLeapDays()
        {
            Near.Equal(2025, UtcTime.DecimalYear(9132 * Day), 1e-9, "1 January 2025");
            Near.Equal(2024.5, UtcTime.DecimalYear((9132 - 183) * Day), 1e-9, "2 July 2024");
            Near.Equal(2000 - 1.0 / 365, UtcTime.DecimalYear(-Day), 1e-9, "31 December 1999");
        }

        [TestMethod]
        public void SunIsAtItsSolsticeAndEquinox()
        {
            var sun = new Vec3();
            SunModel.Direction(9210 * Day + (9 * 60 + 1) * 60000L, sun);
            Near.Equal(new Vec3(1, 0, 0), sun, 2e-4, "20 March 2025, 09:01");
            SunModel.Direction(9303 * Day + (2 * 60 + 42) * 60000L, sun);
            Near.Equal(new Vec3(0, 0.91750, 0.39773), sun, 2e-4, "21 June 2025, 02:42");
        }

        [TestMethod]
        public void ShadowLiesBehindTheEarthOnly()
        {
            var sun = new Vec3(0, 1, 0);
            Assert.IsTrue(SunModel.InEclipse(new Vec3(6.37e6, -3e6, 0), sun), "inside the edge");
            Assert.IsFalse(SunModel.InEclipse(new Vec3(6.39e6, -3e6, 0), sun), "outside the edge");
            Assert.IsFalse(SunModel.InEclipse(new Vec3(0, 7e6, 0), sun), "at noon");
        }
    }
}
