namespace FlightAdcs.Algorithms.Geometry
{
    /// <summary>A body's inertia tensor with its principal moments and axes. A new one is the unit sphere's.</summary>
    public sealed class Inertia
    {
        public readonly Mat3 TensorKgM2 = new();

        /// <summary>Least, intermediate and greatest moment, as X, Y and Z.</summary>
        public readonly Vec3 PrincipalKgM2 = new(1, 1, 1);

        /// <summary>A rotation whose rows are the minor, intermediate and major axis. The major axis's largest component is positive.</summary>
        public readonly Mat3 PrincipalFromBody = new();

        private readonly double[] _matrix = new double[9];
        private readonly double[] _axes = new double[9];

        /// <summary>Takes a tensor's six elements. Returns false, and keeps the old one, if no rigid body has it.</summary>
        public bool TrySet(double xx, double yy, double zz, double xy, double xz, double yz)
        {
            double[] a = _matrix, v = _axes;
            a[0] = xx;
            a[4] = yy;
            a[8] = zz;
            a[1] = a[3] = xy;
            a[2] = a[6] = xz;
            a[5] = a[7] = yz;
            System.Array.Clear(v, 0, 9);
            v[0] = v[4] = v[8] = 1;

            // Jacobi's method converges quadratically; five sweeps reach rounding error.
            double small = 1e-24 * (xx * xx + yy * yy + zz * zz);
            for (int sweep = 0; sweep < 5 && small < a[1] * a[1] + a[2] * a[2] + a[5] * a[5]; sweep++)
            {
                Annul(0, 1);
                Annul(1, 2);
                Annul(2, 0);
            }

            int least = a[0] <= a[4] && a[0] <= a[8] ? 0 : a[4] <= a[8] ? 1 : 2;
            int middle = (least + 1) % 3, most = (least + 2) % 3;
            if (a[4 * most] < a[4 * middle])
            {
                most = middle;
                middle = (least + 2) % 3;
            }

            if (!(0 < a[4 * least] && a[4 * most] <= (a[4 * least] + a[4 * middle]) * (1 + 1e-6)))
            {
                return false;
            }

            TensorKgM2.Set(xx, xy, xz, xy, yy, yz, xz, yz, zz);
            PrincipalKgM2.Set(a[4 * least], a[4 * middle], a[4 * most]);
            SetAxes(3 * middle, 3 * most);
            return true;
        }

        private void SetAxes(int middle, int most)
        {
            double[] v = _axes;
            double yx = v[middle], yy = v[middle + 1], yz = v[middle + 2];
            double zx = v[most], zy = v[most + 1], zz = v[most + 2];
            double largest = zx * zx < zy * zy ? zy : zx;
            if ((largest * largest < zz * zz ? zz : largest) < 0)
            {
                zx = -zx;
                zy = -zy;
                zz = -zz;
            }

            PrincipalFromBody.Set(yy * zz - yz * zy, yz * zx - yx * zz, yx * zy - yy * zx, yx, yy, yz, zx, zy, zz);
        }

        private void Annul(int p, int q)
        {
            double[] a = _matrix, v = _axes;
            int rowP = 3 * p, rowQ = 3 * q;
            double off = a[rowP + q], pp = a[rowP + p], qq = a[rowQ + q];
            if (off * off <= 1e-30 * (pp + qq) * (pp + qq))
            {
                return;
            }

            double ratio = (qq - pp) / (2 * off), root = Scalar.Sqrt(ratio * ratio + 1);
            double tan = 1 / (ratio < 0 ? ratio - root : ratio + root);
            double cos = 1 / Scalar.Sqrt(tan * tan + 1), sin = tan * cos;
            int r = 3 - p - q;
            double x = a[rowP + r], y = a[rowQ + r];
            a[rowP + p] = pp - tan * off;
            a[rowQ + q] = qq + tan * off;
            a[rowP + q] = a[rowQ + p] = 0;
            a[3 * r + p] = a[rowP + r] = cos * x - sin * y;
            a[3 * r + q] = a[rowQ + r] = sin * x + cos * y;
            for (int end = rowP + 3; rowP < end; rowP++, rowQ++)
            {
                x = v[rowP];
                y = v[rowQ];
                v[rowP] = cos * x - sin * y;
                v[rowQ] = sin * x + cos * y;
            }
        }
    }
}
