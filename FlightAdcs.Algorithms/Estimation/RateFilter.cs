using System;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>
    /// An extended Kalman filter for the field, the rate and the residual dipole in the body, from the magnetometer and Euler's
    /// equations alone. Each sample takes <see cref="Observe"/> or <see cref="Coast"/>, which are quick, and then
    /// <see cref="Prepare"/>, which can wait until the coils are on. See docs/algorithms/rate-estimation.md.
    /// </summary>
    public sealed class RateFilter
    {
        // A good sample's squared innovation averages 3.
        private const double OutlierInnovation = 100, SettledInnovation = 9, LostInnovation = 20;
        private const int SamplesToSettle = 20, MissesToRestart = 5;

        public readonly RateEstimate Estimate;

        /// <summary>One standard deviation of a reading, per axis.</summary>
        public double NoiseTesla = 1e-7;

        /// <summary>One standard deviation of a time stamp.</summary>
        public double JitterSeconds = 1e-4;

        /// <summary>The residual dipole known from the ground, and how far off each of its components may be.</summary>
        public readonly Vec3 KnownResidualBodyAm2 = new();
        public double ResidualSigmaAm2 = 0.05;

        /// <summary>Counts the times that the filter lost the field and began again.</summary>
        public int Restarts;

        private readonly Inertia _inertia;
        private readonly RateMotion _motion = new();
        private readonly RateCovariance _covariance = new();
        private readonly Vec3 _coilsAm2 = new();
        private readonly Vec3 _reading = new();
        private readonly Vec3 _oldest = new();
        private readonly Vec3 _work = new();
        private double _meanInnovation;
        private int _samples, _misses, _stride, _toSkip;

        /// <param name="estimate">Where the results are written.</param>
        public RateFilter(Inertia inertia, RateEstimate estimate)
        {
            _inertia = inertia;
            Estimate = estimate;
        }

        /// <summary>The rate is low enough for the residual dipole to be estimated, which takes more computing.</summary>
        public bool LearnsResidual => _covariance.LearnsResidual;

        /// <summary>Has the dipole estimated below a rate, at first 6 deg/s, and held above it.</summary>
        public void LearnResidualBelow(double radPerSec) => _covariance.LearningRateSquared = radPerSec * radPerSec;

        /// <summary>Makes the dipole as uncertain as at the start, so that it is learned afresh from the readings to come.</summary>
        public void DoubtResidual() => _covariance.ResetResidual(ResidualSigmaAm2);

        /// <summary>Forgets the motion. Call it after a change of inertia too.</summary>
        public void Reset()
        {
            _samples = 0;
            Estimate.Valid = Estimate.ResidualSignificant = false;
            Estimate.ResidualSigmaAm2 = ResidualSigmaAm2;
            Estimate.ResidualBodyAm2.Set(KnownResidualBodyAm2);
        }

        /// <summary>Forgets the motion, and counts that as a loss.</summary>
        public void Restart()
        {
            Restarts++;
            Reset();
        }

        /// <summary>Takes a reading. Returns false if it is so far from the prediction that it was left out.</summary>
        /// <param name="seconds">The time since the previous sample.</param>
        /// <param name="meanCoilsBodyAm2">The coils' dipole averaged over that time.</param>
        public bool Observe(Vec3 fieldBodyTesla, double seconds, Vec3 meanCoilsBodyAm2)
        {
            Mat3 principalFromBody = _inertia.PrincipalFromBody;
            principalFromBody.Apply(fieldBodyTesla, _reading);
            if (_samples < 3)
            {
                Begin(seconds);
                return true;
            }

            principalFromBody.Apply(meanCoilsBodyAm2, _coilsAm2);
            _motion.Advance(seconds, _coilsAm2);

            // Until the filter has settled, a far reading is more likely right than the prediction.
            double innovation = _covariance.Correct(_reading, _motion, Estimate.Valid ? OutlierInnovation : 100 * OutlierInnovation);
            bool used = _covariance.Corrected;
            if (used)
            {
                _misses = 0;
                _meanInnovation += 0.1 * ((innovation < OutlierInnovation ? innovation : OutlierInnovation) - _meanInnovation);
                _samples += _samples < SamplesToSettle ? 1 : 0;
            }

            Publish(used);
            return used;
        }

        /// <summary>Moves on without a reading.</summary>
        public void Coast(double seconds, Vec3 meanCoilsBodyAm2)
        {
            if (_samples < 3)
            {
                _samples = 0;
                return;
            }

            _inertia.PrincipalFromBody.Apply(meanCoilsBodyAm2, _coilsAm2);
            _motion.Advance(seconds, _coilsAm2);
            Publish(false);
        }

        /// <summary>Carries the covariance to the next sample, expected in <paramref name="seconds"/>.</summary>
        public void Prepare(double seconds)
        {
            if (_samples < 3)
            {
                return;
            }

            if (!_covariance.Propagate(_motion, _coilsAm2, seconds, NoiseTesla, JitterSeconds))
            {
                Restart();
                return;
            }

            Estimate.RateSigmaRadPerSec = Math.Sqrt(_covariance.RateVariance);
            if (_covariance.LearnsResidual)
            {
                Estimate.ResidualSigmaAm2 = Math.Sqrt(_covariance.ResidualVariance / 3);
                _inertia.PrincipalFromBody.ApplyTransposed(_motion.ResidualAm2, Estimate.ResidualBodyAm2);
            }
        }

        private void Publish(bool used)
        {
            if ((!used && ++_misses >= MissesToRestart) || (_samples == SamplesToSettle && !(_meanInnovation < LostInnovation)))
            {
                Restart();
                return;
            }

            RateEstimate estimate = Estimate;
            if (estimate.Valid || (_samples == SamplesToSettle && _meanInnovation < SettledInnovation))
            {
                Mat3 principalFromBody = _inertia.PrincipalFromBody;
                principalFromBody.ApplyTransposed(_motion.FieldTesla, estimate.FieldBodyTesla);
                principalFromBody.ApplyTransposed(_motion.RateRadPerSec, estimate.RateBodyRadPerSec);
                estimate.Valid = true;
            }
        }

        /// <summary>
        /// Starts from the circle through three evenly spaced readings. While noise hides its bend the spacing doubles, up to a
        /// second, and after that Boer's formula has to do.
        /// </summary>
        private void Begin(double seconds)
        {
            Vec3 previous = _motion.FieldTesla, rate = _motion.RateRadPerSec, chord = _work;
            double strength = _reading.Norm();
            if (!(0 < strength && strength < 1) || (_samples > 0 && !(0 < seconds)))
            {
                _samples = 0;
                return;
            }

            if (_samples < 2)
            {
                _oldest.Set(previous);
                previous.Set(_reading);
                _stride = _toSkip = 1;
                _samples++;
                return;
            }

            if (--_toSkip > 0)
            {
                return;
            }

            double apart = _stride * seconds;
            chord.Set(_reading);
            chord.AddScaled(previous, -1);
            previous.AddScaled(_oldest, -1);
            double length = chord.Norm();
            rate.SetCross(chord, previous);
            double bend = rate.SetUnit(rate);
            double noiseRadPerSec = 2 * NoiseTesla / (strength * apart), sigma;
            if (25 * NoiseTesla * length < bend)
            {
                double size = Math.Atan2(bend, previous.Dot(chord)) / apart;
                rate.SetScaled(rate, size);
                sigma = 0.2 * size + noiseRadPerSec;
            }
            else if (apart < 1)
            {
                previous.Set(_reading);
                _toSkip = _stride *= 2;
                return;
            }
            else
            {
                previous.AddScaled(_oldest, 1);
                BoerRate.Estimate(previous, _reading, apart, rate);
                sigma = 2 * rate.Norm() + noiseRadPerSec + 0.2;
            }

            previous.Set(_reading);
            _motion.SetInertia(_inertia.PrincipalKgM2);
            _inertia.PrincipalFromBody.Apply(KnownResidualBodyAm2, _motion.ResidualAm2);
            _coilsAm2.Set(0, 0, 0);
            _covariance.Reset(NoiseTesla, sigma, ResidualSigmaAm2);
            _meanInnovation = _samples = 3;
            _misses = 0;
        }
    }
}
