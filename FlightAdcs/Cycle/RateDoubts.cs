using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Cycle
{
    /// <summary>Looks for the two ways in which the rate filter can predict the field well and still be wrong.</summary>
    internal sealed class RateDoubts
    {
        // The Earth's field is never this strong, so such a reading holds a bias, and the body's turning seems slower than it is.
        private const double StrongestTesla2 = 70e-6 * 70e-6;
        private const int DistrustMilliseconds = 120000;

        // The squared cosine of 4°. A true momentum stays that near the field for about a minute; a false one follows it.
        private const double AlongFieldCosineSquared = 0.995;
        private const int AlongFieldMilliseconds = 120000, LookMilliseconds = 1000;

        // Below 1 deg/s nothing is at stake. Up to 6 deg/s, a strong residual dipole really can hold the momentum along the field.
        private const double LeastRadPerSec = 0.0175, LeastWithDipoleRadPerSec = 0.1;

        /// <summary>The filter is to stay off for this much longer.</summary>
        public int RestMilliseconds;

        private readonly FlightState _state;
        private readonly Vec3 _momentum = new();
        private int _sinceLookMilliseconds, _alongMilliseconds;

        public RateDoubts(FlightState state) => _state = state;

        /// <summary>Returns true if the filter should start again.</summary>
        public bool Step(int elapsedMilliseconds)
        {
            if ((_sinceLookMilliseconds += elapsedMilliseconds) < LookMilliseconds)
            {
                return false;
            }

            _sinceLookMilliseconds = 0;
            RateEstimate estimate = _state.Rate;
            Vec3 field = estimate.FieldBodyTesla, h = _momentum;
            double fieldSquared = field.Dot(field);
            if (estimate.Valid && StrongestTesla2 < fieldSquared)
            {
                RestMilliseconds = DistrustMilliseconds;
                return true;
            }

            // For a symmetric body, a spin with the field near its axis looks just like a faster one with the momentum along the
            // field. No coil can change a spin about the field anyway, so the laws that need the rate wait until the two have parted.
            _state.Inertia.TensorKgM2.Apply(estimate.RateBodyRadPerSec, h);
            double along = h.Dot(field);
            estimate.Ambiguous = estimate.Valid && (estimate.ResidualSignificant ? LeastWithDipoleRadPerSec : LeastRadPerSec) < _state.RateRadPerSec
                && AlongFieldCosineSquared * fieldSquared * h.Dot(h) < along * along;
            _alongMilliseconds = estimate.Ambiguous ? _alongMilliseconds + LookMilliseconds : 0;
            return _alongMilliseconds == AlongFieldMilliseconds;
        }
    }
}
