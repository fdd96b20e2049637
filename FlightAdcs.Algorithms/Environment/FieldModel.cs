using System;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Environment
{
    /// <summary>
    /// The main geomagnetic field from spherical harmonics. The sum is a polynomial in Cartesian coordinates,
    /// so it needs no angles and the poles are ordinary points. See docs/algorithms/field-model.md.
    /// </summary>
    public sealed class FieldModel
    {
        public const int MaxDegree = 13;

        /// <summary>The radius to which the WMM and the IGRF refer their coefficients.</summary>
        public const double ReferenceRadiusM = 6371200;

        public readonly int Degree;

        /// <summary>The last <see cref="SetYear"/> was outside the years that the coefficients were published for.</summary>
        public bool OutsideYears;

        private readonly FieldCoefficients _source;

        // One entry a term, order by order: (0,0), (1,0) ... (N,0), (1,1) ... (N,N).
        private readonly double[] _teslaPerUnit;
        private readonly double[] _g;
        private readonly double[] _h;
        private readonly double[] _stepZ;
        private readonly double[] _stepS;

        /// <summary>Truncates <paramref name="coefficients"/> to <paramref name="degree"/> and starts at their epoch.</summary>
        public FieldModel(FieldCoefficients coefficients, int degree)
        {
            if (degree < 1 || MaxDegree < degree || coefficients.Degree < degree)
            {
                throw new ArgumentOutOfRangeException(nameof(degree));
            }

            _source = coefficients;
            Degree = degree;
            int terms = (degree + 1) * (degree + 2) / 2;
            _teslaPerUnit = new double[terms];
            _g = new double[terms];
            _h = new double[terms];
            _stepZ = new double[terms];
            _stepS = new double[terms];

            int i = 0;
            for (int m = 0; m <= degree; m++)
            {
                for (int n = m; n <= degree; n++)
                {
                    _teslaPerUnit[i] = 1e-9 * SchmidtFactor(n, m);
                    _stepZ[i] = (2.0 * n + 1) / (n + 1 - m);
                    _stepS[i] = (double)(n + m) / (n + 1 - m);
                    i++;
                }
            }

            SetYear(coefficients.EpochYear);
        }

        /// <summary>
        /// Applies the secular variation. Outside the model's years it extrapolates and sets <see cref="OutsideYears"/>.
        /// The field moves by less than 0.5 nT a day, so once a day is enough.
        /// </summary>
        public void SetYear(double decimalYear)
        {
            double years = decimalYear - _source.EpochYear;
            OutsideYears = !(_source.EpochYear <= decimalYear && decimalYear <= _source.LastYear && Scalar.IsFinite(years));
            if (!Scalar.IsFinite(years))
            {
                years = 0;
            }

            double[] values = _source.Values, scale = _teslaPerUnit, g = _g, h = _h;
            int degree = Degree, i = 1;
            for (int m = 0; m <= degree; m++)
            {
                int n = m == 0 ? 1 : m;
                for (int at = FieldCoefficients.Offset(n, m); n <= degree; at += 4 * n)
                {
                    double k = scale[i];
                    g[i] = k * (values[at] + years * values[at + 2]);
                    h[i] = k * (values[at + 1] + years * values[at + 3]);
                    i++;
                    n++;
                }
            }
        }

        /// <summary>The field at an Earth-fixed position, which may be the same object. Zero within 1 km of Earth's centre.</summary>
        public void Evaluate(Vec3 positionEcefM, Vec3 fieldEcefTesla)
        {
            double x = positionEcefM.X, y = positionEcefM.Y, z = positionEcefM.Z;
            double radiusSquared = x * x + y * y + z * z;
            if (radiusSquared < 1e6)
            {
                fieldEcefTesla.Set(0, 0, 0);
                return;
            }

            // Inversion in the reference sphere turns the potential into a polynomial in x, y, z and s = (a/r)².
            double k = ReferenceRadiusM / radiusSquared;
            double s = ReferenceRadiusM * k;
            x *= k;
            y *= k;
            z *= k;

            Vec3 sums = fieldEcefTesla;
            double weighted = Degree == FieldKernel.Degree ? FieldKernel.SumTerms(_g, _h, x, y, z, s, sums) : SumTerms(x, y, z, s, sums);
            double gx = sums.X, gy = sums.Y, gz = sums.Z;
            double rho = Scalar.Sqrt(s);
            double radial = rho * (weighted + x * gx + y * gy + z * gz);
            s *= rho;
            fieldEcefTesla.X = radial * x - s * gx;
            fieldEcefTesla.Y = radial * y - s * gy;
            fieldEcefTesla.Z = radial * z - s * gz;
        }

        private static double SchmidtFactor(int n, int m)
        {
            double squared = m == 0 ? 1 : 2;
            for (int k = n - m + 1; k <= n + m; k++)
            {
                squared /= k;
            }

            return Scalar.Sqrt(squared);
        }

        /// <summary>Gives the polynomial's gradient at fixed s, and returns its terms summed with weights n + 1.</summary>
        private double SumTerms(double x, double y, double z, double s, Vec3 gradient)
        {
            double[] gs = _g, hs = _h, stepZ = _stepZ, stepS = _stepS;
            double gx = 0, gy = 0, gz = 0, weighted = 0;

            // (x + iy) to the powers m and m - 1, and the m-th derivative of the Legendre polynomial of degree m.
            double re = 1, im = 0, lowerRe = 0, lowerIm = 0, diagonal = 1;
            int degree = Degree, i = 0;
            for (int m = 0; m <= degree; m++)
            {
                double plainG = 0, plainH = 0, weightedG = 0, weightedH = 0, slopeG = 0, slopeH = 0;
                double t = diagonal, before = 0, weight = m + 1;

                // The polynomial of order m is also the slope along z of the one of order m - 1 and the same degree.
                int length = degree - m + 1;
                int toLowerOrder = m == 0 ? 0 : length;
                for (int end = i + length; i < end; i++)
                {
                    double g = gs[i] * t, h = hs[i] * t;
                    plainG += g;
                    plainH += h;
                    weightedG += weight * g;
                    weightedH += weight * h;
                    slopeG += gs[i - toLowerOrder] * t;
                    slopeH += hs[i - toLowerOrder] * t;

                    double next = stepZ[i] * z * t - stepS[i] * s * before;
                    before = t;
                    t = next;
                    weight++;
                }

                gx += m * (plainG * lowerRe + plainH * lowerIm);
                gy += m * (plainH * lowerRe - plainG * lowerIm);
                gz += slopeG * lowerRe + slopeH * lowerIm;
                weighted += weightedG * re + weightedH * im;

                lowerRe = re;
                lowerIm = im;
                re = lowerRe * x - lowerIm * y;
                im = lowerRe * y + lowerIm * x;
                diagonal *= 2 * m + 1;
            }

            gradient.Set(gx, gy, gz);
            return weighted;
        }
    }
}
