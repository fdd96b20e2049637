using System;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>A measured direction, as the two small turns across the modelled direction that would bring them together.</summary>
    internal sealed class Sighting
    {
        /// <summary>Where this direction's two slowly changing errors are among the states.</summary>
        public readonly int ErrorIndex;

        public readonly Vec3 Direction = new();
        public readonly Vec3 FirstAxis = new();
        public readonly Vec3 SecondAxis = new();
        public double FirstRad;
        public double SecondRad;

        // The covariance of the two turns' white noise.
        public double FirstVariance;
        public double SecondVariance;
        public double Covariance;

        /// <summary>The measurement is more than a right angle from the model, where the two turns are small but mean nothing.</summary>
        public bool Reversed;

        /// <summary>How many in a row did not fit the estimate.</summary>
        public int Rejections;

        public Sighting(int errorIndex) => ErrorIndex = errorIndex;

        public void Reset()
        {
            FirstAxis.Set(1, 0, 0);
            SecondAxis.Set(0, 1, 0);
            Rejections = 0;
        }

        /// <summary>A vector's angle about the direction, from the first axis.</summary>
        public double Azimuth(Vec3 inertial) => Math.Atan2(inertial.Dot(SecondAxis), inertial.Dot(FirstAxis));

        /// <summary>Moves the axes as little as possible to lie across a new direction, so that the error states keep their meaning.</summary>
        /// <returns>The vector's length.</returns>
        public double Follow(Vec3 modelInertial)
        {
            double length = Direction.SetUnit(modelInertial);
            Vec3 first = FirstAxis;
            double along = first.Dot(Direction);
            if (0.9 < along * along)
            {
                first.Set(SecondAxis);
                along = first.Dot(Direction);
            }

            first.AddScaled(Direction, -along);
            first.SetUnit(first);
            SecondAxis.SetCross(Direction, first);
            return length;
        }

        /// <param name="measuredInertial">Turned by the estimated attitude.</param>
        /// <param name="length">The length that it should have.</param>
        /// <returns>False if that length is not above zero.</returns>
        public bool Set(Vec3 measuredInertial, double length, double variance)
        {
            if (!(0 < length))
            {
                return false;
            }

            FirstRad = measuredInertial.Dot(SecondAxis) / length;
            SecondRad = -measuredInertial.Dot(FirstAxis) / length;
            Reversed = measuredInertial.Dot(Direction) < 0;
            FirstVariance = variance;
            SecondVariance = variance;
            Covariance = 0;
            return true;
        }

        /// <summary>Says that the measured vector's component along a unit vector is not to be trusted.</summary>
        public void Ignore(Vec3 axisInertial)
        {
            double first = axisInertial.Dot(SecondAxis), second = -axisInertial.Dot(FirstAxis);
            FirstVariance += first * first;
            SecondVariance += second * second;
            Covariance += first * second;
        }
    }
}
