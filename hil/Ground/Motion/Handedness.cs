using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>
/// Several magnetometers have left-handed axes. While the field stays near one plane in space, their readings fit the
/// mirror image of the real motion, so the only sign is that long windows fail.
/// </summary>
internal static class Handedness
{
    /// <summary>In less time than this the field has not left its plane, and either hand may fit for longer by chance.</summary>
    private const double TellingS = 1200;

    private const double TellingRatio = 1.5;

    /// <summary>Refuses a log whose mirror image can be followed for much longer than the log itself.</summary>
    public static void Check(Problem problem, Window longest, double windowS)
    {
        double neededS = Math.Max(TellingS, TellingRatio * longest.SpanS);
        if (problem.Log.MissingAxis is not null || problem.Log.Coils.WereUsed || neededS > Math.Min(windowS, problem.Log.SpanS))
        {
            return;
        }

        double startS = Math.Min(longest.Estimates[0].Row.TimeS, problem.Rows[^1].TimeS - windowS);
        var mirrored = new Problem(problem.Log with { Mounting = Matrix3d.Identity * -1 }, problem.Track, null, new HashSet<Sensor> { Sensor.Field });
        var rows = Array.FindAll(mirrored.Rows, row => row.TimeS >= startS && row.TimeS <= startS + windowS);
        if (WindowFinder.HasEnough(rows) && new WindowFinder(mirrored, mirrored.FirstPrior(), rows, _ => { }).Find(null, rounds: 2) is { } found && found.SpanS > neededS)
        {
            throw new UnsupportedFitException(Refusal.NoFit,
                $"The magnetometer's axes seem to be left-handed: one motion explains their mirror image for {found.SpanS:0} s, but the readings as they are for only {longest.SpanS:0} s. "
                + "Negate the reversed axis, or put the columns in their right order with --mag.");
        }
    }
}
