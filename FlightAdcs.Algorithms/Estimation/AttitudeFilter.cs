using System;
using FlightAdcs.Algorithms.Geometry;
using static FlightAdcs.Algorithms.Estimation.AttitudeIndex;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>
    /// A multiplicative Kalman filter for attitude, rate and residual dipole with no gyro. The estimate moves on with each
    /// sample (<see cref="Advance"/>). The covariance moves once for each block of samples, a piece in each call of
    /// <see cref="Work"/>, and a block ends when its predecessor's pieces are done. See docs/algorithms/attitude-filter.md.
    /// </summary>
    public sealed class AttitudeFilter
    {
        /// <summary>With a call of <see cref="Work"/> for each sample, a block has this many at most.</summary>
        public const int SamplesPerBlock = 12;

        /// <summary>A start that is less sure than this of the turn about the field is a guess, which must be confirmed.</summary>
        public const double GuessSigmaRad = 0.35;

        /// <summary>The Sun's error changes over minutes, so it takes the field's place in only one block of this many.</summary>
        private const int BlocksPerSun = 3;

        /// <summary>A wrong attitude can hide in the slow errors' states. This many standard deviations give it away.</summary>
        private const double PlausibleSigmas = 5;
        private const double JitterSeconds = 5e-4;

        public readonly Quat BodyFromInertial;
        public readonly Vec3 RateBodyRadPerSec;

        /// <summary>The root of the summed variances of the three turns.</summary>
        public double SigmaRad;
        public double RateSigmaRadPerSec;

        /// <summary>False before the start, and once the filter has stopped itself for divergence or NaN.</summary>
        public bool Running;

        /// <summary>Counts the times that an estimate that had been believed was given up.</summary>
        public int Divergences;

        /// <summary>The filter has stopped, and left in <see cref="BodyFromInertial"/> the best attitude to try next.</summary>
        public bool HasGuess;

        private readonly AttitudeTuning _tuning;
        private readonly Inertia _inertia;
        private readonly Surroundings _surroundings;
        private readonly AttitudeMotion _motion = new();
        private readonly AttitudeTransition _transition;
        private readonly AttitudeCovariance _covariance = new();
        private readonly AttitudeNoise _noise;
        private readonly AttitudeWatch _watch = new();
        private readonly Sighting _field = new(FieldError), _sun = new(SunError);
        private readonly Quat _middle = new(), _turn = new();
        private readonly Vec3 _readingsInertialTesla = new(), _modelInertialTesla = new(), _work = new();
        private Stage _stage;
        private double _dipoleSigmaAm2, _turnedSquared, _ageSeconds;
        private int _readings, _blocks;
        private bool _sunSighted;

        public AttitudeFilter(AttitudeTuning tuning, Inertia inertia, Surroundings surroundings)
        {
            _tuning = tuning;
            _inertia = inertia;
            _surroundings = surroundings;
            _transition = new AttitudeTransition(_motion);
            _noise = new AttitudeNoise(tuning, _covariance);
            BodyFromInertial = _motion.BodyFromInertial;
            RateBodyRadPerSec = _motion.RateBodyRadPerSec;
        }

        private enum Stage
        {
            Prior,
            Block,
            FirstRows,
            MiddleRows,
            LastRows,
            Columns,
            Noise,
            Sun,
            Gain,
            FirstShrink,
            MiddleShrink,
            LastShrink,
            Rest,
        }

        /// <summary>The turn about the field began as a guess, and has not yet been confirmed.</summary>
        public bool Searching => _watch.Searching;

        /// <summary>The next call of <see cref="Work"/> will return <see cref="AttitudeWork.SunWanted"/>.</summary>
        public bool SunIsNext => _stage == Stage.Sun;

        /// <summary>The measurements have agreed with the estimate for long enough to believe <see cref="SigmaRad"/>.</summary>
        public bool Settled => Running && _watch.Settled;

        /// <summary>Starts from whatever the caller has put in <see cref="BodyFromInertial"/>, which must match the field.</summary>
        public void Start(RateEstimate rate, Vec3 fieldBodyTesla, double aboutFieldSigmaRad)
        {
            // A spin about the field shows only in the bend of the field's path, so a false one can sustain itself in either filter.
            // With no Sun to expose it, a spin that is uncertain, or within 35° of the field, is taken to be none.
            const double DoubtfulRadPerSec = 0.005;
            Vec3 spin = RateBodyRadPerSec;
            bool guess = GuessSigmaRad < aboutFieldSigmaRad;
            spin.Set(rate.RateBodyRadPerSec);
            RateSigmaRadPerSec = rate.RateSigmaRadPerSec;
            _work.SetUnit(fieldBodyTesla);
            double along = spin.Dot(_work), size = spin.Norm();
            if (guess && (DoubtfulRadPerSec + 0.05 * size < RateSigmaRadPerSec || 0.82 * size < Scalar.Abs(along)))
            {
                spin.AddScaled(_work, -along);
                RateSigmaRadPerSec = DoubtfulRadPerSec + spin.Norm();
            }

            _motion.Start(_inertia, rate.ResidualBodyAm2, fieldBodyTesla);
            _motion.BeginBlock(_surroundings, _inertia.TensorKgM2, _work);
            _sun.Reset();
            _field.Reset();
            _field.Follow(_surroundings.FieldInertialTesla);
            _dipoleSigmaAm2 = 2 * rate.ResidualSigmaAm2 + rate.ResidualBodyAm2.Norm();
            _watch.Start(guess);
            _middle.Set(BodyFromInertial);
            _stage = Stage.Prior;

            // The rate along the field may be poorly known, and the Sun is what shows it.
            _blocks = BlocksPerSun - 1;
            _sunSighted = HasGuess = false;
            SigmaRad = aboutFieldSigmaRad;
            Running = true;
        }

        /// <summary>Moves the estimate to a new sample.</summary>
        /// <param name="fieldBodyTesla">Free of bias, or null if there is no good reading.</param>
        public void Advance(Interval interval, Vec3? fieldBodyTesla) => _motion.Advance(interval, fieldBodyTesla, _surroundings.FieldInertialTesla);

        /// <summary>Does the next piece of the covariance's work. Call it at most once after each <see cref="Advance"/>.</summary>
        public AttitudeWork Work()
        {
            const int Third = Count / 3;
            Stage stage = _stage++;
            switch (stage)
            {
                case Stage.Prior:
                    _noise.Start(_motion, _field.Direction, SigmaRad, RateSigmaRadPerSec, _dipoleSigmaAm2);
                    return AttitudeWork.Transition;
                case Stage.Block:
                    EndBlock();
                    return AttitudeWork.Block;
                case Stage.FirstRows:
                case Stage.MiddleRows:
                case Stage.LastRows:
                    int first = Third * (stage - Stage.FirstRows);
                    _transition.Apply(_covariance.Rows, first, first + Third);
                    return AttitudeWork.Transition;
                case Stage.Columns:
                    _covariance.TransformColumns(_transition);
                    return AttitudeWork.Transition;
                case Stage.Noise:
                    _stage = ++_blocks == BlocksPerSun ? Stage.Sun : Stage.Gain;
                    AddNoise();
                    return AttitudeWork.Noise;
                case Stage.Sun:
                    _blocks = 0;
                    return AttitudeWork.SunWanted;
                case Stage.Gain:
                    Weigh();
                    return AttitudeWork.Gain;
                case Stage.Rest:
                    _stage = Stage.Block;
                    return AttitudeWork.None;
                default:
                    return _covariance.Shrink(Third * (stage - Stage.FirstShrink), Third) ? AttitudeWork.Shrink : AttitudeWork.None;
            }
        }

        /// <summary>Takes the panels as they were at the latest sample. Call it only in answer to <see cref="AttitudeWork.SunWanted"/>.</summary>
        public void SightSun(PanelLight sun)
        {
            double length = _sun.Follow(_surroundings.LightInertial), drift = _motion.Seconds * RateSigmaRadPerSec;
            BodyFromInertial.ApplyInverse(sun.LightBody, _work);
            _sunSighted = _sun.Set(_work, length, AttitudeTuning.SunNoiseRad * AttitudeTuning.SunNoiseRad + drift * drift);
            if (sun.HasBlindAxis)
            {
                BodyFromInertial.ApplyInverse(sun.BlindAxisBody, _work);
                _sun.Ignore(_work);
            }
        }

        /// <summary>Writes the standard deviation about each body axis. Call it in answer to <see cref="AttitudeWork.Noise"/>.</summary>
        public void GetSigma(Vec3 sigmaBodyRad)
        {
            // The body turns on until the next call, and carries each axis through some of the others' uncertainty.
            Mat3 r = _transition.InertialFromBody;
            AttitudeCovariance covariance = _covariance;
            double shared = Scalar.Min(0.5, _turnedSquared), all = shared * SigmaRad * SigmaRad, own = 1 - shared;
            sigmaBodyRad.X = Math.Sqrt(all + own * covariance.TurnVariance(r.XX, r.YX, r.ZX));
            sigmaBodyRad.Y = Math.Sqrt(all + own * covariance.TurnVariance(r.XY, r.YY, r.ZY));
            sigmaBodyRad.Z = Math.Sqrt(all + own * covariance.TurnVariance(r.XZ, r.YZ, r.ZZ));
        }

        public void GetResidual(Vec3 residualBodyAm2) => _motion.Get(Dipole, residualBodyAm2);

        /// <summary>Writes the direction of the angular momentum, and returns its size over the mean inertia.</summary>
        public double GetSpinAxis(Vec3 axisInertial)
        {
            _motion.Get(Momentum, axisInertial);
            BodyFromInertial.ApplyInverse(axisInertial, axisInertial);
            return axisInertial.SetUnit(axisInertial);
        }

        /// <summary>The correction was found for the start of the block that now ends, so it crosses the block before it is added.</summary>
        private void EndBlock()
        {
            AttitudeMotion motion = _motion;
            AttitudeTransition transition = _transition;
            Quat q = BodyFromInertial, middle = _middle, turn = _turn;
            middle.Set(middle.W + q.W, middle.X + q.X, middle.Y + q.Y, middle.Z + q.Z);
            transition.Set(middle, _surroundings.HeadingInertial);
            transition.Apply(_covariance.Rows, Count, Count + 1);

            double[] correction = _covariance.Correction;
            double x = correction[Turn], y = correction[Turn + 1], z = correction[Turn + 2];
            Vec3 field = _field.Direction;
            _watch.TwistRad += x * field.X + y * field.Y + z * field.Z;
            turn.SetFromVector(-x, -y, -z);
            q.SetProduct(q, turn);
            q.Normalize();
            motion.Correct(correction, transition.FieldErrorDecay, transition.SunErrorDecay);
            Array.Clear(correction, 0, Count);

            _readings = motion.Readings;
            _ageSeconds = _readings == 0 ? 0 : motion.Seconds - motion.ReadingsSeconds / _readings;
            _readingsInertialTesla.Set(motion.ReadingsInertialTesla);
            _modelInertialTesla.Set(_surroundings.FieldInertialTesla);
            if (1e-4 < x * x + y * y + z * z)
            {
                middle.SetProduct(middle, turn);
                transition.SetAttitude(middle);
            }

            motion.BeginBlock(_surroundings, _inertia.TensorKgM2, _work);
            middle.Set(q);
        }

        private void AddNoise()
        {
            AttitudeCovariance covariance = _covariance;
            double seconds = _transition.Seconds, rateSquared = RateBodyRadPerSec.Dot(RateBodyRadPerSec);
            _turnedSquared = seconds * seconds * rateSquared;
            covariance.FinishTransition(_transition);
            _noise.AddBlock(_transition, _turnedSquared, _work);
            if (_watch.Searching)
            {
                _noise.AddSearch(_surroundings, _field.Direction, seconds, SigmaRad);
            }

            double turnVariance = covariance.Trace(Turn), rateVariance = covariance.Trace(Momentum);
            if (!(0 < turnVariance && 0 < rateVariance && rateSquared + turnVariance + rateVariance < 1e3))
            {
                Stop();
                return;
            }

            SigmaRad = Math.Sqrt(turnVariance);
            RateSigmaRadPerSec = Math.Sqrt(rateVariance);
            if (!_watch.IsCalm(seconds, SigmaRad, Math.Sqrt(rateSquared)))
            {
                GuessAgain();
            }
        }

        private void Weigh()
        {
            Sighting sighting = _sunSighted ? _sun : _field;
            if (!_sunSighted && !SightField())
            {
                return;
            }

            _sunSighted = false;
            double[] values = _motion.Values;
            double surprise = _covariance.Weigh(sighting, values, sighting.Reversed ? 0 : AttitudeWatch.OutlierSurprise);
            bool used = surprise < AttitudeWatch.OutlierSurprise && !sighting.Reversed;
            double first = values[sighting.ErrorIndex], second = values[sighting.ErrorIndex + 1];
            double allowed = PlausibleSigmas * (sighting == _field ? _tuning.FieldErrorRad : _tuning.SunErrorRad);
            if (_watch.Note(sighting, surprise, used) && first * first + second * second < allowed * allowed)
            {
                return;
            }

            if (used && sighting == _field)
            {
                GuessAgain();
            }
            else
            {
                Stop();
            }
        }

        /// <summary>The mean of the block's readings. It holds for the middle of the block, and is taken for the end.</summary>
        private bool SightField()
        {
            _modelInertialTesla.AddScaled(_surroundings.FieldRateInertialTeslaPerSec, -_ageSeconds);
            double length = _field.Follow(_modelInertialTesla), readings = _readings;
            if (!(0 < length * readings))
            {
                return false;
            }

            // The readings were turned by the estimate as it was before the last correction.
            _turn.ApplyInverse(_readingsInertialTesla, _work);
            double noise = _tuning.FieldNoiseTesla / length, drift = 2 * _ageSeconds * RateSigmaRadPerSec;
            double jitter = JitterSeconds * JitterSeconds * RateBodyRadPerSec.Dot(RateBodyRadPerSec);
            return _field.Set(_work, length * readings, (noise * noise + jitter) / readings + drift * drift);
        }

        /// <summary>
        /// Gives up a solution that failed slowly. While the field moves in a plane, a spin's mirror image in that plane keeps
        /// the same angles to it and fits nearly as well, so that is the best next guess. A slow body was being dragged to the truth.
        /// </summary>
        private void GuessAgain()
        {
            const double SpinningRadPerSec = 0.025;
            if (SpinningRadPerSec < GetSpinAxis(_work))
            {
                Vec3 field = _field.Direction;
                double angle = 2 * (_field.Azimuth(_work) - _field.Azimuth(_surroundings.FieldRateInertialTeslaPerSec));
                _turn.SetFromVector(angle * field.X, angle * field.Y, angle * field.Z);
                BodyFromInertial.SetProduct(BodyFromInertial, _turn);
            }

            Stop();
            HasGuess = true;
        }

        private void Stop()
        {
            Divergences += _watch.Settled ? 1 : 0;
            if (!_watch.Searching)
            {
                _noise.RaiseDoubt();
            }

            Running = false;
        }
    }
}
