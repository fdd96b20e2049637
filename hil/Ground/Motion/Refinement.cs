using Adcs.Ground.Fitting;

namespace Adcs.Ground.Motion;

/// <summary>
/// The last stage of a window's fit. Each sensor is weighted by its own residuals. If those of the field are not noise,
/// a slow unknown torque and a drift of the offset are allowed, each as large as the evidence asks for.
/// </summary>
internal sealed class Refinement
{
    private const int MostRows = 1500;
    private const double MostIndependentSuns = 40;

    /// <summary>
    /// The coils' dipole is known as a mean between control frames. This share of their torque is always taken as unknown, and the
    /// second one more if the body makes half a turn between frames, so that the mean no longer shows the dipole's turning.
    /// </summary>
    private const double UnknownCoilShare = 0.004, AliasedCoilShare = 0.04;

    /// <summary>What a star camera and a limb are taken to give until there are enough pictures to tell, and the least allowed, in radians.</summary>
    private static readonly (double Usual, double Least)[] Trust = [(0, 5), (0, 1e-3), (1.5e-3, 2e-4), (8e-3, 1e-3)];

    private readonly Arc _arc;
    private readonly double _leastTorque;
    private NormalEquations _equations = null!;

    public Refinement(Problem problem, Survivors found)
    {
        _arc = new Arc(problem, found.Rows, MostRows, found.Best.Hypothesis);
        (Hypothesis, Prior, Noise) = (found.Best.Hypothesis, found.Prior, problem.FirstNoise);
        for (int pass = 0; pass < 3; pass++)
        {
            FitAndReweigh();
        }

        (RigidSigmaNt, RigidCorrelation) = Noise[(int)Sensor.Field];
        double coilsAm2 = Robust.Rms(_arc.Instants.Select(instant => instant.CoilsAm2.Norm()));
        double halfTurns = Math.Min(Hypothesis.Vector(Block.Rate).Norm() * problem.Log.Coils.StepS / Math.PI, 1);
        _leastTorque = (UnknownCoilShare + AliasedCoilShare * Math.Pow(halfTurns, 4)) * coilsAm2 * Math.Abs(Hypothesis[Block.Coils]) * problem.FieldNt * 1e-9;
        bool patterned = _leastTorque > 0 || Noise[(int)Sensor.Field].Correlation > 2 || Noise[(int)Sensor.Stars].Sigma > 2 * Trust[(int)Sensor.Stars].Usual;
        if (IsSound && patterned)
        {
            AllowForTheUnmodelled(problem);
        }

        Fit();
        Covariance = IsSound ? _equations.Covariance() : null;
    }

    public Hypothesis Hypothesis { get; private set; }

    public Prior Prior { get; private set; }

    public Noise[] Noise { get; private set; }

    public double FieldSigmaNt => Noise[(int)Sensor.Field].Sigma;

    /// <summary>The field's residual on each axis before any unknown torque or drift was allowed.</summary>
    public double RigidSigmaNt { get; }

    /// <summary>The correlation of that residual, in rows.</summary>
    public double RigidCorrelation { get; }

    /// <summary>Of the unknowns that <see cref="Prior"/> leaves free. Null if the fit broke down.</summary>
    public double[][]? Covariance { get; }

    private bool IsSound => double.IsFinite(_equations.Cost);

    private void Fit() => (Hypothesis, _equations) = new MotionFit(_arc, Prior, Noise).Minimise(Hypothesis, 8, 0.3);

    private void FitAndReweigh()
    {
        Fit();
        if (MotionFit.Residuals(_arc, Hypothesis) is { } residuals)
        {
            Noise = [.. Enum.GetValues<Sensor>().Select(sensor => Weigh(sensor, residuals[(int)sensor]))];
        }
    }

    private Noise Weigh(Sensor sensor, List<Residual> rows)
    {
        var (usual, least) = Trust[(int)sensor];
        if (rows.Count < 2)
        {
            return new Noise(usual > 0 ? usual : _arc.Problem.FirstNoise[(int)sensor].Sigma);
        }

        double[] sizes = [.. rows.Select(row => row.Value.Norm() / Math.Sqrt(SensorModel.Components(sensor, _arc.Problem)))];
        double clip = 4 * Robust.Median(sizes);
        double variance = Math.Pow(Robust.Rms(sizes.Where(size => size <= clip)), 2);

        // A few measurements can be fitted exactly, so they say little of their own noise.
        double assumed = usual > 0 ? usual : _arc.Problem.FirstNoise[(int)sensor].Sigma;
        double weight = usual > 0 || rows.Count < 30 ? 3 : 0;
        variance = (rows.Count * variance + weight * assumed * assumed) / Math.Max(rows.Count + weight - 3, weight);

        // An error of the sensor lasts in the body's axes, and an error of the models lasts in space.
        double correlation = Math.Max(Robust.CorrelationLength([.. rows.Select(row => row.Value)]), Robust.CorrelationLength([.. rows.Select(row => row.BodyFromInertial.Inverse() * row.Value)]));

        // Panels err with the angle of the light, which a fast spin makes look like noise that it is not.
        return new Noise(Math.Max(Math.Sqrt(variance), least), Math.Max(correlation, sensor == Sensor.Sun ? rows.Count / MostIndependentSuns : 1));
    }

    private void AllowForTheUnmodelled(Problem problem)
    {
        // It starts from a torque that could make ten times the residual between two knots.
        double knotS = _arc.SpanS / (Block.TorqueKnots - 1);
        Prior = Prior.With(Block.Torque, Math.Max(10 * RigidSigmaNt / problem.FieldNt / (knotS * knotS), _leastTorque))
            .With(Block.Drift, RigidSigmaNt);
        for (int pass = 0; pass < 4 && IsSound; pass++)
        {
            FitAndReweigh();
            if (IsSound && _equations.Covariance() is { } covariance)
            {
                Prior = Rescaled(Rescaled(Prior, Block.Torque, covariance, _leastTorque), Block.Drift, covariance, 0);
            }
        }
    }

    /// <summary>MacKay's rule: a block's prior variance becomes its squared size over the number of its unknowns that the data fix.</summary>
    private Prior Rescaled(Prior prior, Block block, double[][] covariance, double least)
    {
        double sigma = prior.Sigma[block.Start];
        if (sigma == 0)
        {
            return prior;
        }

        int first = Array.IndexOf(prior.Free, block.Start);
        double determined = Enumerable.Range(first, block.Count).Sum(column => 1 - covariance[column][column] / (sigma * sigma));
        double squared = block.Indices.Sum(index => Math.Pow(Hypothesis.Values[index], 2));
        return prior.With(block, Math.Max(Math.Clamp(Math.Sqrt(squared / Math.Max(determined, 0.1)), sigma / 3, sigma * 10), least));
    }
}
