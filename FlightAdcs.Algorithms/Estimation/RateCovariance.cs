using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>
    /// The covariance of the rate filter's nine states: field, rate and residual dipole. This half holds the model;
    /// the generated half holds the unrolled matrix products.
    /// </summary>
    internal sealed partial class RateCovariance
    {
        // Along a low orbit the field turns and changes size by about this share of itself a second.
        private const double FieldDriftPerSec = 0.002;

        // What the model may be off by: a coil's moment, and a coefficient of Euler's equations for moments known to 1 %.
        private const double CoilError = 0.05, EulerError = 0.02;

        // Those errors are steady rather than white. Each enters as white noise that would do as much over this long.
        private const double DriftSeconds = 4, ErrorSeconds = 4;

        // Gravity gradient, drag, and the turning of the field, which the filter takes for a rate.
        private const double DisturbanceRadPerSec2 = 3e-5;

        // The dipole may wander by 0.001 A m² in three hours.
        private const double ResidualWalkAm2Squared = 1e-10;

        /// <summary>The last reading was used.</summary>
        public bool Corrected;

        /// <summary>The dipole is being estimated rather than held.</summary>
        public bool LearnsResidual;

        /// <summary>The dipole is held above this squared rate.</summary>
        public double LearningRateSquared = 0.01;

        /// <summary>The sums of the three variances.</summary>
        public double RateVariance, ResidualVariance;

        // The transition: field by field, field by rate, rate by rate, rate by dipole. The last two have no diagonal.
        private readonly Mat3 _turn = new();
        private readonly Mat3 _lever = new();
        private double _cXY, _cXZ, _cYX, _cYZ, _cZX, _cZY;
        private double _dXY, _dXZ, _dYX, _dYZ, _dZX, _dZY;

        private double _fieldNoise, _rateNoiseX, _rateNoiseY, _rateNoiseZ, _residualNoise;

        // The variance of the next reading, and of the one that the stored inverse was made for.
        private double _readingNoise, _usedReadingNoise;

        /// <summary>Applies the last reading to the covariance and carries it over the next step. False if it has broken down.</summary>
        public bool Propagate(RateMotion motion, Vec3 coilsAm2, double dt, double noiseTesla, double jitterSeconds)
        {
            Vec3 field = motion.FieldTesla, rate = motion.RateRadPerSec;
            double bx = field.X, by = field.Y, bz = field.Z, wx = rate.X, wy = rate.Y, wz = rate.Z;
            double fieldSquared = bx * bx + by * by + bz * bz, rateSquared = wx * wx + wy * wy + wz * wz;
            SetFieldTransition(bx, by, bz, wx * dt, wy * dt, wz * dt, dt);

            double k = motion.EulerX * dt;
            _cXY = k * wz;
            _cXZ = k * wy;
            k = motion.EulerY * dt;
            _cYX = k * wz;
            _cYZ = k * wx;
            k = motion.EulerZ * dt;
            _cZX = k * wy;
            _cZY = k * wx;

            _readingNoise = noiseTesla * noiseTesla + fieldSquared * rateSquared * jitterSeconds * jitterSeconds;
            _fieldNoise = FieldDriftPerSec * FieldDriftPerSec * DriftSeconds * fieldSquared * dt;
            k = motion.InverseY;

            // A coil's error stays the same in the body for as long as the body has not turned, and then looks like a dipole.
            double coils = CoilError * CoilError * coilsAm2.Dot(coilsAm2) * fieldSquared * k * k * (1 + 0.025 / (0.001 + rateSquared));
            double common = DisturbanceRadPerSec2 * DisturbanceRadPerSec2 + coils;
            double window = ErrorSeconds * dt;
            k = EulerError * wy * wz;
            _rateNoiseX = (common + k * k) * window;
            k = EulerError * wz * wx;
            _rateNoiseY = (common + k * k) * window;
            k = EulerError * wx * wy;
            _rateNoiseZ = (common + k * k) * window;

            if (rateSquared < LearningRateSquared)
            {
                k = motion.InverseX * dt;
                _dXY = k * bz;
                _dXZ = -k * by;
                k = motion.InverseY * dt;
                _dYX = -k * bz;
                _dYZ = k * bx;
                k = motion.InverseZ * dt;
                _dZX = k * by;
                _dZY = -k * bx;
                _residualNoise = ResidualWalkAm2Squared * dt;
                LearnsResidual = true;
                return StepWithResidual();
            }

            if (LearnsResidual)
            {
                DetachResidual();
                LearnsResidual = false;
            }

            return StepWithoutResidual();
        }

        /// <summary>For a turn (x, y, z) of the body: how the field's error turns, and what a rate error adds to it.</summary>
        private void SetFieldTransition(double bx, double by, double bz, double x, double y, double z, double dt)
        {
            // Series of sin θ / θ, (1 - cos θ) / θ² and (θ - sin θ) / θ³, good to 1 % at 2.4 radians a sample.
            double squared = x * x + y * y + z * z;
            double third = 1.0 / 6 - squared * (1.0 / 120 - squared * (1.0 / 5040));
            double second = 0.5 - squared * (1.0 / 24 - squared * (1.0 / 720 - squared * (1.0 / 40320)));
            double first = 1 - squared * third;
            double xx = x * x - squared, yy = y * y - squared, zz = z * z - squared, xy = x * y, xz = x * z, yz = y * z;
            Mat3 m = _turn;
            double fx = bx * (m.XX = 1 + second * xx) + by * (m.XY = second * xy + first * z) + bz * (m.XZ = second * xz - first * y);
            double fy = bx * (m.YX = second * xy - first * z) + by * (m.YY = 1 + second * yy) + bz * (m.YZ = second * yz + first * x);
            double fz = bx * (m.ZX = second * xz + first * y) + by * (m.ZY = second * yz - first * x) + bz * (m.ZZ = 1 + second * zz);

            // The turned field crossed with each column of the turn's mean over the step.
            fx *= dt;
            fy *= dt;
            fz *= dt;
            m = _lever;
            double a = 1 + third * xx, b = third * xy - second * z, c = third * xz + second * y;
            m.XX = fy * c - fz * b;
            m.YX = fz * a - fx * c;
            m.ZX = fx * b - fy * a;
            a = third * xy + second * z;
            b = 1 + third * yy;
            c = third * yz - second * x;
            m.XY = fy * c - fz * b;
            m.YY = fz * a - fx * c;
            m.ZY = fx * b - fy * a;
            a = third * xz - second * y;
            b = third * yz + second * x;
            c = 1 + third * zz;
            m.XZ = fy * c - fz * b;
            m.YZ = fz * a - fx * c;
            m.ZZ = fx * b - fy * a;
        }
    }
}
