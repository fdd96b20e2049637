using System.Numerics;

namespace Adcs.Ground.Fitting;

/// <summary>A least-squares problem about one point: the cost, JᵀWJ and JᵀWr, gathered a residual at a time.</summary>
internal sealed class NormalEquations(int size)
{
    // Only the lower triangle is kept.
    private readonly double[] _matrix = new double[size * size];
    private readonly double[] _right = new double[size];

    /// <summary>The sum of the losses, priors included.</summary>
    public double Cost { get; set; }

    public double this[int row, int column] => _matrix[Math.Max(row, column) * size + Math.Min(row, column)];

    /// <param name="slopes">How the prediction changes with each unknown.</param>
    /// <param name="residual">Measured less predicted.</param>
    /// <param name="weight">The inverse of the residual's variance. The cost is left to the caller, whose loss it is.</param>
    public void Add(ReadOnlySpan<double> slopes, double residual, double weight)
    {
        for (int row = 0; row < size; row++)
        {
            double factor = weight * slopes[row];
            if (factor == 0)
            {
                continue;
            }

            _right[row] += factor * residual;
            var target = _matrix.AsSpan(row * size, row + 1);
            int column = 0;
            for (; column + Vector<double>.Count <= target.Length; column += Vector<double>.Count)
            {
                (new Vector<double>(target[column..]) + factor * new Vector<double>(slopes[column..])).CopyTo(target[column..]);
            }

            for (; column < target.Length; column++)
            {
                target[column] += factor * slopes[column];
            }
        }
    }

    /// <summary>Adds what is known beforehand of one unknown, which now lies <paramref name="excess"/> above its expected value.</summary>
    public void AddPrior(int index, double excess, double sigma)
    {
        double weight = 1 / (sigma * sigma);
        _matrix[index * size + index] += weight;
        _right[index] -= weight * excess;
        Cost += weight * excess * excess;
    }

    /// <summary>The step to the minimum, with each diagonal element raised by the fraction <paramref name="damping"/>. Null if singular.</summary>
    public double[]? Solve(double damping = 0) => Factor(damping) is { } lower ? Substitute(lower, _right) : null;

    /// <summary>The fall in cost that the linear problem promises for a step.</summary>
    public double PromisedFall(double[] step) => step.Zip(_right, (a, b) => a * b).Sum();

    /// <summary>The inverse of the matrix by rows, or null if it is singular.</summary>
    public double[][]? Covariance() => Factor(0) is { } lower
        ? [.. Enumerable.Range(0, size).Select(unit => Substitute(lower, [.. Enumerable.Range(0, size).Select(i => i == unit ? 1.0 : 0)]))]
        : null;

    public double LogDeterminant() => Factor(0) is { } lower ? 2 * Enumerable.Range(0, size).Sum(i => Math.Log(lower[i * size + i])) : double.PositiveInfinity;

    /// <summary>Cholesky's factor. Its accuracy does not depend on the units of the unknowns, so they need no scaling.</summary>
    private double[]? Factor(double damping)
    {
        double[] lower = (double[])_matrix.Clone();
        for (int row = 0; row < size; row++)
        {
            // The small constant keeps rounding from making a sound matrix look singular.
            lower[row * size + row] *= 1 + damping + 1e-14;
            for (int column = 0; column <= row; column++)
            {
                double sum = lower[row * size + column];
                for (int k = 0; k < column; k++)
                {
                    sum -= lower[row * size + k] * lower[column * size + k];
                }

                if (column == row && !(sum > 0 && double.IsFinite(sum)))
                {
                    return null;
                }

                lower[row * size + column] = column == row ? Math.Sqrt(sum) : sum / lower[column * size + column];
            }
        }

        return lower;
    }

    private double[] Substitute(double[] lower, double[] right)
    {
        double[] x = [.. right];
        for (int row = 0; row < size; row++)
        {
            for (int k = 0; k < row; k++)
            {
                x[row] -= lower[row * size + k] * x[k];
            }

            x[row] /= lower[row * size + row];
        }

        for (int row = size - 1; row >= 0; row--)
        {
            for (int k = row + 1; k < size; k++)
            {
                x[row] -= lower[k * size + row] * x[k];
            }

            x[row] /= lower[row * size + row];
        }

        return x;
    }
}
