using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Tests
{
    /// <summary>Seeded numbers that are the same on both runtimes (the Park-Miller generator).</summary>
    internal sealed class Dice
    {
        private const long Modulus = 2147483647;
        private long _state;

        public Dice(int seed) => _state = (seed * 1000003L + 12345) % Modulus;

        public double Between(double low, double high)
        {
            _state = _state * 48271 % Modulus;
            return low + (high - low) * _state / Modulus;
        }

        /// <summary>Close to a unit normal: the sum of three uniform numbers.</summary>
        public double Noise() => Between(-1, 1) + Between(-1, 1) + Between(-1, 1);

        /// <summary>A vector of the given length in a random direction.</summary>
        public Vec3 Vector(double length)
        {
            var v = new Vec3(Noise(), Noise(), Noise());
            v.SetScaled(v, length / v.Norm());
            return v;
        }
    }
}
