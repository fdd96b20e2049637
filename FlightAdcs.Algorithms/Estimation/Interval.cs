using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>The time from one sample to the next, and the coil pulse within it.</summary>
    public sealed class Interval
    {
        public readonly Vec3 DipoleBodyAm2;

        /// <summary>Above zero.</summary>
        public double Seconds;
        public double PulseSeconds;

        /// <summary>From the middle of the pulse to the later sample.</summary>
        public double PulseAgeSeconds;

        /// <summary>The dipole is shared with the caller, which keeps it up to date.</summary>
        public Interval(Vec3 dipoleBodyAm2) => DipoleBodyAm2 = dipoleBodyAm2;
    }
}
