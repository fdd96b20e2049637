namespace Adcs.Ground.Motion;

/// <summary>A hypothesis after a fit.</summary>
/// <param name="Score">Minus twice the logarithm of its evidence: the cost, plus a charge for each unknown that had to be tuned.</param>
/// <param name="SigmaNt">The field's residual on each axis, outliers apart.</param>
/// <param name="Nutation">How far the rate wanders in the body, as a share of its size.</param>
internal sealed record Candidate(Hypothesis Hypothesis, double Score, double SigmaNt, double RateRadPerSec, double Nutation)
{
    /// <summary>Grows by 0.7 for twice the rate, and by about as much for a wide nutation.</summary>
    public double Intricacy => Math.Log(RateRadPerSec + WindowSearch.SlowRadPerSec) + 0.5 * Math.Log(1 + 8 * Nutation);
}

/// <summary>The hypotheses that explain a window, best first.</summary>
internal sealed record Survivors(ArraySegment<Observation> Rows, Prior Prior, List<Candidate> Candidates)
{
    /// <summary>They continue an earlier window whose attitude was sure.</summary>
    public bool AttitudeWasKnown { get; init; }

    public Candidate Best => Candidates[0];

    public double SpanS => Rows[^1].TimeS - Rows[0].TimeS;
}
