namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>Where each group of the attitude filter's states begins.</summary>
    internal static class AttitudeIndex
    {
        /// <summary>The small turn, in inertial axes, from the estimated attitude to the true one.</summary>
        public const int Turn = 0;

        /// <summary>The angular momentum in body axes over the mean principal inertia, in rad/s.</summary>
        public const int Momentum = 3;

        /// <summary>The error of the field's direction about two axes across it, in radians.</summary>
        public const int FieldError = 6;

        /// <summary>The same for the light's direction.</summary>
        public const int SunError = 8;

        /// <summary>The residual dipole in A m².</summary>
        public const int Dipole = 10;

        /// <summary>The body vector whose cross product with the heading is drag's torque over the mean inertia.</summary>
        public const int Drag = 13;

        /// <summary>Each coil's true moment over its configured one.</summary>
        public const int CoilGain = 16;

        /// <summary>The inverse inertia times the mean inertia: XX, YY, XY, XZ, YZ. ZZ is held, because motion shows only ratios.</summary>
        public const int Inverse = 19;

        public const int Count = 24;
    }
}
