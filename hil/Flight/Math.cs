using System;
using Adcs.Flight;

namespace FlightAdcs
{
    /// <summary>
    /// Stands in for <c>System.Math</c> in flight code on the desktop, where it wins name lookup by namespace.
    /// Stock boards narrow every argument to <c>float</c>; <see cref="MathPrecision"/> switches that on.
    /// It holds the functions in use; add one here to call it in flight.
    /// </summary>
    internal static class Math
    {
        public const double PI = System.Math.PI;

        public static double Sqrt(double x) => MathPrecision.IsBoard ? MathF.Sqrt((float)x) : System.Math.Sqrt(x);

        public static double Sin(double x) => MathPrecision.IsBoard ? MathF.Sin((float)x) : System.Math.Sin(x);

        public static double Cos(double x) => MathPrecision.IsBoard ? MathF.Cos((float)x) : System.Math.Cos(x);

        public static double Acos(double x) => MathPrecision.IsBoard ? MathF.Acos((float)x) : System.Math.Acos(x);

        public static double Atan2(double a, double b) => MathPrecision.IsBoard ? MathF.Atan2((float)a, (float)b) : System.Math.Atan2(a, b);

        public static double Pow(double a, double b) => MathPrecision.IsBoard ? MathF.Pow((float)a, (float)b) : System.Math.Pow(a, b);
    }
}
