using System;

namespace FlightAdcs.Algorithms.Geometry
{
    /// <summary>
    /// A Hamilton quaternion, scalar first, allocated once and overwritten. <c>aFromB</c> takes a vector's components
    /// in frame B to those in frame A. The receiver of a method may also be one of its arguments.
    /// </summary>
    public sealed class Quat
    {
        public double W = 1;
        public double X;
        public double Y;
        public double Z;

        public void Set(double w, double x, double y, double z)
        {
            W = w;
            X = x;
            Y = y;
            Z = z;
        }

        public void Set(Quat q) => Set(q.W, q.X, q.Y, q.Z);

        /// <summary>Becomes the right-handed turn of a vector about (x, y, z) by that vector's length in radians.</summary>
        public void SetFromVector(double x, double y, double z)
        {
            double angle = Scalar.Sqrt(x * x + y * y + z * z);
            double k = angle < 1e-6 ? 0.5 : Math.Sin(0.5 * angle) / angle;
            Set(Math.Cos(0.5 * angle), k * x, k * y, k * z);
        }

        /// <summary>Becomes <c>aFromC</c>.</summary>
        public void SetProduct(Quat aFromB, Quat bFromC)
        {
            double aw = aFromB.W, ax = aFromB.X, ay = aFromB.Y, az = aFromB.Z;
            double bw = bFromC.W, bx = bFromC.X, by = bFromC.Y, bz = bFromC.Z;
            W = aw * bw - ax * bx - ay * by - az * bz;
            X = aw * bx + ax * bw + ay * bz - az * by;
            Y = aw * by - ax * bz + ay * bw + az * bx;
            Z = aw * bz + ax * by - ay * bx + az * bw;
        }

        /// <summary>Restores unit length. A quaternion of no length becomes the identity.</summary>
        public void Normalize()
        {
            double length = Scalar.Sqrt(W * W + X * X + Y * Y + Z * Z);
            if (length == 0)
            {
                Set(1, 0, 0, 0);
                return;
            }

            double k = 1 / length;
            Set(W * k, X * k, Y * k, Z * k);
        }

        /// <summary>Writes the vector in frame A, given it in frame B.</summary>
        public void Apply(Vec3 v, Vec3 result) => Rotate(W, v, result);

        /// <summary>Writes the vector in frame B, given it in frame A.</summary>
        public void ApplyInverse(Vec3 v, Vec3 result) => Rotate(-W, v, result);

        private void Rotate(double w, Vec3 v, Vec3 result)
        {
            double x = X, y = Y, z = Z, vx = v.X, vy = v.Y, vz = v.Z;
            double tx = 2 * (y * vz - z * vy), ty = 2 * (z * vx - x * vz), tz = 2 * (x * vy - y * vx);
            result.X = vx + w * tx + y * tz - z * ty;
            result.Y = vy + w * ty + z * tx - x * tz;
            result.Z = vz + w * tz + x * ty - y * tx;
        }
    }
}
