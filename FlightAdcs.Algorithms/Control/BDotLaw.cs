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
        // The cosines of 160° and 11° a sample. Nearer to half a turn, the readings cannot tell which way the field went;
        // under 11°, the lag costs 2 % of the torque and is not worth the computing.
        private const double LeastCosine = -0.94, NegligibleCosineSquared = 0.96;
        private const double StrongestTesla2 = 55e-6 * 55e-6;

        /// <summary>Torque per unit of rate across the field.</summary>
        public double GainNms;

        /// <summary>Extrapolation multiplies noise, so it waits until the squared change between readings exceeds this.</summary>
        public double LeastChangeTesla2 = 4e-12;

        /// <summary>The last step stood down because the sampling is too slow for the rate.</summary>
        public bool TooFast;

        private double _x, _y, _z, _changeX, _changeY, _changeZ, _changeSquared;
        private long _microseconds;
        private int _samples;

        /// <summary>The gain of Avanzini and Giulietti (2012): 2 n (1 + sin i) times the least moment of inertia.</summary>
        public static double AvanziniGain(double orbitRateRadPerSec, double inclinationRad, double leastMomentKgM2) =>
            2 * orbitRateRadPerSec * (1 + Math.Sin(inclinationRad)) * leastMomentKgM2;

        /// <summary>Forgets the readings. Call it whenever one is missed.</summary>
        public void Reset() => _samples = 0;

        /// <summary>Takes a reading and writes the dipole for a pulse centred on <paramref name="aimMicroseconds"/>. False if there is none.</summary>
        public bool Step(Vec3 fieldBodyTesla, long microseconds, long aimMicroseconds, Vec3 dipoleBodyAm2)
        {
            double x = fieldBodyTesla.X, y = fieldBodyTesla.Y, z = fieldBodyTesla.Z, seconds = (microseconds - _microseconds) * 1e-6;
            double strength = x * x + y * y + z * z, dx = x - _x, dy = y - _y, dz = z - _z, squared = dx * dx + dy * dy + dz * dz;
            _x = x;
            _y = y;
            _z = z;
            _microseconds = microseconds;
            bool commanded = _samples == 2 && 0 < strength * seconds;
            TooFast = false;
            if (commanded)
            {
                // A stronger reading than an orbit's holds a bias, which must not weaken the gain.
                double gain = -GainNms / ((strength < StrongestTesla2 ? strength : StrongestTesla2) * seconds);
                dipoleBodyAm2.X = gain * dx;
                dipoleBodyAm2.Y = gain * dy;
                dipoleBodyAm2.Z = gain * dz;
                if (LeastChangeTesla2 < squared && LeastChangeTesla2 < _changeSquared)
                {
                    x = dx * _changeX + dy * _changeY + dz * _changeZ;
                    y = squared * _changeSquared;
                    if (x < 0 || x * x < NegligibleCosineSquared * y)
                    {
                        commanded = Extrapolate(x / Math.Sqrt(y), 0.5 + (aimMicroseconds - microseconds) * 1e-6 / seconds, gain, dipoleBodyAm2);
                    }
                }
            }
            else
            {
                _samples = _samples == 1 ? 2 : 1;
            }

            _changeX = dx;
            _changeY = dy;
            _changeZ = dz;
            _changeSquared = squared;
            return commanded;
        }

        /// <summary>In a steady spin the change turns in a plane, by the same angle each sample. This carries it on by <paramref name="steps"/>.</summary>
        private bool Extrapolate(double cosine, double steps, double gain, Vec3 dipole)
        {
            if (!(LeastCosine < cosine))
            {
                TooFast = true;
                return false;
            }

            double angle = Math.Acos(cosine), k = 1 / Math.Sin(angle);
            double latest = Math.Sin(angle * (1 + steps)) * k, earlier = Math.Sin(angle * steps) * k * gain;
            dipole.X = latest * dipole.X - earlier * _changeX;
            dipole.Y = latest * dipole.Y - earlier * _changeY;
            dipole.Z = latest * dipole.Z - earlier * _changeZ;
            return true;
        }
    }
}
