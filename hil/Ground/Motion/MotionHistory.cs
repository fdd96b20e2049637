using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>What a command wants to know of the motion, and so what the data must fix.</summary>
internal enum Wanted
{
    Rate,
    Attitude,
}

/// <summary>The motion over a whole log, holding only the estimates that the data support.</summary>
internal sealed class MotionHistory
{
    /// <summary>About half an orbit: the field turns through a whole circle, and small torques have not yet added up.</summary>
    public const double UsualWindowS = 3000;

    /// <summary>A quadratic follows the field in low orbit this long, to a few parts in a thousand.</summary>
    private const double LongestFreeWindowS = 300;

    /// <summary>Beyond a third of a turn between readings, the alias is less than twice as fast, and so about as likely.</summary>
    private const double TrustedShareOfNyquist = 2.0 / 3;

    private const double LargestAttitudeSigmaDeg = 10, LargestRateShare = 0.2, NegligibleRateDegPerSec = 0.01, LeastCoverage = 0.5;
    private const double LeastSweepDegPerSec = 0.7;

    private readonly List<string> _warnings = [];

    /// <summary>Fits the log, or throws an <see cref="UnsupportedFitException"/> if less than half of it gives a result.</summary>
    /// <param name="progress">Told the fraction done.</param>
    public MotionHistory(Problem problem, Wanted wanted, double windowS, Action<double> progress)
    {
        Problem = problem;
        var rows = problem.Rows;
        var runs = RunsBelowNyquist();
        int tooFast = rows.Length - runs.Sum(run => run.Count);
        var tracker = new Tracker(problem, problem.Track is null ? Math.Min(windowS, LongestFreeWindowS) : windowS, timeS => progress((timeS - rows[0].TimeS) / problem.Log.SpanS));
        var fitted = runs.SelectMany(run => tracker.Follow(run, skipped => skipped + tooFast > (1 - LeastCoverage) * rows.Length)).ToList();
        var all = fitted.SelectMany(window => window.Estimates).ToList();
        bool Aliased(Estimate estimate) => estimate.RateRadPerSec.Norm() > TrustedShareOfNyquist * problem.NyquistRadPerSec;
        Estimates = [.. fitted.Where(SweepsTheField).SelectMany(window => window.Estimates).Where(estimate => !Aliased(estimate) && IsDetermined(estimate, wanted))];
        var kept = Estimates.Select(estimate => estimate.Row.TimeS).ToHashSet();
        Windows = fitted.FindAll(window => window.Estimates.Exists(estimate => kept.Contains(estimate.Row.TimeS)));

        int aliased = all.Count(Aliased);
        (int Rows, Refusal Kind, string Cause)[] losses =
        [
            (tooFast, Refusal.Aliased, $"Aliased: the {problem.Log.CheckName} shows a rate that the sampling cannot follow"),
            (aliased, Refusal.Aliased, "Possibly aliased: the body turns by more than 120° between readings, so a faster turn the other way fits as well"),
            Unexplained(rows.Length - tooFast - all.Count),
            Undetermined(all.Count - aliased - Estimates.Count, all, wanted),
        ];
        if (Coverage < LeastCoverage)
        {
            var (count, kind, cause) = losses.MaxBy(loss => loss.Rows);
            string part = count < 0.9 * rows.Length ? $" That holds for {100.0 * count / rows.Length:0} % of the log; --from and --to select a part." : "";
            throw new UnsupportedFitException(kind, $"{cause}.{part}");
        }

        if (wanted == Wanted.Attitude)
        {
            Handedness.Check(problem, Longest, windowS);
        }

        _warnings.AddRange(Doubts());
        _warnings.AddRange(losses.Where(loss => loss.Rows > 0).Select(loss => $"No result for {loss.Rows} of {rows.Length} readings. {loss.Cause}."));
        progress(1);
    }

    public Problem Problem { get; }

    public List<Window> Windows { get; }

    public List<Estimate> Estimates { get; }

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The share of the observations that have an estimate.</summary>
    public double Coverage => (double)Estimates.Count / Problem.Rows.Length;

    /// <summary>The window that says most about the body.</summary>
    public Window Longest => Windows.MaxBy(window => window.SpanS)!;

    public double MedianRateDegPerSec => double.RadiansToDegrees(Robust.Median(Estimates.Select(estimate => estimate.RateRadPerSec.Norm())));

    public double MedianRateSigmaDegPerSec => double.RadiansToDegrees(Robust.Median(Estimates.Select(estimate => estimate.RateSigmaRadPerSec)));

    public double MedianAttitudeSigmaDeg => double.RadiansToDegrees(Robust.Median(Estimates.Select(estimate => estimate.AttitudeSigmaRad)));

    public static string SamplingLimit(double stepS) => $"With a reading every {stepS:G3} s, a rate above {180 / stepS:0.#} deg/s cannot be told from a slower one.";

    /// <summary>The rms angle between measured and predicted, without the field's outliers. NaN if the sensor was not used.</summary>
    public double ResidualRmsDeg(Sensor sensor) => double.RadiansToDegrees(Robust.Rms(
        Estimates.Where(estimate => sensor != Sensor.Field || !estimate.IsOutlier).Select(estimate => estimate.ResidualRad[(int)sensor]).Where(double.IsFinite)));

    /// <summary>How the fitted rate compares with the gyro or the on-board estimate, in deg/s. Null if the log has neither.</summary>
    public (double MedianRate, Vector3d MeanDifference, double RmsDifference)? Check()
    {
        var pairs = Estimates.Where(estimate => estimate.Row.CheckRateRadPerSec is not null)
            .Select(estimate => (Check: estimate.Row.CheckRateRadPerSec!.Value * Angles.DegPerRad, Fit: estimate.RateRadPerSec * Angles.DegPerRad)).ToList();
        return pairs.Count == 0 ? null : (
            Robust.Median(pairs.Select(pair => pair.Check.Norm())),
            pairs.Aggregate(Vector3d.Zero, (sum, pair) => sum + (pair.Check - pair.Fit)) / pairs.Count,
            Robust.Rms(pairs.Select(pair => (pair.Check - pair.Fit).Norm())));
    }

    private static bool IsDetermined(Estimate estimate, Wanted wanted) => wanted == Wanted.Attitude
        ? double.RadiansToDegrees(estimate.AttitudeSigmaRad) <= LargestAttitudeSigmaDeg
        : estimate.RateSigmaRadPerSec <= Math.Max(LargestRateShare * estimate.RateRadPerSec.Norm(), double.DegreesToRadians(NegligibleRateDegPerSec));

    private IEnumerable<string> Doubts()
    {
        double rate = MedianRateDegPerSec;
        if (Check() is var (checkRate, _, difference))
        {
            // Any gyro or on-board estimate may be off by a deg/s.
            if (difference > 1 + 0.2 * rate + 3 * MedianRateSigmaDegPerSec)
            {
                yield return $"The {Problem.Log.CheckName} differs from the fit by {difference:G3} deg/s rms; its median is {checkRate:G3} deg/s. Check its axes, bias and unit.";
            }
        }
        else if (!Longest.ShowsInertia && rate * Problem.StepS > 60)
        {
            yield return $"The body turns {rate * Problem.StepS:0}° between readings. A spin of {360 / Problem.StepS - rate:0.#} deg/s the other way would give the same readings.";
        }
    }

    /// <summary>Without an orbit, the body must turn across the field several times faster than the field turns by itself.</summary>
    private bool SweepsTheField(Window window) => Problem.Track is not null
        || double.RadiansToDegrees(Robust.Median(window.Estimates.Select(estimate => estimate.RateRadPerSec.Cross(estimate.PredictedNt.Unit()).Norm()))) >= LeastSweepDegPerSec;

    /// <summary>The stretches in which no gyro or on-board estimate says that the readings are aliased.</summary>
    private List<ArraySegment<Observation>> RunsBelowNyquist()
    {
        const int Stretch = 20;
        var runs = new List<ArraySegment<Observation>>();
        int start = 0;
        for (int at = 0; at < Problem.Rows.Length; at += Stretch)
        {
            int end = Math.Min(at + Stretch, Problem.Rows.Length);
            if (Robust.Median(Problem.Rows[at..end].Select(row => row.CheckRateRadPerSec?.Norm()).OfType<double>()) > Problem.NyquistRadPerSec)
            {
                runs.Add(new(Problem.Rows, start, at - start));
                start = end;
            }
        }

        runs.Add(new(Problem.Rows, start, Problem.Rows.Length - start));
        return runs.FindAll(run => run.Count > 0);
    }

    private (int, Refusal, string) Unexplained(int count) =>
        Problem.TurnPerStepRad > 0.35 ? (count, Refusal.Aliased, "No rigid body turning slowly enough for this sampling fits the readings: they are aliased, or their stamps are wrong, or the stretch is too short")
        : Problem.Log.SpanS < 60 ? (count, Refusal.TooShort, "The log is too short for a free rigid body to be fitted to it")
        : (count, Refusal.NoFit, "No free rigid body fits the readings: the stretch is too short, or the body is being pushed, or the stamps, the orbit or a sensor's axes are wrong");

    private (int, Refusal, string) Undetermined(int count, List<Estimate> all, Wanted wanted)
    {
        var doubtful = all.FindAll(estimate => !IsDetermined(estimate, wanted));
        double Typical(Func<Estimate, double> figure) => double.RadiansToDegrees(Robust.Median(doubtful.Select(figure)));
        if (Problem.Track is null)
        {
            return (count, Refusal.NoRotation, "Too little rotation across the field to tell it from the field's own turn of up to 0.2 deg/s, which --orbit allows for");
        }

        double rateSigma = Typical(estimate => estimate.RateSigmaRadPerSec);
        string doubt = wanted == Wanted.Rate ? $"the rate is uncertain by {rateSigma:G2} deg/s" : $"the attitude is uncertain by {Math.Min(Typical(estimate => estimate.AttitudeSigmaRad), 180):0}°";
        return Problem.Log.SpanS < 750 ? (count, Refusal.TooShort, $"The log is too short for the field to turn in space: {doubt}")
            : Typical(estimate => estimate.RateRadPerSec.Norm()) < 3 * rateSigma ? (count, Refusal.NoRotation, $"The readings show no rotation of the body, and {doubt}")
            : (count, Refusal.Undetermined, $"The measurements do not fix the turn about the field: {doubt}. A longer unbroken stretch, Sun or star measurements or --spacecraft would help");
    }
}
