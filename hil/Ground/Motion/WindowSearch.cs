using Adcs.Ground.Fitting;

namespace Adcs.Ground.Motion;

/// <summary>A hypothesis after a fit.</summary>
/// <param name="Score">Minus twice the logarithm of its evidence: the cost, plus a charge for each unknown that had to be tuned.</param>
/// <param name="SigmaNt">The field's residual on each axis, outliers apart.</param>
internal sealed record Candidate(Hypothesis Hypothesis, double Score, double SigmaNt);

/// <summary>The hypotheses that explain a window, best first.</summary>
internal sealed record Survivors(ArraySegment<Observation> Rows, List<Candidate> Candidates);

/// <summary>
/// Finds the motion with no starting guess. Many guesses are fitted to a few readings; the arc then grows, each is fitted
/// again from where it was, and the worst are dropped. The window ends where none can follow the readings any longer.
/// </summary>
internal sealed class WindowSearch(Problem problem, Prior prior, ArraySegment<Observation> window, Action<double> progress)
{
    /// <summary>A fit predicts this far beyond its arc without slipping by a large part of a turn.</summary>
    private const double Growth = 1.7;

    /// <summary>Over more turns than this, rounding swamps the slopes of the weakly seen unknowns.</summary>
    private const double MostTurns = 600;

    /// <summary>The integration steps that one round of fits may take, which sets how many hypotheses are carried.</summary>
    private const int StepBudget = 3000;

    private const int MostRows = 300;

    /// <summary>Among rates below this, 6 deg/s, the slower is hardly the simpler.</summary>
    private const double SlowRadPerSec = 0.1;

    /// <summary>The residual on each axis beyond which the motion is taken to be lost. Less than this, the last stage can repair.</summary>
    public static double LimitNt(Problem problem) => Math.Max(2.2 * problem.ExpectedNoiseNt, 0.025 * problem.FieldNt);

    /// <summary>The longest arc that any of the guesses explains, or null if they all fail at once.</summary>
    public Survivors? Grow(IEnumerable<Hypothesis> guesses, double firstSpanS)
    {
        // The first stage fits the attitude and the rate alone.
        var rows = Through(firstSpanS);
        var stateOnly = prior.Holding(Block.All.Except([Block.Attitude, Block.Rate]));
        var started = guesses.Select(guess => new MotionFit(new Arc(problem, rows, 40, guess), stateOnly, problem.FirstNoise).Minimise(guess, 4, 1).Hypothesis);
        var alive = Refit(rows, [.. started]);
        for (double growth = Growth; alive is not null && alive.Rows.Count < window.Count;)
        {
            double spanS = alive.Rows[^1].TimeS - window[0].TimeS;
            double nextS = window[alive.Rows.Count].TimeS - window[0].TimeS;
            double longestS = MostTurns * alive.Candidates[0].Hypothesis.TurnS;
            if (nextS > Math.Min(2.5 * spanS, longestS))
            {
                break;
            }

            progress(window[0].TimeS + spanS);
            var longer = Refit(Through(Math.Max(Math.Min(spanS * growth, longestS), nextS)), [.. alive.Candidates.Select(candidate => candidate.Hypothesis)]);
            if (longer is null && growth < 1.1)
            {
                break;
            }

            growth = longer is null ? Math.Sqrt(growth) : Math.Min(Math.Pow(growth, 1.3), Growth);
            alive = longer ?? alive with { Candidates = [.. alive.Candidates.Take(4)] };
        }

        return alive;
    }

    private static bool Alike(Hypothesis a, Hypothesis b) =>
        a.InertialFromBody.AngleRad(b.InertialFromBody) < 0.05 && SameRate(a, b) && (a.Vector(Block.Dipole) - b.Vector(Block.Dipole)).Norm() < 1 + 0.2 * a.Vector(Block.Dipole).Norm();

    private static bool SameRate(Hypothesis a, Hypothesis b) => (a.Vector(Block.Rate) - b.Vector(Block.Rate)).Norm() < 0.02 * a.Vector(Block.Rate).Norm() + 3e-4;

    private ArraySegment<Observation> Through(double spanS) => window[..window.TakeWhile(row => row.TimeS - window[0].TimeS <= spanS).Count()];

    private Survivors? Refit(ArraySegment<Observation> rows, List<Hypothesis> hypotheses)
    {
        // Drag and damping need a minute to show. Leaving them out until then speeds up the widest part of the search.
        double spanS = rows[^1].TimeS - rows[0].TimeS;
        var stagePrior = spanS < 60 ? prior.Holding(Block.Drag, Block.Rods, Block.RodLag) : prior;
        var fitted = new List<Candidate>();
        int steps = 0;
        foreach (var hypothesis in hypotheses)
        {
            if (steps > StepBudget && fitted.Count >= 2)
            {
                break;
            }

            var arc = new Arc(problem, rows, MostRows, hypothesis);
            steps += arc.Instants.Length / 2;
            var (best, equations) = new MotionFit(arc, stagePrior, problem.FirstNoise).Minimise(hypothesis, steps > StepBudget ? 8 : 15, 0.5);
            if (double.IsFinite(equations.Cost) && Follows(arc, best) is { } sigmaNt)
            {
                fitted.Add(new Candidate(best, equations.Cost + equations.LogDeterminant(), sigmaNt));
            }
        }

        // A fast nutation about the field can mimic a slow spin, and has more freedom to follow the sensor's errors.
        // So twice the rate must earn its place by a residual that is a quarter smaller.
        double least = fitted.Select(candidate => candidate.SigmaNt).DefaultIfEmpty().Min() / problem.ExpectedNoiseNt;
        double charge = 6 + 0.6 * 3 * Math.Min(rows.Count, MostRows) * least * least;
        fitted = fitted.ConvertAll(candidate => candidate with { Score = candidate.Score + charge * Math.Log(candidate.Hypothesis.Vector(Block.Rate).Norm() + SlowRadPerSec) });
        var kept = new List<Candidate>();
        foreach (var candidate in fitted.Where(candidate => double.IsFinite(candidate.Score)).OrderBy(candidate => candidate.Score))
        {
            // Without an orbit the attitude has no meaning, so only the rate tells hypotheses apart.
            bool known = kept.Exists(other => problem.Track is null ? SameRate(other.Hypothesis, candidate.Hypothesis) : Alike(other.Hypothesis, candidate.Hypothesis));
            if (!known && (kept.Count == 0 || candidate.Score < kept[0].Score + 60))
            {
                kept.Add(candidate);
            }
        }

        return kept.Count == 0 ? null : new Survivors(rows, kept);
    }

    /// <summary>The field's residual, or null if it is too large over some eighth of the arc.</summary>
    private double? Follows(Arc arc, Hypothesis hypothesis)
    {
        double[] sizes = [.. MotionFit.Residuals(arc, hypothesis)![(int)Sensor.Field].Select(row => row.Residual.Norm() / 1.5)];
        int parts = Math.Clamp(sizes.Length / 8, 1, 8);
        bool follows = Enumerable.Range(0, parts).All(part => Robust.Median(sizes[(part * sizes.Length / parts)..((part + 1) * sizes.Length / parts)]) <= LimitNt(problem));
        return follows ? Robust.Median(sizes) : null;
    }
}
