using System;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Environment
{
    /// <summary>
    /// The turn between TEME and the Earth-fixed frame at one instant. UTC stands in for UT1 and polar motion is left out,
    /// which together cost at most 0.004°.
    /// </summary>
    public sealed class EarthRotation
    {
        public const double RateRadPerSec = 7.2921158553e-5;

        private double _cos = 1;
        private double _sin;

        /// <summary>Greenwich mean sidereal time (IAU 1982), between -π and π.</summary>
        public static double GmstRad(long utcMilliseconds)
        {
            double days = UtcTime.DaysFromJ2000(utcMilliseconds);
            double centuries = days / 36525;
            double seconds = 67310.54841 + centuries * (8640184.812866 + centuries * (0.093104 - centuries * 6.2e-6));
            return Scalar.WrapRad(Scalar.TwoPi * (days % 1 + seconds / 86400));
        }

        public void SetTime(long utcMilliseconds)
        {
            double angle = GmstRad(utcMilliseconds);
            _cos = Math.Cos(angle);
            _sin = Math.Sin(angle);
        }

        /// <summary>Turns a position or a field; the two vectors may be one object.</summary>
        public void ToEarthFixed(Vec3 inertial, Vec3 earthFixed) =>
            earthFixed.Set(_cos * inertial.X + _sin * inertial.Y, _cos * inertial.Y - _sin * inertial.X, inertial.Z);

        /// <summary>Turns a position or a field; the two vectors may be one object.</summary>
        public void ToInertial(Vec3 earthFixed, Vec3 inertial) =>
            inertial.Set(_cos * earthFixed.X - _sin * earthFixed.Y, _cos * earthFixed.Y + _sin * earthFixed.X, earthFixed.Z);
    }
}
