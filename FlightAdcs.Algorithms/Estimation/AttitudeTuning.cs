namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>How far the attitude estimators may trust their sensors and models. Each figure is one standard deviation on one axis.</summary>
    public sealed class AttitudeTuning
    {
        /// <summary>
        /// The error of a degree-6 model is mostly of degree 7 to 9, and a low orbit crosses a quarter of such a wave in about this time.
        /// </summary>
        public const double FieldErrorSeconds = 150;

        /// <summary>The clouds below are replaced in about this time, and with them the error of the albedo correction.</summary>
        public const double SunErrorSeconds = 400;

        /// <summary>Two panels' noise of 1 % each, and gain errors that change as the satellite turns.</summary>
        internal const double SunNoiseRad = 0.02;

        public double FieldNoiseTesla;

        /// <summary>The slowly changing error of the field's direction, from the model and from what is left of the bias.</summary>
        public double FieldErrorRad;

        /// <summary>The slowly changing error of the light's direction, from albedo and panel gains.</summary>
        public double SunErrorRad;

        /// <summary>The angular acceleration from drag.</summary>
        public double DisturbanceRadPerSec2;

        /// <summary>How far the residual dipole wanders in an hour.</summary>
        public double DipoleDriftAm2;
        public double InertiaErrorFraction;
        public double CoilErrorFraction;
    }
}
