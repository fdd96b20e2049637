namespace FlightAdcs.Algorithms.Geometry
{
    /// <summary>A 3 × 3 matrix that is allocated once and overwritten. <c>XY</c> is row X, column Y. A new one is the identity.</summary>
    public sealed class Mat3
    {
        public double XX = 1, XY, XZ;
        public double YX, YY = 1, YZ;
        public double ZX, ZY, ZZ = 1;

        public void Set(double xx, double xy, double xz, double yx, double yy, double yz, double zx, double zy, double zz)
        {
            XX = xx;
            XY = xy;
            XZ = xz;
            YX = yx;
            YY = yy;
            YZ = yz;
            ZX = zx;
            ZY = zy;
            ZZ = zz;
        }

        /// <summary>Writes this matrix times <paramref name="v"/>. The result may be <paramref name="v"/> itself.</summary>
        public void Apply(Vec3 v, Vec3 result)
        {
            double x = v.X, y = v.Y, z = v.Z;
            result.X = XX * x + XY * y + XZ * z;
            result.Y = YX * x + YY * y + YZ * z;
            result.Z = ZX * x + ZY * y + ZZ * z;
        }

        /// <summary>Writes the transpose times <paramref name="v"/>. The result may be <paramref name="v"/> itself.</summary>
        public void ApplyTransposed(Vec3 v, Vec3 result)
        {
            double x = v.X, y = v.Y, z = v.Z;
            result.X = XX * x + YX * y + ZX * z;
            result.Y = XY * x + YY * y + ZY * z;
            result.Z = XZ * x + YZ * y + ZZ * z;
        }
    }
}
