using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Navigation
{
    /// <summary>What is known from the time and the orbit. Each value means something only while its flag is set.</summary>
    public sealed class NavigationState
    {
        /// <summary>The clock is set, the elements are fresh and the field model is within its years.</summary>
        public bool EphemerisValid;
        public readonly Vec3 FieldInertialTesla = new();
        public readonly Vec3 FieldRateInertialTeslaPerSec = new();

        /// <summary>The field that the orbit will bring, the configured look-ahead from now.</summary>
        public readonly Vec3 FieldAheadInertialTesla = new();
        public readonly Vec3 SunInertial = new();
        public bool InEclipse;

        public bool SunMeasured;
        public readonly Vec3 SunBody = new();

        /// <summary>The attitude, rate and residual dipole hold at <see cref="AttitudeMicroseconds"/>.</summary>
        public bool AttitudeValid;
        public long AttitudeMicroseconds;
        public readonly Quat BodyFromInertial = new();
        public readonly Vec3 RateBodyRadPerSec = new();
        public readonly Vec3 ResidualBodyAm2 = new();

        /// <summary>One standard deviation about each body axis.</summary>
        public readonly Vec3 AttitudeSigmaRad = new();
        public double RateSigmaRadPerSec;

        public bool SpinAxisValid;

        /// <summary>The direction of the angular momentum.</summary>
        public readonly Vec3 SpinAxisInertial = new();

        public bool BiasValid;

        /// <summary>What remains in the calibrated field.</summary>
        public readonly Vec3 BiasBodyTesla = new();
    }
}
