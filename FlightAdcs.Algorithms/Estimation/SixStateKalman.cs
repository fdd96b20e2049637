using System;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>The state, covariance and scalar update of a linear Kalman filter with six states.</summary>
    internal sealed class SixStateKalman
    {
        public const int Count = 6;

        public readonly double[] State = new double[Count];
        public readonly double[][] Rows = new double[Count][];

        private readonly double[] _gain = new double[Count];

        public SixStateKalman()
        {
            for (int i = 0; i < Count; i++)
            {
                Rows[i] = new double[Count];
            }
        }

        /// <summary>Zeroes the state. The first three states share one variance.</summary>
        public void Reset(double vector, double fourth, double fifth, double sixth)
        {
            Array.Clear(State, 0, Count);
            for (int i = 0; i < Count; i++)
            {
                Array.Clear(Rows[i], 0, Count);
            }

            AddToVector(vector);
            Rows[3][3] = fourth;
            Rows[4][4] = fifth;
            Rows[5][5] = sixth;
        }

        /// <summary>Adds a variance to each of the first three states.</summary>
        public void AddToVector(double variance)
        {
            double[][] rows = Rows;
            rows[0][0] += variance;
            rows[1][1] += variance;
            rows[2][2] += variance;
        }

        /// <summary>The summed variance of the first three states.</summary>
        public double VectorVariance() => Rows[0][0] + Rows[1][1] + Rows[2][2];

        /// <summary>One step of a first-order Gauss-Markov state whose steady variance is given.</summary>
        public void Fade(int index, double decay, double variance)
        {
            double[][] rows = Rows;
            double[] row = rows[index];
            double own = row[index];
            State[index] *= decay;
            rows[0][index] = row[0] *= decay;
            rows[1][index] = row[1] *= decay;
            rows[2][index] = row[2] *= decay;
            rows[3][index] = row[3] *= decay;
            rows[4][index] = row[4] *= decay;
            rows[5][index] = row[5] *= decay;
            row[index] = variance + decay * decay * (own - variance);
        }

        /// <summary>
        /// Takes a measurement of h·state and returns its squared innovation in standard deviations, which averages 1.
        /// The measurement is left out unless that is below <paramref name="gate"/>.
        /// </summary>
        public double Update(double measured, double variance, double gate, double h0, double h1, double h2, double h3, double h4, double h5)
        {
            double[][] rows = Rows;
            double[] x = State, gain = _gain;
            for (int i = 0; i < Count; i++)
            {
                double[] row = rows[i];
                gain[i] = h0 * row[0] + h1 * row[1] + h2 * row[2] + h3 * row[3] + h4 * row[4] + h5 * row[5];
            }

            double g0 = gain[0], g1 = gain[1], g2 = gain[2], g3 = gain[3], g4 = gain[4], g5 = gain[5];
            variance += h0 * g0 + h1 * g1 + h2 * g2 + h3 * g3 + h4 * g4 + h5 * g5;
            if (!(1e-30 < variance))
            {
                return double.NaN;
            }

            double innovation = measured - (h0 * x[0] + h1 * x[1] + h2 * x[2] + h3 * x[3] + h4 * x[4] + h5 * x[5]);
            double weight = 1 / variance, step = innovation * weight, surprise = innovation * step;
            if (surprise < gate)
            {
                for (int i = 0; i < Count; i++)
                {
                    // The two gains are multiplied first, so that mirrored elements round alike.
                    double[] row = rows[i];
                    double g = gain[i];
                    x[i] = x[i] + g * step;
                    row[0] = row[0] - g * g0 * weight;
                    row[1] = row[1] - g * g1 * weight;
                    row[2] = row[2] - g * g2 * weight;
                    row[3] = row[3] - g * g3 * weight;
                    row[4] = row[4] - g * g4 * weight;
                    row[5] = row[5] - g * g5 * weight;
                }
            }

            return surprise;
        }
    }
}
