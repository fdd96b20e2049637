using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Navigation
{
    /// <summary>What is known from the time and the orbit. Each value means something only while its flag is set.</summary>
    public sealed class NavigationState
    {
        /// <summary><see cref="Ephemeris"/> is <see cref="EphemerisStatus.Valid"/>.</summary>
        public bool EphemerisValid;
        public EphemerisStatus Ephemeris;

        /// <summary>The date is outside the years of the field model, which is being extrapolated.</summary>
        public bool FieldModelOutsideYears;
        public readonly Vec3 FieldInertialTesla = new();
        public readonly Vec3 FieldRateInertialTeslaPerSec = new();

        /// <summary>The field that the orbit will bring, the configured look-ahead from now.</summary>
        public readonly Vec3 FieldAheadInertialTesla = new();
        public readonly Vec3 SunInertial = new();
        public bool InEclipse;

        /// <summary>The panels saw the Sun when they were last looked at, which is every 10 to 34 cycles.</summary>
        public bool SunMeasured;

        /// <summary>A unit vector. Earth's light has been taken out of it if the attitude was known.</summary>
        public readonly Vec3 SunBody = new();

        /// <summary>One bit for each face that stays dark in sunlight, from bit 0: +X, -X, +Y, -Y, +Z, -Z.</summary>
        public int DeadPanels;

        /// <summary>The attitude, rate and residual dipole hold at <see cref="AttitudeMicroseconds"/>.</summary>
        public bool AttitudeValid;
        public long AttitudeMicroseconds;
        public readonly Quat BodyFromInertial = new();
        public readonly Vec3 RateBodyRadPerSec = new();
        public readonly Vec3 ResidualBodyAm2 = new();

        /// <summary>One standard deviation about each body axis.</summary>
        public readonly Vec3 AttitudeSigmaRad = new();

        /// <summary>The root of the summed variances of the three rate components.</summary>
        public double RateSigmaRadPerSec;

        /// <summary>
        /// The spin is too fast for the attitude filter, so the attitude comes from the spin axis and the field, and the rate
        /// and dipole from the rate filter. That attitude can be eight cycles old, and is not valid while the field is within 5° of the axis.
        /// </summary>
        public bool FastSpin;

        /// <summary>Counts the times that a filter diverged or met NaN, and began again.</summary>
        public int Restarts;

        public bool SpinAxisValid;

        /// <summary>The direction of the angular momentum.</summary>
        public readonly Vec3 SpinAxisInertial = new();
        public double SpinAxisSigmaRad;

        public bool BiasValid;

        /// <summary>What remains in the calibrated field.</summary>
        public readonly Vec3 BiasBodyTesla = new();
    }
}
