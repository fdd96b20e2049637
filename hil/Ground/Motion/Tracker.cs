using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>Works through a log window by window. Each starts from the end of the one before, or from nothing if that fails.</summary>
internal sealed class Tracker(Problem problem, double longestWindowS, Action<double> progress)
{
    /// <summary>A window needs three times as many field components as the fit has unknowns, and time for a wrong motion to show.</summary>
    public const int FewestRows = 25;

    private const double ShortestS = 20, ShortestTurns = 5;
    private const int GuessesInARound = 24, MostRounds = 4;

    /// <summary>What a window passes on to the next, and how much each may have changed meanwhile.</summary>
    private static readonly (Block Block, double Change)[] Lasting =
        [(Block.Shape, 0.002), (Block.Dipole, 0.3), (Block.Coils, 5), (Block.Rods, 0.05), (Block.Offset, 500), (Block.Gain, 0.003), (Block.Misalignment, 0.001), (Block.PanelGain, 0.005)];

    private readonly Prior _firstPrior = problem.FirstPrior();

    /// <param name="rows">The part of the problem's rows to fit.</param>
    /// <param name="hopeless">Told how many rows have been passed over; true ends the search.</param>
    public List<Window> Follow(ArraySegment<Observation> rows, Func<int, bool> hopeless)
    {
        var windows = new List<Window>();
        int failures = 0;
        int skipped = 0;
        while (Enough(rows) && !hopeless(skipped))
        {
            var ahead = Ahead(rows);
            var window = Enough(ahead) ? Fit(ahead, windows.LastOrDefault(), failures == 0 ? MostRounds : 1) : null;
            int used = window?.Estimates.Count ?? Math.Min(ahead.Count, Math.Max(10, (int)(5 / problem.StepS)) << Math.Min(failures, 5));
            failures = window is null ? failures + 1 : 0;
            skipped += window is null ? used : 0;
            windows.AddRange(window is null ? [] : [window]);
            progress(rows[used - 1].TimeS);
            rows = rows[used..];
        }

        return windows;
    }

    private static bool Enough(IEnumerable<Observation> rows) => rows.Where(row => row.FieldNt is not null).Skip(FewestRows - 1).Any();

    /// <summary>The rows up to the next long gap, in equal parts of at most the longest window, of which this is the first.</summary>
    private ArraySegment<Observation> Ahead(ArraySegment<Observation> rows)
    {
        double startS = rows[0].TimeS;
        int count = 1;
        while (count < rows.Count && rows[count].TimeS - rows[count - 1].TimeS < longestWindowS / 2 && rows[count].TimeS - startS < 5 * longestWindowS)
        {
            count++;
        }

        double leftS = rows[count - 1].TimeS - startS;
        double spanS = leftS / Math.Max(Math.Ceiling(leftS / longestWindowS), 1);
        return rows[..rows.TakeWhile(row => row.TimeS - startS <= spanS).Count()];
    }

    private Window? Fit(ArraySegment<Observation> ahead, Window? previous, int rounds)
    {
        var guesses = new Guesses(problem, _firstPrior, ahead);
        (Survivors? Survivors, Prior Prior) best = (null, _firstPrior);
        void Try(Prior prior, IEnumerable<Hypothesis> starts)
        {
            var found = new WindowSearch(problem, prior, ahead, progress).Grow(starts, guesses.FirstSpanS);
            if (found is not null && IsLongEnough(found))
            {
                best = best.Survivors is not { } held || IsBetter(found, held) ? (Pool(found, prior == best.Prior ? best.Survivors : null), prior)
                    : (Pool(held, prior == best.Prior ? found : null), best.Prior);
            }
        }

        if (previous is not null)
        {
            var prior = Inherited(previous);
            bool adjoins = ahead[0].TimeS - previous.Estimates[^1].Row.TimeS < guesses.FirstSpanS;
            if (adjoins)
            {
                Try(prior, [Continued(previous, prior, ahead[0].TimeS)]);
            }

            if (!IsConvincing(best.Survivors, ahead, previous.SpanS / 3))
            {
                Try(prior, new Guesses(problem, prior, ahead).Draw(0, GuessesInARound / 2));
            }
        }

        for (int round = 0; round < rounds && !IsConvincing(best.Survivors, ahead, round == 0 ? previous?.SpanS / 3 : null); round++)
        {
            int before = best.Survivors?.Rows.Count ?? 0;
            Try(_firstPrior, guesses.Draw(round, GuessesInARound));

            // Two searches that end at the same place have met something in the log, not their own limits.
            if (round > 0 && before > 0 && best.Survivors!.Rows.Count < 1.2 * before && best.Survivors.Rows[^1].TimeS - ahead[0].TimeS > 200)
            {
                break;
            }
        }

        if (best.Survivors is not { } survivors)
        {
            return null;
        }

        var refined = new Refinement(problem, best.Prior, survivors.Rows, survivors.Candidates[0].Hypothesis);
        var window = refined.Covariance is null || refined.Noise[(int)Sensor.Field].Sigma > problem.LargestResidualNt ? null : new Window(problem, refined, survivors);
        return window is not null && Enough(window.Estimates.Select(estimate => estimate.Row)) ? window : null;
    }

    private static bool IsLongEnough(Survivors found)
    {
        double spanS = found.Rows[^1].TimeS - found.Rows[0].TimeS;
        return Enough(found.Rows) && (spanS >= ShortestS || spanS >= ShortestTurns * found.Candidates[0].Hypothesis.TurnS);
    }

    private static bool IsBetter(Survivors found, Survivors held) => found.Rows.Count == held.Rows.Count
        ? found.Candidates[0].SigmaNt < 0.9 * held.Candidates[0].SigmaNt || (found.Candidates[0].SigmaNt < 1.1 * held.Candidates[0].SigmaNt && found.Candidates[0].Score < held.Candidates[0].Score)
        : found.Rows.Count > held.Rows.Count;

    /// <summary>What another search found for the same rows stays on as rivals.</summary>
    private static Survivors Pool(Survivors best, Survivors? other) =>
        other?.Rows.Count == best.Rows.Count ? best with { Candidates = [.. best.Candidates, .. other.Candidates] } : best;

    /// <summary>It follows all the rows, or goes on for <paramref name="enoughS"/>, down to the noise.</summary>
    private bool IsConvincing(Survivors? found, ArraySegment<Observation> ahead, double? enoughS) => found is not null
        && (found.Rows.Count == ahead.Count || found.Rows[^1].TimeS - ahead[0].TimeS >= enoughS)
        && found.Candidates[0].SigmaNt < (enoughS is null ? 1.5 * problem.ExpectedNoiseNt : WindowSearch.LimitNt(problem));

    private Prior Inherited(Window previous)
    {
        var prior = _firstPrior;
        foreach (var (block, change) in Lasting)
        {
            double slack = block == Block.Shape && !previous.ShowsInertia ? 0.3 : change;
            double[] sigmas = [.. block.Indices.Select(index => Math.Min(3 * previous.Sigma(index) + slack, _firstPrior.Sigma[index]))];
            prior = prior.With(block, sigmas, previous.Fit.Hypothesis.Values[block.Start..block.End]);
        }

        return prior;
    }

    private Hypothesis Continued(Window previous, Prior prior, double startS)
    {
        var last = previous.Estimates[^1];
        var turn = Rotation.FromVector(last.RateRadPerSec * (startS - last.Row.TimeS));
        var attitude = problem.Track is null ? Guesses.Aligning(last.PredictedNt, Vector3d.UnitZ) : last.BodyFromInertial.Inverse();
        return new Hypothesis(attitude * turn, prior.Mean).With(Block.Rate, last.RateRadPerSec.ToArray()).With(Block.Damping, previous.Fit.Hypothesis[Block.Damping]);
    }
}
