using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;
using MathNet.Numerics.LinearAlgebra;

namespace Adcs.Ground.Calibration;

/// <summary>A correction with its uncertainty, and how well it makes every reading agree with the expected strength.</summary>
internal sealed class CalibrationResult
{
    /// <summary>Clean normal noise exceeds this once in two million readings.</summary>
    private const double OutlierSigmas = 5;

    private readonly double _outlierNt;

    /// <param name="rescale">Multiplies the matrix and the expected strengths alike.</param>
    public CalibrationResult(StrengthFit fit, StrengthSample[] samples, double rescale, double modelErrorNt)
    {
        Correction = fit.Correction with { Matrix = fit.Correction.Matrix * rescale };
        Samples = rescale == 1 ? samples : [.. samples.Select(sample => sample with { ExpectedNt = sample.ExpectedNt * rescale })];
        _outlierNt = OutlierSigmas * fit.SigmaNt * rescale;
        var inliers = Samples.Where(sample => !IsOutlier(sample)).ToList();
        Outliers = samples.Length - inliers.Count;
        MeanFieldNt = Samples.Average(sample => sample.ExpectedNt);
        RmsBeforeNt = Robust.Rms(inliers.Select(sample => sample.ReadingNt.Norm() - sample.ExpectedNt));
        RmsAfterNt = Robust.Rms(inliers.Select(ResidualNt));
        RmsAllNt = Robust.Rms(Samples.Select(ResidualNt));
        NoiseNt = Robust.WhiteSigma([.. Samples.Take(20_000).Select(ResidualNt)]);

        var covariance = fit.Covariance(modelErrorNt);
        OffsetSigmaNt = Sigma(fit, covariance, correction => correction.OffsetNt);
        ScaleSigma = Sigma(fit, covariance, correction => correction.Scale());
        NonOrthogonalitySigmaDeg = Sigma(fit, covariance, correction => correction.NonOrthogonalityDeg());
    }

    public Correction Correction { get; }

    public StrengthSample[] Samples { get; }

    public Vector3d OffsetSigmaNt { get; }

    public Vector3d ScaleSigma { get; }

    public Vector3d NonOrthogonalitySigmaDeg { get; }

    public int Outliers { get; }

    public double MeanFieldNt { get; }

    /// <summary>Without the outliers, as is <see cref="RmsAfterNt"/>.</summary>
    public double RmsBeforeNt { get; }

    public double RmsAfterNt { get; }

    public double RmsAllNt { get; }

    /// <summary>The part of the residual that is new in each reading.</summary>
    public double NoiseNt { get; }

    public double ResidualNt(StrengthSample sample) => Correction.Apply(sample.ReadingNt).Norm() - sample.ExpectedNt;

    public bool IsOutlier(StrengthSample sample) => !(Math.Abs(ResidualNt(sample)) <= _outlierNt);

    /// <summary>Carries the covariance of the unknowns over to three figures derived from them.</summary>
    private static Vector3d Sigma(StrengthFit fit, Matrix<double> covariance, Func<Correction, Vector3d> figures)
    {
        const double Nudge = 1e-6;
        var slopes = Matrix<double>.Build.DenseOfColumnArrays(Enumerable.Range(0, StrengthFit.Unknowns).Select(moved =>
        {
            var nudged = StrengthFit.ToCorrection([.. fit.Values.Select((value, i) => i == moved ? value + Nudge : value)]);
            return ((figures(nudged) - figures(fit.Correction)) / Nudge).ToArray();
        }));
        var sigmas = (slopes * covariance * slopes.Transpose()).Diagonal().PointwiseAbs().PointwiseSqrt();
        return new(sigmas[0], sigmas[1], sigmas[2]);
    }
}
