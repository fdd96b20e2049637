using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Tests.Estimation
{
    /// <summary>Euler's closed-form motion of a free body with two equal moments, in a fixed field, with a noisy magnetometer.</summary>
    internal sealed class SymmetricTop
    {
        public readonly Inertia Inertia = new();
        public readonly Vec3 FieldBodyTesla = new();
        public readonly Vec3 RateBodyRadPerSec = new();

        private readonly Vec3 _rate, _field;
        private readonly Dice _dice;
        private readonly Quat _turn = new();
        private readonly double _ratio;

        /// <param name="ratio">The moment about Z over the other two.</param>
        public SymmetricTop(double ratio, Vec3 rateBodyRadPerSec, Vec3 fieldBodyTesla, Dice dice)
        {
            Inertia.TrySet(2e-3, 2e-3, 2e-3 * ratio, 0, 0, 0);
            _ratio = ratio;
            _rate = rateBodyRadPerSec;
            _field = fieldBodyTesla;
            _dice = dice;
        }

        /// <summary>The body turns about its angular momentum, and about its own Z.</summary>
        public void MoveTo(double seconds, double noiseTesla)
        {
            _turn.SetFromVector(_rate.X * seconds, _rate.Y * seconds, _ratio * _rate.Z * seconds);
            _turn.ApplyInverse(_field, FieldBodyTesla);
            _turn.SetFromVector(0, 0, (1 - _ratio) * _rate.Z * seconds);
            _turn.ApplyInverse(FieldBodyTesla, FieldBodyTesla);
            _turn.ApplyInverse(_rate, RateBodyRadPerSec);
            FieldBodyTesla.AddScaled(new Vec3(_dice.Noise(), _dice.Noise(), _dice.Noise()), noiseTesla);
        }
    }
}
