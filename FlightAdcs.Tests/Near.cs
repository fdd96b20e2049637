using FlightAdcs.Algorithms.Geometry;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests
{
    /// <summary>Comparisons with a tolerance, which nanoFramework's <c>Assert</c> lacks. NaN fails them on both runtimes.</summary>
    internal static class Near
    {
        public static void Equal(double expected, double actual, double tolerance, string what)
        {
            bool close = Scalar.Abs(expected - actual) <= tolerance;
            Assert.IsTrue(close, close ? what : what + ": expected " + expected.ToString() + ", got " + actual.ToString());
        }

        public static void Equal(Vec3 expected, Vec3 actual, double tolerance, string what)
        {
            Equal(expected.X, actual.X, tolerance, what);
            Equal(expected.Y, actual.Y, tolerance, what);
            Equal(expected.Z, actual.Z, tolerance, what);
        }
    }
}
