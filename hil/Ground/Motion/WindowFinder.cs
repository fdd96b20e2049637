using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>Fits the window that starts at given rows: from the end of the window before if it can, and from nothing otherwise.</summary>
/// <param name="ahead">The rows that the window may take.</param>
/// <param name="progress">Told the time reached.</param>
internal sealed class WindowFinder(Problem problem, Prior firstPrior, ArraySegment<Observation> ahead, Action<double> progress)
{
    /// <summary>A window needs twice as many field components as the fit has unknowns, and time for a wrong motion to show.</summary>
    private const int FewestRows = 25;

    private const double ShortestS = 20, ShortestTurns = 5, ShortestHalfS = 200;
    /// <summary>An attitude this good, 6°, has no rival on another side of the field.</summary>
    private const double SureRad = 0.1;

    /// <summary>No star camera errs by 2°. Pictures that disagree this much mean a wrong orbit, frame or mounting.</summary>
    private const double LargestStarResidualRad = 0.035;

    private const int GuessesInARound = 24;

    /// <summary>What a window passes on to the next, and how much each may have changed meanwhile.</summary>
    private static readonly (Block Block, double Change)[] Lasting =
    [
        (Block.Shape, 0.002), (Block.Dipole, 0.3), (Block.Induced, 0.05), (Block.Coils, 5), (Block.CoilGain, 0.01), (Block.Rods, 0.05),
        (Block.Offset, 500), (Block.Gain, 0.003), (Block.Misalignment, 0.001), (Block.PanelGain, 0.005),
    ];

    private readonly Guesses _guesses = new(problem, ahead);
    private Survivors? _best;

    public static bool HasEnough(IEnumerable<Observation> rows) => rows.Where(row => row.FieldNt is not null).Skip(FewestRows - 1).Any();

    /// <param name="rounds">How many sets of guesses to try at most.</param>
    public Window? Find(Window? previous, int rounds)
    {
        if (previous is not null)
        {
            var prior = Inherited(previous);
            if (ahead[0].TimeS - previous.Estimates[^1].Row.TimeS < _guesses.FirstSpanS)
            {
                Offer(Search(prior, [Continued(previous, prior)], attitudeIsKnown: previous.Estimates[^1].AttitudeSigmaRad < SureRad));
            }

            if (!IsConvincing(previous))
            {
                Offer(Search(prior, _guesses.Draw(prior, 0, GuessesInARound / 2)));
            }
        }

        for (int round = 0; round < rounds && !IsConvincing(round == 0 ? previous : null); round++)
        {
            int before = _best?.Rows.Count ?? 0;
            Offer(Search(firstPrior, _guesses.Draw(firstPrior, round, GuessesInARound)));

            // Two searches that end at the same place have met something in the log, not their own limits.
            if (round > 0 && before > 0 && _best!.Rows.Count < 1.2 * before && _best.SpanS > ShortestHalfS)
            {
                break;
            }
        }

        PreferASteadySpin();
        return _best is null ? null : Finish(_best);
    }

    private static bool IsBetter(Survivors found, Survivors held)
    {
        double ratio = found.Best.SigmaNt / held.Best.SigmaNt;
        return found.Rows.Count != held.Rows.Count ? found.Rows.Count > held.Rows.Count
            : found.Prior != held.Prior || Math.Abs(ratio - 1) > 0.1 ? ratio < 0.95
            : found.Best.Score < held.Best.Score;
    }

    private Survivors? Search(Prior prior, IEnumerable<Hypothesis> starts, bool attitudeIsKnown = false) =>
        new WindowSearch(problem, prior, ahead, progress).Grow(starts, _guesses.FirstSpanS, attitudeIsKnown) is { } found
        && HasEnough(found.Rows) && found.SpanS >= Math.Min(ShortestS, ShortestTurns * found.Best.Hypothesis.TurnS) ? found : null;

    /// <summary>Keeps the better of this and the best so far. What the other found for the same rows stays on as rivals.</summary>
    private void Offer(Survivors? found)
    {
        var (better, worse) = found is not null && (_best is null || IsBetter(found, _best)) ? (found, _best) : (_best, found);
        bool comparable = worse is not null && worse.Rows.Count == better!.Rows.Count && worse.Prior == better.Prior;
        _best = comparable ? better! with { Candidates = [.. better.Candidates, .. worse!.Candidates] } : better;
    }

    /// <summary>It follows all the rows down to the noise, or does about as well as the window before.</summary>
    private bool IsConvincing(Window? previous) => _best is not null && (previous is null
        ? _best.Rows.Count == ahead.Count && _best.Best.SigmaNt < problem.CloseFitNt
        : _best.Rows.Count == ahead.Count || _best.SpanS >= previous.SpanS / 3);

    /// <summary>
    /// With the inertia free, a spin can drift into a nutation that follows the sensor's own errors. A sphere cannot
    /// nutate, so if a sphere does nearly as well, the nutation was not real.
    /// </summary>
    private void PreferASteadySpin()
    {
        if (problem.Body is not null || problem.TurnPerStepRad / problem.StepS < WindowSearch.SlowRadPerSec / 2)
        {
            return;
        }

        var sphere = firstPrior.Holding(Block.Shape);
        if ((_best is null || _best.Best.Nutation > 0.05) && Search(sphere, _guesses.Draw(sphere, 0, GuessesInARound / 2)) is { } steady
            && (_best is null || (steady.Rows.Count >= 0.9 * _best.Rows.Count && steady.Best.SigmaNt < 1.7 * _best.Best.SigmaNt && steady.Best.Intricacy < _best.Best.Intricacy - 0.1)))
        {
            _best = steady;
        }
    }

    private Window? Finish(Survivors survivors)
    {
        var refined = new Refinement(problem, survivors);

        // A residual well above the noise may mean that the window is too long for the model. Then its first half does much better.
        while (refined.FieldSigmaNt > problem.CloseFitNt && survivors.SpanS > 2 * ShortestHalfS)
        {
            var half = survivors with { Rows = survivors.Rows[..(survivors.Rows.Count / 2)] };
            var shorter = HasEnough(half.Rows) ? new Refinement(problem, half) : null;
            if (shorter?.Covariance is null || shorter.FieldSigmaNt > 0.7 * refined.FieldSigmaNt)
            {
                break;
            }

            (survivors, refined) = (half, shorter);
        }

        bool believed = refined.FieldSigmaNt <= problem.LargestResidualNt && refined.Noise[(int)Sensor.Stars].Sigma <= LargestStarResidualRad;
        var window = believed && refined.Covariance is not null ? new Window(problem, refined, survivors) : null;
        return window is not null && HasEnough(window.Estimates.Select(estimate => estimate.Row)) ? window : null;
    }

    private Prior Inherited(Window previous)
    {
        var prior = firstPrior;
        foreach (var (block, change) in Lasting)
        {
            // A steady spin fixes neither the inertia nor the skew of the sensor against the spin axis, whatever its covariance says.
            double slack = previous.ShowsInertia ? change : block == Block.Shape ? 0.3 : block == Block.Gain ? 0.02 : change;
            double[] sigmas = [.. block.Indices.Select(index => Math.Min(3 * previous.Sigma(index) + slack, firstPrior.Sigma[index]))];
            prior = prior.With(block, sigmas, previous.Fit.Hypothesis.Values[block.Start..block.End]);
        }

        return prior;
    }

    private Hypothesis Continued(Window previous, Prior prior)
    {
        var last = previous.Estimates[^1];
        var turn = Rotation.FromVector(last.RateRadPerSec * (ahead[0].TimeS - last.Row.TimeS));
        var attitude = problem.Track is null ? Guesses.Aligning(last.PredictedNt, Vector3d.UnitZ) : last.BodyFromInertial.Inverse();
        return new Hypothesis(attitude * turn, prior.Mean)
            .With(Block.Rate, last.RateRadPerSec.ToArray())
            .With(Block.Damping, previous.Fit.Hypothesis.Vector(Block.Damping).ToArray());
    }
}
