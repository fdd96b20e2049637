using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>What the magnetometer alone tells of the motion. It needs no clock or orbit.</summary>
    public sealed class RateEstimate
    {
        /// <summary>The time of the sample that the estimate holds for: the latest, or the one before.</summary>
        public long Microseconds;

        public readonly Vec3 FieldBodyTesla = new();
        public readonly Vec3 RateBodyRadPerSec = new();

        /// <summary>The spacecraft's own dipole.</summary>
        public readonly Vec3 ResidualBodyAm2 = new();

        /// <summary>One standard deviation of a component of the residual dipole.</summary>
        public double ResidualSigmaAm2;

        /// <summary>The root of the summed variances of the three rate components.</summary>
        public double RateSigmaRadPerSec;

        /// <summary>The residual dipole differs from the known one by more than the estimate can be off.</summary>
        public bool ResidualSignificant;

        /// <summary>The residual dipole is being measured, for which the coils must stay off.</summary>
        public bool WantsCoilsOff;

        /// <summary>The momentum seems to lie along the field, where a slower spin can look the same.</summary>
        public bool Ambiguous;

        /// <summary>The filter has been predicting the field well.</summary>
        public bool Valid;
    }
}
