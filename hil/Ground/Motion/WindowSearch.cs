using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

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

    /// <summary>Until the field has left one plane, a spin axis and its mirror image in that plane fit alike.</summary>
    private const double MirrorS = 1000;

    /// <summary>Up to this length the field is so nearly fixed that a motion turned about it still keeps step with the readings.</summary>
    private const double TurningS = 250;

    /// <summary>Among rates below this, 6 deg/s, the slower is hardly the simpler.</summary>
    public const double SlowRadPerSec = 0.1;

    /// <summary>The residual on each axis beyond which the motion is taken to be lost. Less than this, the last stage can repair.</summary>
    private double LimitNt => Math.Max(2.2 * problem.ExpectedNoiseNt, 0.015 * problem.FieldNt);

    /// <summary>The longest arc that any of the guesses explains, or null if they all fail at once.</summary>
    /// <param name="attitudeIsKnown">The guess continues an earlier window, so no other turn about the field need be tried.</param>
    public Survivors? Grow(IEnumerable<Hypothesis> guesses, double firstSpanS, bool attitudeIsKnown)
    {
        // The first stage fits the attitude and the rate alone.
        var rows = Through(firstSpanS);
        var stateOnly = prior.Holding(Block.All.Except([Block.Attitude, Block.Rate]));
        var started = guesses.Select(guess => new MotionFit(new Arc(problem, rows, 40, guess), stateOnly, problem.FirstNoise).Minimise(guess, 4, 1).Hypothesis);
        var alive = Refit(rows, [.. started]);
        for (double growth = Growth; alive is not null && alive.Rows.Count < window.Count;)
        {
            double spanS = alive.SpanS;
            double nextS = window[alive.Rows.Count].TimeS - window[0].TimeS;
            double longestS = MostTurns * alive.Best.Hypothesis.TurnS;
            if (nextS > Math.Min(2.5 * spanS, longestS))
            {
                break;
            }

            progress(window[0].TimeS + spanS);
            var hypotheses = alive.Candidates.ConvertAll(candidate => candidate.Hypothesis);
            hypotheses.InsertRange(Math.Min(hypotheses.Count, 2), attitudeIsKnown ? [] : TurnedAboutTheField(alive));
            var longer = Refit(Through(Math.Max(Math.Min(spanS * growth, longestS), nextS)), hypotheses);
            if (longer is null && growth < 1.1)
            {
                break;
            }

            growth = longer is null ? Math.Sqrt(growth) : Math.Min(Math.Pow(growth, 1.3), Growth);
            alive = longer ?? alive with { Candidates = [.. alive.Candidates.Take(4)] };
        }

        return alive is null ? null : alive with { AttitudeWasKnown = attitudeIsKnown };
    }

    private static bool SameMotion(Hypothesis a, Hypothesis b) => a.InertialFromBody.AngleRad(b.InertialFromBody) < 0.15 && SameRate(a, b);

    private static bool SameDipole(Hypothesis a, Hypothesis b) => (a.Vector(Block.Dipole) - b.Vector(Block.Dipole)).Norm() < 1 + 0.2 * a.Vector(Block.Dipole).Norm();

    private static bool SameRate(Hypothesis a, Hypothesis b) => (a.Vector(Block.Rate) - b.Vector(Block.Rate)).Norm() < 0.05 * a.Vector(Block.Rate).Norm() + 3e-4;

    private ArraySegment<Observation> Through(double spanS) => window[..window.TakeWhile(row => row.TimeS - window[0].TimeS <= spanS).Count()];

    /// <summary>On a short arc noise can draw every guess to one turn about the field, so the other turns are offered again.</summary>
    private IEnumerable<Hypothesis> TurnedAboutTheField(Survivors alive)
    {
        if (problem.Track is null || alive.SpanS is < TurningS / 10 or > TurningS)
        {
            return [];
        }

        var best = alive.Best.Hypothesis;
        var field = problem.Track.FieldNt(window[0].TimeS + alive.SpanS / 2).Unit();
        return Enumerable.Range(1, 3).Select(quarters => best with { InertialFromBody = Rotation.FromVector(field * (quarters * Math.PI / 2)) * best.InertialFromBody });
    }

    private Survivors? Refit(ArraySegment<Observation> rows, List<Hypothesis> hypotheses)
    {
        // The weaker torques need a minute to show. Leaving them out until then speeds up the widest part of the search.
        double spanS = rows[^1].TimeS - rows[0].TimeS;
        var stagePrior = spanS < 60 ? prior.Holding(Block.Drag, Block.Induced, Block.CoilGain, Block.Rods, Block.RodLag) : prior;
        var fitted = new List<Candidate>();
        int steps = 0;
        foreach (var hypothesis in hypotheses)
        {
            if (steps > StepBudget && fitted.Count >= (spanS < Growth * TurningS ? 5 : spanS < MirrorS ? 3 : 2))
            {
                break;
            }

            var arc = new Arc(problem, rows, MostRows, hypothesis);
            steps += arc.Instants.Length / 2;
            var (best, equations) = new MotionFit(arc, stagePrior, problem.FirstNoise).Minimise(hypothesis, steps > StepBudget ? 8 : 15, 0.5);
            if (double.IsFinite(equations.Cost) && Judge(arc, best, equations.Cost + equations.LogDeterminant()) is { } candidate)
            {
                fitted.Add(candidate);
            }
        }

        var kept = Rank(fitted, Math.Min(rows.Count, MostRows));
        return kept.Count == 0 ? null : new Survivors(rows, prior, kept);
    }

    /// <summary>The distinct candidates that are still in the running, best first.</summary>
    private List<Candidate> Rank(List<Candidate> fitted, int rows)
    {
        if (fitted.Count == 0)
        {
            return fitted;
        }

        // A fast nutation about the field can mimic a plain spin, and has more freedom to follow the sensor's errors.
        // So twice the rate, or a wide nutation, must earn its place by a residual that is a third smaller.
        double dataCost = 3 * rows * Math.Pow(fitted.Min(candidate => candidate.SigmaNt) / problem.ExpectedNoiseNt, 2);
        double plain = fitted.Min(candidate => candidate.Intricacy) + 0.1;
        var charged = fitted.Select(candidate => candidate with { Score = candidate.Score + (6 + 1.5 * dataCost) * Math.Max(candidate.Intricacy - plain, 0) });
        var kept = new List<Candidate>();
        var variants = new List<Candidate>();
        foreach (var candidate in charged.OrderBy(candidate => candidate.Score))
        {
            if (kept.Count > 0 && candidate.Score > kept[0].Score + 60 + 0.3 * dataCost)
            {
                break;
            }

            // Without an orbit the attitude has no meaning, so only the rate tells motions apart.
            var twins = kept.Concat(variants).Where(other => problem.Track is null ? SameRate(other.Hypothesis, candidate.Hypothesis) : SameMotion(other.Hypothesis, candidate.Hypothesis)).ToList();
            if (!twins.Exists(twin => SameDipole(twin.Hypothesis, candidate.Hypothesis)))
            {
                (twins.Count == 0 ? kept : variants).Add(candidate);
            }
        }

        return [.. kept, .. variants];
    }

    /// <summary>Null if the field's residual is too large over some eighth of the arc.</summary>
    private Candidate? Judge(Arc arc, Hypothesis hypothesis, double score)
    {
        var rows = MotionFit.Residuals(arc, hypothesis)![(int)Sensor.Field];
        double[] sizes = [.. rows.Select(row => row.Value.Norm() / 1.5)];
        int parts = Math.Clamp(sizes.Length / 8, 1, 8);
        bool follows = Enumerable.Range(0, parts).All(part => Robust.Median(sizes[(part * sizes.Length / parts)..((part + 1) * sizes.Length / parts)]) <= LimitNt);

        var mean = rows.Aggregate(Vector3d.Zero, (sum, row) => sum + row.RateRadPerSec) / rows.Count;
        double rate = Robust.Rms(rows.Select(row => row.RateRadPerSec.Norm()));
        double nutation = Robust.Rms(rows.Select(row => (row.RateRadPerSec - mean).Norm())) / (rate + SlowRadPerSec);
        return follows && double.IsFinite(score) ? new Candidate(hypothesis, score, Robust.Median(sizes), rate, nutation) : null;
    }
}
