using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>The fitted motion at one observation.</summary>
/// <param name="AttitudeSigmaRad">The root of the summed variances about the three axes, as is the rate's.</param>
/// <param name="MeasuredNt">The field reading in body axes, fully calibrated.</param>
/// <param name="ResidualRad">By <see cref="Sensor"/>: the angle between measured and predicted, or NaN.</param>
internal sealed record Estimate(
    Observation Row, Rotation BodyFromInertial, Vector3d RateRadPerSec, double AttitudeSigmaRad, double RateSigmaRadPerSec,
    Vector3d? MeasuredNt, Vector3d PredictedNt, double[] ResidualRad, bool IsOutlier);

/// <summary>A stretch of the log that one integration of the equations of motion explains.</summary>
internal sealed class Window
{
    /// <summary>A rival is ruled out when its evidence is a hundred times less, counting correlated residuals as one.</summary>
    private const double DecisiveScore = 9.2;

    /// <summary>Without an orbit, the field's own turn about a spin axis cannot be told from the spin.</summary>
    private const double FieldTurnRadPerSec = 0.002;

    /// <summary>In this time the field turns by about a right angle, and the mirror image of a spin clearly fails.</summary>
    private const double ShortestSpinS = 750;

    /// <summary>A rate that wanders less than this in the body is a steady spin.</summary>
    private const double SteadyRad = 0.1;

    private readonly Problem _problem;
    private readonly int[] _free;
    private readonly double _modelErrorRad;

    public Window(Problem problem, Refinement fit, Survivors survivors)
    {
        (_problem, Fit, _free) = (problem, fit, fit.Prior.Free);

        // The field model's direction is off by about 0.15° in ways that a fit absorbs, unless star pictures hold it.
        _modelErrorRad = survivors.Rows.Count(row => row.BodyFromInertial is not null) >= 3 ? 0 : double.DegreesToRadians(0.15);
        var arc = new Arc(problem, survivors.Rows, int.MaxValue, fit.Hypothesis);
        var sweep = new Sweep(arc, fit.Hypothesis, _free);
        var model = new SensorModel(arc, fit.Hypothesis, []);
        double bestScore = survivors.Best.Score;

        // Rivals were not refined, so they are compared with the best of their own kind.
        var rivals = survivors.Candidates.Where(rival => rival.Score < bestScore + DecisiveScore * fit.RigidCorrelation).Select(rival => new Sweep(arc, rival.Hypothesis, [])).ToList();
        Inertia = problem.Inertia(fit.Hypothesis);
        OffsetNt = model.RawOffsetNt();
        while (sweep.MoveNext())
        {
            rivals.RemoveAll(rival => !rival.MoveNext());
            Estimates.Add(EstimateAt(sweep, model, rivals));
        }

        // Readings after a jump of the clock or a kick look like a run of outliers at the end. They belong to the next window.
        int good = 0;
        int end = Estimates.Count;
        for (int i = Estimates.Count - 1; i >= 0 && good < 5; i--)
        {
            (good, end) = Estimates[i].IsOutlier ? (0, i) : (good + 1, end);
        }

        Estimates.RemoveRange(end, Estimates.Count - end);

        var meanRate = Estimates.Aggregate(Vector3d.Zero, (sum, estimate) => sum + estimate.RateRadPerSec);
        double wobbleRad = Robust.Rms(Estimates.Select(estimate => estimate.RateRadPerSec.AngleRad(meanRate)));
        ShowsInertia = _free.Contains(Block.Shape.Start) && wobbleRad > Math.Max(5 * fit.FieldSigmaNt / problem.FieldNt, 0.03);

        // Over a short arc a real sensor's errors, not the motion, decide between a spin axis and its mirror image.
        bool fieldAlone = !survivors.Rows.Any(row => row.Light is not null || row.IsPicture);
        if (fieldAlone && wobbleRad < SteadyRad && fit.RigidCorrelation > 1.5 && SpanS < ShortestSpinS && !survivors.AttitudeWasKnown)
        {
            Estimates = Estimates.ConvertAll(estimate => estimate with { AttitudeSigmaRad = Math.Max(estimate.AttitudeSigmaRad, Math.PI / 4) });
        }
    }

    public Refinement Fit { get; }

    public List<Estimate> Estimates { get; } = [];

    /// <summary>The magnetometer's offset in its own axes.</summary>
    public Vector3d OffsetNt { get; }

    public double SpanS => Estimates.Count == 0 ? 0 : Estimates[^1].Row.TimeS - Estimates[0].Row.TimeS;

    /// <summary>A steady spin says only that its axis is a principal one. Ratios fitted to it follow the sensor's errors.</summary>
    public bool ShowsInertia { get; }

    /// <summary>With a mean moment of 1.</summary>
    public Matrix3d Inertia { get; }

    /// <summary>One standard deviation of an unknown; 0 if it was held.</summary>
    public double Sigma(int index) => Array.IndexOf(_free, index) is var column and >= 0 ? Math.Sqrt(Fit.Covariance![column][column]) : 0;

    public Vector3d Sigma(Block block) => new(Sigma(block.Start), Sigma(block.Start + 1), Sigma(block.Start + 2));

    /// <summary>The least and the middle principal moment over the greatest, each with its standard deviation. NaN if the motion does not show them.</summary>
    public (double Ratio, double Sigma)[] InertiaRatios()
    {
        const double Nudge = 1e-5;
        Vector3d Ratios(Hypothesis hypothesis)
        {
            var moments = _problem.Inertia(hypothesis).SymmetricEigen().Values;
            return moments / moments.Z;
        }

        var ratios = Ratios(Fit.Hypothesis);
        Vector3d[] slopes = [.. _free.TakeWhile(index => index < Block.Shape.End).Select(index => (Ratios(Fit.Hypothesis.Moved([index], [Nudge])) - ratios) / Nudge)];
        return [.. Enumerable.Range(0, 2).Select(axis => ShowsInertia ? (ratios[axis], Spread([.. slopes.Select(slope => new Vector3d(slope[axis], 0, 0))])) : (double.NaN, double.NaN))];
    }

    private Estimate EstimateAt(Sweep sweep, SensorModel model, List<Sweep> rivals)
    {
        double attitudeSigma = double.Hypot(Spread(sweep.TurnSlopes), _modelErrorRad);
        double rateSigma = double.Hypot(Spread(sweep.RateSlopes()), _problem.Track is null ? FieldTurnRadPerSec : 0);
        foreach (var rival in rivals.Skip(1))
        {
            attitudeSigma = Math.Max(attitudeSigma, rival.BodyFromInertial.AngleRad(rivals[0].BodyFromInertial) / 2);
            rateSigma = Math.Max(rateSigma, (rival.RateRadPerSec - rivals[0].RateRadPerSec).Norm() / 2);
        }

        Vector3d?[] residuals = [.. Enum.GetValues<Sensor>().Select(sensor => model.Residual(sensor, sweep))];
        double[] angles = [.. residuals.Select(residual => residual?.Norm() ?? double.NaN)];
        var predicted = sweep.FieldBodyNt;
        Vector3d? measured = residuals[(int)Sensor.Field] is { } residualNt ? model.MeasuredField(sweep, residualNt) : null;
        bool outlier = angles[(int)Sensor.Field] > Math.Max(6 * Fit.FieldSigmaNt, 0.02 * _problem.FieldNt);
        angles[(int)Sensor.Field] = measured?.AngleRad(predicted) ?? double.NaN;
        return new Estimate(sweep.Row, sweep.BodyFromInertial, sweep.RateRadPerSec, attitudeSigma, rateSigma, measured, predicted, angles, outlier);
    }

    /// <summary>The root of the summed variances of a vector with these slopes by the first free unknowns.</summary>
    private double Spread(Vector3d[] slopes)
    {
        double variance = 0;
        for (int r = 0; r < slopes.Length; r++)
        {
            double[] row = Fit.Covariance![r];
            for (int c = 0; c < r; c++)
            {
                variance += 2 * row[c] * slopes[r].Dot(slopes[c]);
            }

            variance += row[r] * slopes[r].Dot(slopes[r]);
        }

        return Math.Sqrt(Math.Abs(variance));
    }
}
