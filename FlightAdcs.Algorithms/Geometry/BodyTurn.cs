using System;

namespace FlightAdcs.Algorithms.Geometry
{
    /// <summary>How a vector that is fixed in space moves in the axes of a turning body.</summary>
    public static class BodyTurn
    {
        /// <summary>Writes the vector's components after the body has turned by the rotation vector (x, y, z), in radians.</summary>
        public static void Carry(double x, double y, double z, Vec3 before, Vec3 after)
        {
            double squared = x * x + y * y + z * z, first, second;
            if (squared < 1)
            {
                // The series of sin θ / θ and (1 - cos θ) / θ²: cheaper than three calls, and good to 3e-6 at a radian.
                first = 1 - squared * (1.0 / 6 - squared * (1.0 / 120 - squared * (1.0 / 5040)));
                second = 0.5 - squared * (1.0 / 24 - squared * (1.0 / 720 - squared * (1.0 / 40320)));
            }
            else
            {
                double angle = Math.Sqrt(squared);
                first = Math.Sin(angle) / angle;
                second = (1 - Math.Cos(angle)) / squared;
            }

            double vx = before.X, vy = before.Y, vz = before.Z;
            double cx = vy * z - vz * y, cy = vz * x - vx * z, cz = vx * y - vy * x;
            after.X = vx + first * cx + second * (cy * z - cz * y);
            after.Y = vy + first * cy + second * (cz * x - cx * z);
            after.Z = vz + first * cz + second * (cx * y - cy * x);
        }
    }
}
