using Adcs.Ground.Fitting;

namespace Adcs.Ground.Motion;

/// <summary>The observations that one fit uses, and the grid on which the motion is integrated through them.</summary>
internal sealed class Arc
{
    /// <summary>Short against the swing of the strongest magnet flown, whose period is over a minute.</summary>
    private const double LongestStepS = 4;

    private const double EarthMuM3PerS2 = 3.986004418e14;

    /// <param name="rows">The window so far.</param>
    /// <param name="mostRows">It is thinned to about this many.</param>
    /// <param name="motion">Its rate sets the step of the integration.</param>
    public Arc(Problem problem, ArraySegment<Observation> rows, int mostRows, Hypothesis motion)
    {
        Problem = problem;
        StartS = rows[0].TimeS;
        SpanS = Math.Max(rows[^1].TimeS - StartS, 1e-3);
        Rows = rows.Count <= mostRows ? [.. rows]
            : [.. Robust.Thin(rows, mostRows).Concat(Robust.Thin([.. rows.Where(row => row.IsPicture)], mostRows)).DistinctBy(row => row.TimeS).OrderBy(row => row.TimeS)];

        // The integration damps a nutation in proportion to the turns and to the fifth power of the step. This keeps the loss below 0.05 %.
        double turnsPerStep = 0.045 * Math.Pow(Math.Min(10 * motion.TurnS / SpanS, 1), 0.2);
        double stepS = Math.Min(turnsPerStep * motion.TurnS, LongestStepS);

        // The surroundings are the same for every hypothesis, so they are looked up once.
        var instants = new List<Instant> { At(0) };
        RowInstants = new int[Rows.Length];
        for (int i = 0; i < Rows.Length; i++)
        {
            double from = instants[^1].SinceStartS;
            double length = Rows[i].TimeS - StartS - from;
            int halves = 2 * (int)Math.Ceiling(length / stepS - 1e-6);
            for (int k = 1; k <= halves; k++)
            {
                instants.Add(At(from + length * k / halves));
            }

            RowInstants[i] = instants.Count - 1;
        }

        Instants = [.. instants];
    }

    public Problem Problem { get; }

    public double StartS { get; }

    public double SpanS { get; }

    public Observation[] Rows { get; }

    /// <summary>The start, then the middle and the end of each step.</summary>
    public Instant[] Instants { get; }

    /// <summary>Where in <see cref="Instants"/> each row lies.</summary>
    public int[] RowInstants { get; }

    private Instant At(double sinceStartS)
    {
        double timeS = StartS + sinceStartS;
        var instant = new Instant(sinceStartS, default, default, default, Problem.Log.Coils.At(timeS), sinceStartS / SpanS * (Block.TorqueKnots - 1));
        if (Problem.Track is not { } track)
        {
            return instant;
        }

        var position = track.PositionM(timeS);
        double radius = position.Norm();
        return instant with
        {
            FieldNt = track.FieldNt(timeS),
            Tide = position * (Math.Sqrt(3 * EarthMuM3PerS2 / (radius * radius * radius)) / radius),
            Heading = track.VelocityMPerSec(timeS).Unit(),
        };
    }
}
