using System;
using Adcs.Flight;

namespace FlightAdcs
{
    /// <summary>
    /// Stands in for <c>System.Math</c> in flight code on the desktop, where it wins name lookup by namespace.
    /// Stock boards narrow every argument to <c>float</c>; <see cref="MathPrecision"/> switches that on.
    /// </summary>
    internal static class Math
    {
        public const double PI = System.Math.PI;

        public static double Sqrt(double x) => MathPrecision.IsBoard ? MathF.Sqrt((float)x) : System.Math.Sqrt(x);

        public static double Sin(double x) => MathPrecision.IsBoard ? MathF.Sin((float)x) : System.Math.Sin(x);

        public static double Cos(double x) => MathPrecision.IsBoard ? MathF.Cos((float)x) : System.Math.Cos(x);

        public static double Tan(double x) => MathPrecision.IsBoard ? MathF.Tan((float)x) : System.Math.Tan(x);

        public static double Asin(double x) => MathPrecision.IsBoard ? MathF.Asin((float)x) : System.Math.Asin(x);

        public static double Acos(double x) => MathPrecision.IsBoard ? MathF.Acos((float)x) : System.Math.Acos(x);

        public static double Atan(double x) => MathPrecision.IsBoard ? MathF.Atan((float)x) : System.Math.Atan(x);

        public static double Exp(double x) => MathPrecision.IsBoard ? MathF.Exp((float)x) : System.Math.Exp(x);

        public static double Log(double x) => MathPrecision.IsBoard ? MathF.Log((float)x) : System.Math.Log(x);

        public static double Floor(double x) => MathPrecision.IsBoard ? MathF.Floor((float)x) : System.Math.Floor(x);

        public static double Abs(double x) => MathPrecision.IsBoard ? MathF.Abs((float)x) : System.Math.Abs(x);

        public static double Atan2(double a, double b) => MathPrecision.IsBoard ? MathF.Atan2((float)a, (float)b) : System.Math.Atan2(a, b);

        public static double Pow(double a, double b) => MathPrecision.IsBoard ? MathF.Pow((float)a, (float)b) : System.Math.Pow(a, b);
    }
}
