using System;

namespace FlightAdcs.Algorithms.Geometry
{
    /// <summary>Arithmetic that stays exact on a board, where every function of <c>Math</c> works in <c>float</c>.</summary>
    public static class Scalar
    {
        public const double TwoPi = 2 * Math.PI;
        public const double RadPerDeg = Math.PI / 180;

        public static double Abs(double x) => x < 0 ? -x : x;

        public static double Min(double a, double b) => a < b ? a : b;

        public static double Max(double a, double b) => a < b ? b : a;

        /// <summary>Limits a value to a range. NaN stays NaN.</summary>
        public static double Clamp(double x, double low, double high) => x < low ? low : high < x ? high : x;

        /// <summary>False for NaN and the infinities. Written with <c>&lt;</c> because <c>&gt;</c> is true for NaN on the interpreter.</summary>
        public static bool IsFinite(double x) => -1e300 < x && x < 1e300;

        /// <summary>The square root to 14 digits for arguments from 1e-37 to 1e38. Zero for smaller and negative ones.</summary>
        public static double Sqrt(double x)
        {
            if (x < 1e-37)
            {
                return 0;
            }

            double root = Math.Sqrt(x);
            return 0.5 * (root + x / root);
        }

        /// <summary>The same angle between -π and π. Reduce an angle this way before handing it to <c>Math</c>.</summary>
        public static double WrapRad(double angleRad)
        {
            angleRad %= TwoPi;
            return angleRad < -Math.PI ? angleRad + TwoPi : Math.PI < angleRad ? angleRad - TwoPi : angleRad;
        }
    }
}
