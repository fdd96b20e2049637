using FlightAdcs.Algorithms.Geometry;
using static FlightAdcs.Algorithms.Estimation.AttitudeIndex;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>The attitude filter's first covariance, and what each block adds to it.</summary>
    internal sealed class AttitudeNoise
    {
        /// <summary>The rate filter takes the field's own turning, up to 0.2 deg/s, for the body's.</summary>
        private const double FieldTurningRadPerSec = 0.004;
        private const double AcrossFieldRad = 0.03;

        /// <summary>A cheap oscillator's 100 ppm, squared.</summary>
        private const double ClockVariance = 1e-8;

        /// <summary>Once its gain is known, a coil's impulse over a block is good to 1 %; squared.</summary>
        private const double PulseVariance = 1e-4;

        /// <summary>The share of the squared gyroscopic impulse that the integration and the linearisation miss.</summary>
        private const double GyroscopicVariance = 1e-7;

        /// <summary>The air's density and the area that meets it change the drag by its own size in about this time.</summary>
        private const double DragSeconds = 10000;

        /// <summary>Torques that have no state are taken as white noise: as strong as drag, and correlated over this time.</summary>
        private const double OtherTorqueSeconds = 0.4;

        /// <summary>Raised doubt falls tenfold in an hour.</summary>
        private const double DoubtSeconds = 1500, MostDoubt = 1e8;

        private readonly AttitudeTuning _tuning;
        private readonly AttitudeCovariance _covariance;

        // Multiplies the variance of the unmodelled torques.
        private double _doubt = 1;

        public AttitudeNoise(AttitudeTuning tuning, AttitudeCovariance covariance)
        {
            _tuning = tuning;
            _covariance = covariance;
        }

        /// <summary>A filter that keeps diverging has torques that it was not told of, so each divergence allows for three times more.</summary>
        public void RaiseDoubt() => _doubt = _doubt < MostDoubt ? 10 * _doubt : MostDoubt;

        public void Start(AttitudeMotion motion, Vec3 fieldDirection, double aboutFieldRad, double rateRadPerSec, double dipoleAm2)
        {
            AttitudeTuning tuning = _tuning;
            AttitudeCovariance covariance = _covariance;
            double inertia = Square(tuning.InertiaErrorFraction), rate = motion.RateBodyRadPerSec.Dot(motion.RateBodyRadPerSec);
            _doubt = 1 <= _doubt && _doubt <= 10 * MostDoubt ? _doubt : 1;
            covariance.Clear();
            covariance.Add(Turn, fieldDirection, Square(aboutFieldRad), Square(AcrossFieldRad));
            covariance.Add(Momentum, 3, Square(rateRadPerSec) + Square(FieldTurningRadPerSec) + 4 * inertia * rate);
            covariance.Add(FieldError, 2, Square(tuning.FieldErrorRad));
            covariance.Add(SunError, 2, Square(tuning.SunErrorRad));
            covariance.Add(Dipole, 3, Square(dipoleAm2) + Square(10 * tuning.DipoleDriftAm2));
            covariance.Add(Drag, 3, Square(tuning.DisturbanceRadPerSec2));
            covariance.Add(CoilGain, 3, Square(tuning.CoilErrorFraction));

            // ZZ is held, so XX and YY carry its error as well as their own.
            covariance.Add(Inverse, 1, 2 * inertia * Square(motion.Values[Inverse]));
            covariance.Add(Inverse + 1, 1, 2 * inertia * Square(motion.Values[Inverse + 1]));
            covariance.Add(Inverse + 2, 3, 0.5 * inertia);
        }

        /// <param name="turnedSquared">The square of the body's turn in the block.</param>
        public void AddBlock(AttitudeTransition transition, double turnedSquared, Vec3 scratch)
        {
            AttitudeTuning tuning = _tuning;
            AttitudeCovariance covariance = _covariance;
            double t = transition.Seconds, field = tuning.FieldErrorRad, sun = tuning.SunErrorRad, drift = tuning.DipoleDriftAm2;
            _doubt -= (_doubt - 1) * t * (1 / DoubtSeconds);
            double disturbance = _doubt * tuning.DisturbanceRadPerSec2 * tuning.DisturbanceRadPerSec2 * t;
            covariance.Add(Turn, 3, ClockVariance * turnedSquared);
            covariance.Add(FieldError, 2, field * field * (1 - transition.FieldErrorDecay * transition.FieldErrorDecay));
            covariance.Add(SunError, 2, sun * sun * (1 - transition.SunErrorDecay * transition.SunErrorDecay));
            covariance.Add(Dipole, 3, drift * drift * t * (1.0 / 3600));
            covariance.Add(Drag, 3, disturbance * (1 / DragSeconds));

            // A coil's error has next to no torque along the field.
            double impulse = scratch.SetUnit(transition.Field);
            double coils = PulseVariance * impulse * impulse * transition.MeanCommandAm2.Dot(transition.MeanCommandAm2);
            double everywhere = OtherTorqueSeconds * disturbance + GyroscopicVariance * turnedSquared * turnedSquared + 0.01 * coils;
            covariance.Add(Momentum, scratch, everywhere, everywhere + coils);
        }

        /// <summary>An error φ about the field also leaves 1 - cos φ of the field's motion unexplained, which no linear model has.</summary>
        public void AddSearch(Surroundings surroundings, Vec3 fieldDirection, double seconds, double sigmaRad)
        {
            // That remainder keeps its direction for about two minutes.
            const double RemainderSeconds = 120;
            Vec3 field = surroundings.FieldInertialTesla, rate = surroundings.FieldRateInertialTeslaPerSec;
            double versine = 0.5 * Scalar.Min(1, sigmaRad * sigmaRad), turning = rate.Dot(rate) / (field.Dot(field) + 1e-30);
            _covariance.Add(Turn, fieldDirection, 0, RemainderSeconds * seconds * versine * versine * turning);
        }

        private static double Square(double x) => x * x;
    }
}
