namespace FlightAdcs.Algorithms.Environment
{
    /// <summary>Schmidt semi-normalised Gauss coefficients at an epoch with their yearly change, as geomagnetic models publish them.</summary>
    public sealed class FieldCoefficients
    {
        public readonly double EpochYear;
        public readonly double LastYear;
        public readonly int Degree;

        /// <summary>Four values a term (g and h in nT, then their change in nT a year), in the order (1,0), (1,1), (2,0) ...</summary>
        public readonly double[] Values;

        public FieldCoefficients(double epochYear, double lastYear, double[] values)
        {
            EpochYear = epochYear;
            LastYear = lastYear;
            Values = values;
            while (Offset(Degree + 2, 0) <= values.Length)
            {
                Degree++;
            }
        }

        /// <summary>Where the term of degree <paramref name="n"/> and order <paramref name="m"/> starts in <see cref="Values"/>.</summary>
        public static int Offset(int n, int m) => 4 * (n * (n + 1) / 2 + m - 1);
    }
}
