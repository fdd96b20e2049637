namespace Adcs.Ground.Motion;

/// <summary>Works through a log window by window. Where no window can be found it skips ahead, further each time.</summary>
internal sealed class Tracker(Problem problem, double longestWindowS, Action<double> progress)
{
    /// <summary>Sets of guesses for a window. After a failure only one is tried, so that a bad stretch is passed quickly.</summary>
    private const int MostRounds = 4;

    private readonly Prior _firstPrior = problem.FirstPrior();

    /// <param name="rows">The part of the problem's rows to fit.</param>
    /// <param name="hopeless">Told how many rows have been passed over; true ends the search.</param>
    public List<Window> Follow(ArraySegment<Observation> rows, Func<int, bool> hopeless)
    {
        var windows = new List<Window>();
        int failures = 0;
        int skipped = 0;
        while (WindowFinder.HasEnough(rows) && !hopeless(skipped))
        {
            var ahead = Ahead(rows);
            var window = WindowFinder.HasEnough(ahead) ? new WindowFinder(problem, _firstPrior, ahead, progress).Find(windows.LastOrDefault(), failures == 0 ? MostRounds : 1) : null;
            int used = window?.Estimates.Count ?? Math.Min(ahead.Count, Math.Max(10, (int)(5 / problem.StepS)) << Math.Min(failures, 5));
            failures = window is null ? failures + 1 : 0;
            skipped += window is null ? used : 0;
            windows.AddRange(window is null ? [] : [window]);
            progress(rows[used - 1].TimeS);
            rows = rows[used..];
        }

        return windows;
    }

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
}
