using System;

namespace FlightAdcs.Telemetry
{
    /// <summary>Turns a value, counted in its field's steps, into the field's code. It rounds, saturates, and marks NaN as missing.</summary>
    internal static class FieldCode
    {
        private const long QuietNaN = 0x7FF8000000000000;

        public static int Signed(double steps, int greatest)
        {
            if (steps < 0)
            {
                return -greatest < steps ? (int)(steps - 0.5) : -greatest;
            }

            return steps < greatest ? (int)(steps + 0.5) : double.IsNaN(steps) ? -greatest - 1 : greatest;
        }

        public static int Unsigned(double steps, int greatest)
        {
            if (steps < greatest)
            {
                return steps < 0 ? 0 : (int)(steps + 0.5);
            }

            return double.IsNaN(steps) ? greatest + 1 : greatest;
        }

        /// <summary>Processors differ in the bits of the NaN that they produce, so one pattern stands for all.</summary>
        public static long Float(double value) => double.IsNaN(value) ? QuietNaN : BitConverter.DoubleToInt64Bits(value);
    }
}
