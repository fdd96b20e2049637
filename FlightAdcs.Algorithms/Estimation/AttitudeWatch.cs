using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>Judges from the attitude filter's innovations and corrections whether its covariance can be believed.</summary>
    internal sealed class AttitudeWatch
    {
        /// <summary>A sighting's squared innovation averages 2 if the models are right, and less with their margins.</summary>
        public const double OutlierSurprise = 30;

        private const double LostSurprise = 8;
        private const int SightingsToSettle = 10;

        /// <summary>The panels get two minutes, because a glint, a shadow or a failing face is likelier than an error that the field misses.</summary>
        private const int FieldRejectionsToRestart = 6, SunRejectionsToRestart = 36;

        /// <summary>Corrections are compared with the covariance only once that is small enough for the filter to be linear.</summary>
        private const double WatchedSigmaRad = 0.17;
        private const double WindowSeconds = 600;

        /// <summary>The turn about the field began as a guess, and has not yet been confirmed.</summary>
        public bool Searching;

        /// <summary>The measurements have agreed with the estimate for long enough.</summary>
        public bool Settled;

        /// <summary>The sum of the corrections about the field in the present window.</summary>
        public double TwistRad;

        private double _meanSurprise, _windowSigmaRad, _quietSeconds;
        private int _sightings;

        public void Start(bool searching)
        {
            Searching = searching;
            Settled = false;
            _meanSurprise = 2;
            _windowSigmaRad = 1;
            _sightings = 0;
        }

        /// <summary>Returns false if the filter has diverged.</summary>
        public bool Note(Sighting sighting, double surprise, bool used)
        {
            sighting.Rejections = used ? 0 : sighting.Rejections + 1;
            bool field = sighting.ErrorIndex == AttitudeIndex.FieldError;
            if (Settled && !field && !used)
            {
                return sighting.Rejections < SunRejectionsToRestart;
            }

            _meanSurprise += 0.03 * ((used ? surprise : OutlierSurprise) - _meanSurprise);
            _sightings += _sightings < SightingsToSettle ? 1 : 0;
            Settled |= !Searching && _sightings == SightingsToSettle && _meanSurprise < 0.5 * LostSurprise;
            return sighting.Rejections < FieldRejectionsToRestart && _meanSurprise < LostSurprise;
        }

        /// <summary>
        /// Returns false if the corrections about the field have added up to more than the covariance allows. The filter is then
        /// following a false solution, which fits the field only while it is dragged round it. A long calm ends a search.
        /// </summary>
        public bool IsCalm(double seconds, double sigmaRad, double rateRadPerSec)
        {
            // The faster the spin, the less the dipole and the air disturb it, and the longer a false solution can fit.
            const double SlowRadPerSec = 0.008;
            if (!(_windowSigmaRad < WatchedSigmaRad))
            {
                _windowSigmaRad = sigmaRad;
                TwistRad = _quietSeconds = 0;
                return true;
            }

            _windowSigmaRad = Scalar.Max(_windowSigmaRad, Scalar.Min(sigmaRad, 0.999 * WatchedSigmaRad));
            _quietSeconds += seconds;
            if (WindowSeconds * (Searching ? Scalar.Clamp(rateRadPerSec / SlowRadPerSec, 1, 4) : 1) < _quietSeconds)
            {
                Searching = false;
                _windowSigmaRad = 1;
                return true;
            }

            return Scalar.Abs(TwistRad) < (Searching ? 2.5 : 5) * _windowSigmaRad + 0.03;
        }
    }
}
