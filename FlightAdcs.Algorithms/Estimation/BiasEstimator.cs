using System;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>
    /// The magnetometer's bias from the field model's magnitude, with no attitude or rate. It tracks a bias of a few µT
    /// about the present estimate. When the readings refute that, it searches: with |b|² as an unknown of its own,
    /// |m|² - |B|² = 2 m·b - |b|² is linear for a bias of any size. See docs/algorithms/magnetometer-bias.md.
    /// </summary>
    public sealed class BiasEstimator
    {
        // The states are the bias, its squared length, the error of the squared scale, and the slow error of the model's magnitude.
        private const int ModelError = 5;

        /// <summary>Fields are counted in this unit, which keeps every state near 1.</summary>
        private const double UnitTesla = 50e-6, PerTesla = 1 / UnitTesla;

        /// <summary>A bias anywhere in the chips' range of 800 µT is within 3σ.</summary>
        private const double SearchSigma = 300e-6 * PerTesla;

        /// <summary>Small enough beside the field for the bias's square to be left out.</summary>
        private const double TrackSigma = 1.5e-6 * PerTesla;

        /// <summary>Below this, subtracting the estimate does less harm than a calibration's usual remainder of 100 nT an axis.</summary>
        private const double FineSigma = 120e-9 * PerTesla;

        /// <summary>An uncalibrated chip's sensitivity is good to 5 %, and its square to twice that.</summary>
        private const double ScaleSigma = 0.1;

        /// <summary>30 nT in an hour: a bias follows temperature and the spacecraft's currents.</summary>
        private const double DriftPerSec = 30e-9 * PerTesla * 30e-9 * PerTesla / 3600;
        private const double OutlierSurprise = 16, LostSurprise = 6;
        private const int ReadingsToSettle = 30;

        /// <summary>The latest estimate that was worth subtracting. It stays in force during a search.</summary>
        public readonly Vec3 BiasBodyTesla = new();
        public bool Valid;

        private readonly AttitudeTuning _tuning;
        private readonly SixStateKalman _filter = new();

        // The filter's own bias is counted from here.
        private readonly Vec3 _originTesla = new();
        private double _meanSurprise;
        private int _readings;
        private bool _searching;

        public BiasEstimator(AttitudeTuning tuning) => _tuning = tuning;

        /// <summary>Forgets the bias. Call it when the calibration changes.</summary>
        public void Reset()
        {
            Valid = false;
            BiasBodyTesla.Set(0, 0, 0);
            _originTesla.Set(0, 0, 0);
            _readings = 0;
            _searching = false;
        }

        /// <summary>Takes a reading, and returns the square of how far that moved <see cref="BiasBodyTesla"/>.</summary>
        /// <param name="fieldBodyTesla">The reading with its bias.</param>
        /// <param name="seconds">The time since the previous call.</param>
        public double Observe(Vec3 fieldBodyTesla, Vec3 modelTesla, double seconds)
        {
            SixStateKalman filter = _filter;
            double modelVariance = _tuning.FieldErrorRad * _tuning.FieldErrorRad;
            if (_readings++ == 0)
            {
                const double Search = SearchSigma * SearchSigma;
                filter.Reset(_searching ? Search : TrackSigma * TrackSigma, _searching ? 9 * Search * Search : 0, ScaleSigma * ScaleSigma, modelVariance);
                _meanSurprise = 1;
                return 0;
            }

            filter.AddToVector(DriftPerSec * seconds);
            filter.Fade(ModelError, AttitudeTuning.FieldErrorSeconds / (AttitudeTuning.FieldErrorSeconds + seconds), modelVariance);
            Vec3 origin = _originTesla;
            double x = (fieldBodyTesla.X - origin.X) * PerTesla, y = (fieldBodyTesla.Y - origin.Y) * PerTesla, z = (fieldBodyTesla.Z - origin.Z) * PerTesla;
            double model = modelTesla.Dot(modelTesla) * (PerTesla * PerTesla);

            // The noise is in the coefficients too, and while the body turns slowly it would pass for turning and pull the
            // estimate along the field. Counting it seven times over stops that, and covers errors of one axis's scale.
            double noise = 7 * PerTesla * _tuning.FieldNoiseTesla, variance = 4 * model * (noise * noise + modelVariance * model);
            double surprise = filter.Update(x * x + y * y + z * z - model, variance, OutlierSurprise, 2 * x, 2 * y, 2 * z, -1, model, 2 * model);
            _meanSurprise += 0.05 * ((surprise < OutlierSurprise ? surprise : OutlierSurprise) - _meanSurprise);
            if (!(_meanSurprise < LostSurprise))
            {
                _readings = 0;
                _searching = true;
                origin.Set(0, 0, 0);
            }

            return _readings < ReadingsToSettle ? 0 : Publish();
        }

        private double Publish()
        {
            double[] state = _filter.State;
            double variance = _filter.VectorVariance();
            _readings = ReadingsToSettle;
            if (_searching && !(variance < TrackSigma * TrackSigma))
            {
                return 0;
            }

            Vec3 origin = _originTesla, bias = BiasBodyTesla;
            double x = origin.X += state[0] * UnitTesla, y = origin.Y += state[1] * UnitTesla, z = origin.Z += state[2] * UnitTesla;
            state[0] = state[1] = state[2] = 0;
            x -= bias.X;
            y -= bias.Y;
            z -= bias.Z;
            double moved = x * x + y * y + z * z;
            if (_searching)
            {
                _searching = false;
                _readings = 0;
            }

            // A rough estimate replaces the one in force only when it is clearly different.
            if (!(variance < FineSigma * FineSigma || (Valid ? 1 : 9) * variance < moved * (PerTesla * PerTesla)))
            {
                return 0;
            }

            Valid = true;
            bias.Set(origin);
            return moved;
        }
    }
}
