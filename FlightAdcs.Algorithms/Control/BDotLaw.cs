using System;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Control
{
    /// <summary>
    /// B-dot: a dipole against the change of the field in the body. It needs three readings and nothing else.
    /// The change is extrapolated to the time when the coils are on, without which a fast tumble would be spun up.
    /// </summary>
    public sealed class BDotLaw
    {
        // The cosine of 160° a sample. Nearer to half a turn, the readings cannot tell which way the field went.
        private const double LeastCosine = -0.94;

        /// <summary>Torque per unit of rate across the field.</summary>
        public double GainNms;

        /// <summary>One standard deviation of a reading, per axis.</summary>
        public double NoiseTesla = 1e-7;

        /// <summary>The last command stood down because the sampling is too slow for the rate.</summary>
        public bool TooFast;

        private double _x, _y, _z, _vx, _vy, _vz, _ux, _uy, _uz, _seconds, _earlierSeconds;
        private long _microseconds;
        private int _samples;

        /// <summary>The gain of Avanzini and Giulietti (2012): 2 n (1 + sin i) times the least moment of inertia.</summary>
        public static double AvanziniGain(double orbitRateRadPerSec, double inclinationRad, double leastMomentKgM2) =>
            2 * orbitRateRadPerSec * (1 + Math.Sin(inclinationRad)) * leastMomentKgM2;

        /// <summary>Forgets the readings. Call it whenever one is missed.</summary>
        public void Reset() => _samples = 0;

        /// <summary>Takes a reading. A constant bias in it does no harm.</summary>
        public void Observe(Vec3 fieldBodyTesla, long microseconds)
        {
            double x = fieldBodyTesla.X, y = fieldBodyTesla.Y, z = fieldBodyTesla.Z, seconds = (microseconds - _microseconds) * 1e-6;
            if (0 < _samples && 0 < seconds)
            {
                double k = 1 / seconds;
                _ux = _vx;
                _uy = _vy;
                _uz = _vz;
                _vx = (x - _x) * k;
                _vy = (y - _y) * k;
                _vz = (z - _z) * k;
                _earlierSeconds = _seconds;
                _seconds = seconds;
                _samples = _samples == 1 ? 2 : 3;
            }
            else
            {
                _samples = 1;
            }

            _x = x;
            _y = y;
            _z = z;
            _microseconds = microseconds;
        }

        /// <summary>Writes the dipole for a pulse centred <paramref name="aheadSeconds"/> after the last reading. False if there is none.</summary>
        public bool Command(double aheadSeconds, double fieldSquaredTesla2, Vec3 dipoleBodyAm2)
        {
            if (_samples < 3 || !(0 < fieldSquaredTesla2))
            {
                return false;
            }

            double vx = _vx, vy = _vy, vz = _vz, ux = _ux, uy = _uy, uz = _uz, seconds = _seconds;
            double latest = vx * vx + vy * vy + vz * vz, earlier = ux * ux + uy * uy + uz * uz;
            double least = 400 * NoiseTesla * NoiseTesla / (seconds * seconds), weight = 1, earlierWeight = 0;
            TooFast = false;

            // Extrapolation multiplies noise, so it waits until both changes are twenty times the noise.
            if (least < latest && least < earlier)
            {
                double cosine = (vx * ux + vy * uy + vz * uz) / Math.Sqrt(latest * earlier);
                if (cosine < LeastCosine)
                {
                    TooFast = true;
                    return false;
                }

                // In a steady spin the change turns in a plane, by the same angle from one difference to the next.
                double steps = (seconds + 2 * aheadSeconds) / (seconds + _earlierSeconds);
                weight = 1 + steps;
                earlierWeight = steps;
                if (cosine < 0.95)
                {
                    double angle = Math.Acos(cosine), k = 1 / Math.Sqrt(1 - cosine * cosine);
                    weight = Math.Sin(angle * weight) * k;
                    earlierWeight = Math.Sin(angle * steps) * k;
                }
            }

            double gain = -GainNms / fieldSquaredTesla2;
            dipoleBodyAm2.X = gain * (weight * vx - earlierWeight * ux);
            dipoleBodyAm2.Y = gain * (weight * vy - earlierWeight * uy);
            dipoleBodyAm2.Z = gain * (weight * vz - earlierWeight * uz);
            return true;
        }
    }
}
