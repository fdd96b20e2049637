namespace FlightAdcs.Algorithms.Geometry
{
    /// <summary>
    /// A vector that is allocated once and overwritten, because the interpreter puts every struct on the heap.
    /// The receiver of a method may also be one of its arguments.
    /// </summary>
    public sealed class Vec3
    {
        public double X;
        public double Y;
        public double Z;

        public Vec3()
        {
        }

        public Vec3(double x, double y, double z) => Set(x, y, z);

        public void Set(double x, double y, double z)
        {
            X = x;
            Y = y;
            Z = z;
        }

        public void Set(Vec3 v)
        {
            X = v.X;
            Y = v.Y;
            Z = v.Z;
        }

        public void SetScaled(Vec3 v, double k)
        {
            X = v.X * k;
            Y = v.Y * k;
            Z = v.Z * k;
        }

        public void AddScaled(Vec3 v, double k)
        {
            X += v.X * k;
            Y += v.Y * k;
            Z += v.Z * k;
        }

        public void SetCross(Vec3 a, Vec3 b)
        {
            double ax = a.X, ay = a.Y, az = a.Z, bx = b.X, by = b.Y, bz = b.Z;
            X = ay * bz - az * by;
            Y = az * bx - ax * bz;
            Z = ax * by - ay * bx;
        }

        /// <summary>Becomes the unit vector along <paramref name="v"/>, or zero if that has no length. Returns the length.</summary>
        public double SetUnit(Vec3 v)
        {
            double length = v.Norm();
            SetScaled(v, 0 < length ? 1 / length : 0);
            return length;
        }

        public double Dot(Vec3 v) => X * v.X + Y * v.Y + Z * v.Z;

        public double Norm() => Scalar.Sqrt(X * X + Y * Y + Z * Z);

        public bool IsFinite() => Scalar.IsFinite(X + Y + Z);
    }
}
