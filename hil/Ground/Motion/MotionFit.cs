using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>Measured less predicted, with the motion at that instant.</summary>
internal readonly record struct Residual(Vector3d Value, Rotation BodyFromInertial, Vector3d RateRadPerSec);

/// <summary>Minimises the functional Φ = field + Sun + stars + limb + priors over one arc.</summary>
/// <param name="noise">By <see cref="Sensor"/>.</param>
internal sealed class MotionFit(Arc arc, Prior prior, Noise[] noise)
{
    private static readonly Sensor[] Sensors = Enum.GetValues<Sensor>();

    private readonly int[] _free = prior.Free;

    public (Hypothesis Hypothesis, NormalEquations Equations) Minimise(Hypothesis start, int mostSteps, double enough) =>
        LeastSquares.Minimise(start, Linearise, (hypothesis, step) => hypothesis.Moved(_free, step), mostSteps, enough);

    /// <summary>Each sensor's residuals. Null if the motion runs away.</summary>
    public static List<Residual>[]? Residuals(Arc arc, Hypothesis hypothesis)
    {
        var residuals = Array.ConvertAll(Sensors, _ => new List<Residual>());
        var sweep = new Sweep(arc, hypothesis, []);
        var model = new SensorModel(arc, hypothesis, []);
        while (sweep.MoveNext())
        {
            foreach (var sensor in Sensors)
            {
                if (model.Residual(sensor, sweep) is { } residual)
                {
                    residuals[(int)sensor].Add(new Residual(residual, sweep.BodyFromInertial, sweep.RateRadPerSec));
                }
            }
        }

        return sweep.Lost ? null : residuals;
    }

    private NormalEquations Linearise(Hypothesis hypothesis)
    {
        var equations = new NormalEquations(_free.Length);
        var sweep = new Sweep(arc, hypothesis, _free);
        var model = new SensorModel(arc, hypothesis, _free);
        double[] slopes = new double[_free.Length];
        while (sweep.MoveNext())
        {
            foreach (var sensor in Sensors)
            {
                if (model.Residual(sensor, sweep) is not { } residual)
                {
                    continue;
                }

                var (sigma, correlation) = noise[(int)sensor];
                int components = SensorModel.Components(sensor, arc.Problem);
                double squared = residual.Dot(residual) / (sigma * sigma * components);
                equations.Cost += components * Robust.Loss(squared) / correlation;
                for (int axis = 0; axis < 3; axis++)
                {
                    for (int i = 0; i < slopes.Length; i++)
                    {
                        slopes[i] = model.Slopes[i][axis];
                    }

                    equations.Add(slopes, residual[axis], Robust.Weight(squared) / (sigma * sigma * correlation));
                }
            }
        }

        AddPriors(hypothesis, equations);
        equations.Cost = sweep.Lost || double.IsNaN(equations.Cost) ? double.PositiveInfinity : equations.Cost;
        return equations;
    }

    private void AddPriors(Hypothesis hypothesis, NormalEquations equations)
    {
        int column = 0;
        foreach (var block in Block.All)
        {
            int[] free = [.. block.Indices.Where(index => prior.Sigma[index] > 0)];
            double Excess(int index) => hypothesis.Values[index] - prior.Mean[index];
            double squared = free.Sum(index => Math.Pow(Excess(index) / prior.Sigma[index], 2));

            // Cauchy's density acts as a normal one that widens with the distance.
            double widening = block.HeavyTailed ? Math.Sqrt(1 + squared / (free.Length + 1)) : 1;
            double cost = equations.Cost + (block.HeavyTailed ? 2 * (free.Length + 1) * Math.Log(widening) : squared);
            foreach (int index in free)
            {
                equations.AddPrior(column++, Excess(index), prior.Sigma[index] * widening);
            }

            equations.Cost = cost;
        }
    }
}
