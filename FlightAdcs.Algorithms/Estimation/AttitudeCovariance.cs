using System;
using FlightAdcs.Algorithms.Geometry;
using static FlightAdcs.Algorithms.Estimation.AttitudeIndex;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>The covariance of the attitude filter's errors, and the Kalman update, in pieces that each fit a cycle.</summary>
    internal sealed class AttitudeCovariance
    {
        /// <summary>The turn and the momentum: the only states that other states feed.</summary>
        private const int Moving = 6;

        /// <summary>The matrix, and after it <see cref="Correction"/>, which crosses a block just as a row does.</summary>
        public readonly double[][] Rows = new double[Count + 1][];

        /// <summary>What the measurements ask to be added to the estimate. It is added at the end of the next block.</summary>
        public readonly double[] Correction;

        // The update subtracts first firstᵀ + second secondᵀ, which keeps the matrix symmetric to the last bit.
        private readonly double[] _first = new double[Count];
        private readonly double[] _second = new double[Count];
        private bool _shrinking;

        public AttitudeCovariance()
        {
            for (int i = 0; i <= Count; i++)
            {
                Rows[i] = new double[Count];
            }

            Correction = Rows[Count];
        }

        public void Clear()
        {
            _shrinking = false;
            foreach (double[] row in Rows)
            {
                Array.Clear(row, 0, Count);
            }
        }

        public void Add(int first, int count, double variance)
        {
            double[][] rows = Rows;
            for (int i = first + count - 1; first <= i; i--)
            {
                double[] row = rows[i];
                row[i] = row[i] + variance;
            }
        }

        /// <summary>Adds to three states one variance along a unit vector and another across it.</summary>
        public void Add(int first, Vec3 axis, double along, double across)
        {
            double x = axis.X, y = axis.Y, z = axis.Z, k = along - across;
            double xy = k * x * y, xz = k * x * z, yz = k * y * z;
            double[] a = Rows[first], b = Rows[first + 1], c = Rows[first + 2];
            a[first] += across + k * x * x;
            b[first + 1] += across + k * y * y;
            c[first + 2] += across + k * z * z;
            b[first] = a[first + 1] += xy;
            c[first] = a[first + 2] += xz;
            c[first + 1] = b[first + 2] += yz;
        }

        public double Trace(int first) => Rows[first][first] + Rows[first + 1][first + 1] + Rows[first + 2][first + 2];

        /// <summary>The variance of the turn about a unit vector in inertial axes.</summary>
        public double TurnVariance(double x, double y, double z)
        {
            double[] a = Rows[Turn], b = Rows[Turn + 1];
            return x * (x * a[Turn] + 2 * (y * a[Turn + 1] + z * a[Turn + 2])) + y * (y * b[Turn + 1] + 2 * z * b[Turn + 2]) + z * z * Rows[Turn + 2][Turn + 2];
        }

        /// <summary>Once the transition has been applied to every row, giving P Φᵀ, this applies it to the moving states' columns.</summary>
        public void TransformColumns(AttitudeTransition transition)
        {
            double[][] rows = Rows;
            double[] a = rows[0], b = rows[1], c = rows[2], d = rows[3], e = rows[4], f = rows[5];
            for (int i = Moving; i < Count; i++)
            {
                double[] row = rows[i];
                a[i] = row[0];
                b[i] = row[1];
                c[i] = row[2];
                d[i] = row[3];
                e[i] = row[4];
                f[i] = row[5];
            }

            CovarianceKernels.TransposeCorner(rows);
            transition.Apply(rows, 0, Moving);
        }

        /// <summary>After <see cref="TransformColumns"/>, completes Φ P Φᵀ.</summary>
        public void FinishTransition(AttitudeTransition transition)
        {
            double[][] rows = Rows;
            CovarianceKernels.MirrorCorner(rows);
            CovarianceKernels.Scale(rows, FieldError, FieldError + 2, transition.FieldErrorDecay);
            CovarianceKernels.Scale(rows, SunError, SunError + 2, transition.SunErrorDecay);
        }

        /// <summary>
        /// Finds the gain for a sighting and returns its squared innovation in standard deviations, which averages 2.
        /// If that is below <paramref name="gate"/> it sets <see cref="Correction"/>, and <see cref="Shrink"/> must follow.
        /// </summary>
        public double Weigh(Sighting sighting, double[] values, double gate)
        {
            Vec3 axis = sighting.FirstAxis;
            double a0 = axis.X, a1 = axis.Y, a2 = axis.Z;
            axis = sighting.SecondAxis;
            double b0 = axis.X, b1 = axis.Y, b2 = axis.Z;
            int at = sighting.ErrorIndex, next = at + 1;

            // The matrix is symmetric, so its rows serve as the columns that the measurement picks out.
            double[][] rows = Rows;
            double[] u = _first, v = _second, xs = rows[Turn], ys = rows[Turn + 1], zs = rows[Turn + 2], firsts = rows[at], seconds = rows[next];
            for (int i = 0; i < Count; i++)
            {
                double x = xs[i], y = ys[i], z = zs[i];
                u[i] = a0 * x + a1 * y + a2 * z + firsts[i];
                v[i] = b0 * x + b1 * y + b2 * z + seconds[i];
            }

            double first = sighting.FirstRad - values[at], second = sighting.SecondRad - values[next];
            double firstVariance = sighting.FirstVariance + a0 * u[0] + a1 * u[1] + a2 * u[2] + u[at];
            double covariance = sighting.Covariance + a0 * v[0] + a1 * v[1] + a2 * v[2] + v[at];
            double secondVariance = sighting.SecondVariance + b0 * v[0] + b1 * v[1] + b2 * v[2] + v[next];
            if (!(1e-20 < firstVariance && covariance * covariance + 1e-20 * firstVariance < firstVariance * secondVariance))
            {
                return double.NaN;
            }

            // Take from the second measurement what the first already tells, and scale both to unit variance.
            double share = covariance / firstVariance;
            double firstScale = 1 / Scalar.Sqrt(firstVariance), secondScale = 1 / Scalar.Sqrt(secondVariance - share * covariance);
            second = (second - share * first) * secondScale;
            first *= firstScale;
            double surprise = first * first + second * second;
            if (surprise < gate)
            {
                _shrinking = true;
                double[] correction = Correction;
                for (int i = 0; i < Count; i++)
                {
                    double x = u[i], y = (v[i] - share * x) * secondScale;
                    x *= firstScale;
                    u[i] = x;
                    v[i] = y;
                    correction[i] = x * first + y * second;
                }
            }

            return surprise;
        }

        /// <summary>Takes from these rows what the last sighting told. Returns false if that was left out.</summary>
        public bool Shrink(int first, int count)
        {
            if (!_shrinking)
            {
                return false;
            }

            CovarianceKernels.SubtractProducts(Rows, first, first + count, _first, _second);
            _shrinking = first + count < Count;
            return true;
        }
    }
}
