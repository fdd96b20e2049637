using Adcs.Ground.Maths;

namespace Adcs.Ground.Fitting;

/// <summary>Statistics that a few wild values do not move.</summary>
internal static class Robust
{
    /// <summary>The Cauchy loss gives half weight at this many standard deviations, and so loses 3 % of efficiency on clean data.</summary>
    private const double HalfWeightSigmas = 3;

    /// <summary>NaN if there are no values.</summary>
    public static double Median(IEnumerable<double> values) => Quantile(values, 0.5);

    public static double Quantile(IEnumerable<double> values, double fraction)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted.Length == 0 ? double.NaN : sorted[(int)Math.Round(fraction * (sorted.Length - 1))];
    }

    /// <summary>The standard deviation of normal values about zero, from their median size.</summary>
    public static double Sigma(IEnumerable<double> values) => 1.4826 * Median(values.Select(Math.Abs));

    /// <summary>The part of a series that is new in each value, from the differences of neighbours.</summary>
    public static double WhiteSigma(IReadOnlyList<double> values) => Sigma(values.Zip(values.Skip(1), (a, b) => b - a)) / Math.Sqrt(2);

    public static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Select(value => value * value).DefaultIfEmpty(double.NaN).Average());

    /// <summary>The Cauchy loss of a squared, normalised residual. It equals its argument while that is small.</summary>
    public static double Loss(double squared) => HalfWeightSigmas * HalfWeightSigmas * Math.Log(1 / Weight(squared));

    /// <summary>The derivative of <see cref="Loss"/>.</summary>
    public static double Weight(double squared) => 1 / (1 + squared / (HalfWeightSigmas * HalfWeightSigmas));

    /// <summary>
    /// How many consecutive residuals are worth one independent one: the most that the variance of block means exceeds
    /// that of white noise, over block lengths up to an eighth of the series.
    /// </summary>
    public static double CorrelationLength(IReadOnlyList<double> residuals)
    {
        double clip = 5 * Sigma(residuals);
        double[] means = [.. residuals.Select(value => Math.Clamp(value, -clip, clip))];
        double variance = Math.Pow(Rms(means), 2);
        double length = 1;
        for (int block = 2; means.Length >= 16 && variance > 0; block *= 2)
        {
            double[] finer = means;
            means = [.. Enumerable.Range(0, finer.Length / 2).Select(i => (finer[2 * i] + finer[2 * i + 1]) / 2)];
            length = Math.Max(length, block * Math.Pow(Rms(means), 2) / variance);
        }

        return length;
    }

    /// <summary>The same for vectors: the mean over the axes, each counted by its variance.</summary>
    public static double CorrelationLength(IReadOnlyList<Vector3d> residuals)
    {
        double[][] axes = [.. Enumerable.Range(0, 3).Select(axis => residuals.Select(residual => residual[axis]).ToArray())];
        double[] variances = [.. axes.Select(axis => Math.Pow(Sigma(axis), 2))];
        return variances.Sum() > 0 ? axes.Zip(variances, (axis, variance) => variance * CorrelationLength(axis)).Sum() / variances.Sum() : 1;
    }

    /// <summary>At most <paramref name="most"/> items in their order, spread unevenly so that no spin can keep step with them.</summary>
    public static T[] Thin<T>(IReadOnlyList<T> items, int most)
    {
        if (items.Count <= most)
        {
            return [.. items];
        }

        long Edge(int i) => (long)i * items.Count / most;
        return [.. Enumerable.Range(0, most).Select(i => items[(int)(Edge(i) + (Edge(i + 1) - Edge(i)) * (i * 0.6180339887 % 1))])];
    }
}
