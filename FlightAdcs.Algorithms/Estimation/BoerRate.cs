using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>Boer's formula: the part of the angular velocity across the field, from two readings.</summary>
    public static class BoerRate
    {
        /// <summary>
        /// Writes Ḃ × B / B², with Ḃ the difference over <paramref name="seconds"/>. The order matters: a field fixed in space turns
        /// backwards in the body, so B × Ḃ has the wrong sign. For a turn θ between the readings the result is low by sin θ / θ.
        /// </summary>
        public static void Estimate(Vec3 earlierBodyTesla, Vec3 laterBodyTesla, double seconds, Vec3 rateBodyRadPerSec)
        {
            double x = laterBodyTesla.X, y = laterBodyTesla.Y, z = laterBodyTesla.Z, divisor = (x * x + y * y + z * z) * seconds;
            double k = 0 < divisor ? 1 / divisor : 0, u = k * earlierBodyTesla.X, v = k * earlierBodyTesla.Y, w = k * earlierBodyTesla.Z;
            rateBodyRadPerSec.X = y * w - z * v;
            rateBodyRadPerSec.Y = z * u - x * w;
            rateBodyRadPerSec.Z = x * v - y * u;
        }
    }
}
