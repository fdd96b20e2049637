using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;
using MathNet.Numerics.LinearAlgebra;

namespace Adcs.Ground.Calibration;

/// <summary>A reading beside the strength that the field should have had.</summary>
internal readonly record struct StrengthSample(double TimeS, Vector3d ReadingNt, double ExpectedNt);

/// <summary>
/// Fits the offset and a symmetric matrix so that the corrected readings have the expected strength.
/// The unknowns are the offset in nT, then the matrix less the identity: XX, YY, ZZ, XY, XZ, YZ.
/// </summary>
internal sealed class StrengthFit
{
    public const int Unknowns = 9;

    /// <summary>Quantisation and the field model leave at least this much in any real residual.</summary>
    private const double LeastSigmaNt = 5;

    /// <summary>The crustal and auroral fields that a model leaves out change over some 2000 km of track.</summary>
    private const double ModelErrorLastsS = 300;

    private readonly StrengthSample[] _samples;
    private readonly double[] _priorSigma;
    private double[] _x;

    /// <param name="offsetOnly">Holds the matrix at the identity.</param>
    public StrengthFit(StrengthSample[] samples, Vector3d startOffsetNt, bool offsetOnly)
    {
        // Datasheets allow 5 to 15 % in gain and a few degrees between axes; soft iron nearby adds as much again.
        double gain = offsetOnly ? 1e-9 : 0.2;
        _priorSigma = [1e6, 1e6, 1e6, gain, gain, gain, gain / 2, gain / 2, gain / 2];
        _samples = samples;
        _x = [.. startOffsetNt.ToArray(), 0, 0, 0, 0, 0, 0];
        for (int pass = 0; pass < 8; pass++)
        {
            double before = SigmaNt;
            double[] residuals = Residuals();
            SigmaNt = Math.Max(Robust.Sigma(residuals), LeastSigmaNt);
            Independent = samples.Length / CorrelationLength(residuals);
            if (Math.Abs(SigmaNt / before - 1) < 0.01)
            {
                break;
            }

            _x = LeastSquares.Minimise(_x, x => Linearise(x, 0, withPrior: true), 25).Point;
        }
    }

    public Correction Correction => ToCorrection(_x);

    public IReadOnlyList<double> Values => _x;

    /// <summary>The standard deviation of the residuals, outliers apart.</summary>
    public double SigmaNt { get; }

    /// <summary>How many independent readings the samples are worth.</summary>
    public double Independent { get; }

    public static Correction ToCorrection(IReadOnlyList<double> x) =>
        new(new(x[0], x[1], x[2]), new(new(1 + x[3], x[6], x[7]), new(x[6], 1 + x[4], x[8]), new(x[7], x[8], 1 + x[5])));

    public double[] Residuals()
    {
        var correction = Correction;
        return [.. _samples.Select(sample => correction.Apply(sample.ReadingNt).Norm() - sample.ExpectedNt)];
    }

    /// <summary>
    /// The covariance of the unknowns. Noise thickens a flat ring of readings and so mimics coverage that is not there:
    /// the information that added noise brings is measured, and taken away twice over.
    /// </summary>
    /// <param name="modelErrorNt">An error of the expected strength that lasts for minutes, and that the fit can absorb unseen.</param>
    public Matrix<double> Covariance(double modelErrorNt)
    {
        var plain = Linearise(_x, 0, withPrior: false);
        double noiseNt = Math.Sqrt(2) * Robust.WhiteSigma(Residuals());
        var above = Linearise(_x, noiseNt, withPrior: false);
        var below = Linearise(_x, -noiseNt, withPrior: false);
        var scale = Matrix<double>.Build.DenseOfDiagonalArray(_priorSigma);
        var information = Matrix<double>.Build.Dense(Unknowns, Unknowns, (r, c) => 2 * plain[r, c] - (above[r, c] + below[r, c]) / 2) * (Independent / _samples.Length);
        var parts = (scale * information * scale).Evd(Symmetricity.Symmetric);
        var variances = Matrix<double>.Build.DenseOfDiagonalArray([.. parts.EigenValues.Select(value => 1 / (1 + Math.Max(value.Real, 0)))]);
        var covariance = scale * parts.EigenVectors * variances * parts.EigenVectors.Transpose() * scale;

        var correction = Correction;
        double weight = Independent / _samples.Length / (SigmaNt * SigmaNt);
        var total = covariance.Clone();
        foreach (var stretch in _samples.GroupBy(sample => Math.Floor(sample.TimeS / ModelErrorLastsS)))
        {
            double[] pull = new double[Unknowns];
            double[] slopes = new double[Unknowns];
            foreach (var sample in stretch)
            {
                double residual = Slopes(correction, sample, default, slopes) / SigmaNt;
                for (int i = 0; i < Unknowns; i++)
                {
                    pull[i] += slopes[i] * Robust.Weight(residual * residual);
                }
            }

            var shift = covariance * Vector<double>.Build.Dense(pull) * (weight * modelErrorNt);
            total += shift.OuterProduct(shift);
        }

        return total;
    }

    /// <summary>
    /// Returns the distance from a reading to the surface on which it should lie, and writes the slopes. It is measured
    /// among the readings, not after the matrix, or shrinking the matrix would shrink it too.
    /// </summary>
    private static double Slopes(Correction correction, in StrengthSample sample, Vector3d shakeNt, Span<double> slopes)
    {
        var d = sample.ReadingNt + shakeNt - correction.OffsetNt;
        var field = correction.Matrix * d;
        var u = field / Math.Max(field.Norm(), 1);
        double gain = Math.Max((correction.Matrix * u).Norm(), 1e-6);
        u /= gain;
        var normal = correction.Matrix * u;
        var foot = d + normal * ((sample.ExpectedNt - field.Norm()) / gain);
        ReadOnlySpan<double> found =
        [
            -normal.X, -normal.Y, -normal.Z, u.X * foot.X, u.Y * foot.Y, u.Z * foot.Z,
            u.X * foot.Y + u.Y * foot.X, u.X * foot.Z + u.Z * foot.X, u.Y * foot.Z + u.Z * foot.Y,
        ];
        found.CopyTo(slopes);
        return (sample.ExpectedNt - correction.Apply(sample.ReadingNt).Norm()) / gain;
    }

    /// <summary>A drifting offset leaves a residual that changes sign with each turn, but lasts when multiplied by the direction.</summary>
    private double CorrelationLength(double[] residuals)
    {
        var correction = Correction;
        Vector3d[] along = [.. _samples.Zip(residuals, (sample, residual) => correction.Apply(sample.ReadingNt) * (residual / sample.ExpectedNt))];
        return Math.Max(Robust.CorrelationLength(residuals), Robust.CorrelationLength(along));
    }

    /// <param name="shakeNt">The slopes are taken at readings moved by noise of this size.</param>
    private NormalEquations Linearise(double[] x, double shakeNt, bool withPrior)
    {
        var correction = ToCorrection(x);
        var equations = new NormalEquations(Unknowns);
        var dice = new Random(1);
        double Shake() => shakeNt == 0 || dice.Next(2) == 0 ? shakeNt : -shakeNt;
        Span<double> slopes = stackalloc double[Unknowns];
        foreach (var sample in _samples)
        {
            double residual = Slopes(correction, sample, new(Shake(), Shake(), Shake()), slopes);
            double squared = residual * residual / (SigmaNt * SigmaNt);
            equations.Add(slopes, residual, Robust.Weight(squared) / (SigmaNt * SigmaNt));
            equations.Cost += Robust.Loss(squared);
        }

        // Correlated residuals overstate what the data know, so the prior is strengthened in the same ratio.
        for (int i = 3; withPrior && i < Unknowns; i++)
        {
            equations.AddPrior(i, x[i], _priorSigma[i] * Math.Sqrt(Independent / _samples.Length));
        }

        return equations;
    }
}
