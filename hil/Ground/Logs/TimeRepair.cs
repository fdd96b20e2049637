using Adcs.Ground.Fitting;

namespace Adcs.Ground.Logs;

/// <summary>Puts readings in strictly rising order of time, and says what was wrong with their stamps.</summary>
internal static class TimeRepair
{
    /// <summary>A step of more than this many usual steps has lost a reading.</summary>
    private const double GapSteps = 1.75;

    /// <summary>Stamps a year away from the rest come from a clock that was reset or corrupted.</summary>
    private const double StrayS = 365 * 86400.0;

    public static SensorLog Apply(SensorLog log)
    {
        var warnings = log.Warnings.ToList();
        var readings = log.Readings.ToList();
        if (Steps(readings).Sum(step => Math.Sign(step)) < 0)
        {
            readings.Reverse();
        }

        int repeats = MergeNeighbours(readings);
        double resolutionS = Resolution(readings);
        if (SpreadSharedStamps(readings) is { } spreadStepS)
        {
            warnings.Add($"Most stamps are shared by several readings. These were spread evenly, {spreadStepS:G3} s apart.");
            resolutionS = spreadStepS;
        }

        int jumps = Steps(readings).Count(step => step < 0);
        var (ordered, copies, conflicts) = Order(readings);
        if (repeats + copies > 0)
        {
            warnings.Add($"Repeated rows left out: {repeats + copies}.");
        }

        if (jumps > 0)
        {
            double back = -Steps(readings).Min();
            warnings.Add($"Clock jumps or rows out of order: the time steps back in {jumps} {(jumps == 1 ? "place" : "places")}, by up to {back:G6} s. The rows were sorted.");
        }

        if (conflicts > 0)
        {
            warnings.Add($"Repeated stamps: {conflicts} more {(conflicts == 1 ? "row was" : "rows were")} left out because other readings hold the same times.");
        }

        var kept = Pieces(ordered, step => step < StrayS).Select(piece => ordered[piece]).MaxBy(piece => piece.Count) ?? [];
        if (kept.Count < ordered.Count)
        {
            warnings.Add($"Clock jump: rows left out for being stamped more than a year from the rest: {ordered.Count - kept.Count}.");
        }

        warnings.AddRange(Gaps(log, kept));
        return log with { Readings = kept, Warnings = warnings, StampErrorS = StampError(kept, resolutionS) };
    }

    private static IEnumerable<double> Steps(List<Reading> readings) => readings.Zip(readings.Skip(1), (a, b) => b.TimeS - a.TimeS);

    /// <summary>Drops copies of the row before, and joins rows that give different sensors for one instant. Returns the copies.</summary>
    public static int MergeNeighbours(List<Reading> readings)
    {
        int copies = 0;
        int kept = 0;
        for (int i = 0; i < readings.Count; i++)
        {
            var reading = readings[i];
            var last = kept > 0 ? readings[kept - 1] : new Reading(double.NaN, null);
            if (last == reading)
            {
                copies++;
            }
            else if (last.TimeS == reading.TimeS && (last.Field is null || reading.Field is null))
            {
                readings[kept - 1] = new Reading(last.TimeS, last.Field ?? reading.Field, Extras.Join(last.Extras, reading.Extras));
            }
            else
            {
                readings[kept++] = reading;
            }
        }

        readings.RemoveRange(kept, readings.Count - kept);
        return copies;
    }

    /// <summary>The coarsest usual unit of which every stamp is a multiple, or 0.</summary>
    private static double Resolution(List<Reading> readings) =>
        new[] { 1, 0.1, 0.01 }.FirstOrDefault(unit => Steps(readings).All(step => Math.Abs(Math.IEEERemainder(step, unit)) < 1e-5));

    /// <summary>When readings come faster than the stamps can count, spaces them evenly and returns their spacing.</summary>
    private static double? SpreadSharedStamps(List<Reading> readings)
    {
        var groups = Pieces(readings, step => step == 0);
        if (groups.Count < 3 || groups.Count > 0.85 * readings.Count)
        {
            return null;
        }

        double tickS = Robust.Median(Steps(readings).Where(step => step != 0).Select(Math.Abs));
        double usual = Math.Max(Robust.Median(groups.Select(group => (double)group.GetOffsetAndLength(readings.Count).Length)), 1);
        for (int g = 0; g < groups.Count; g++)
        {
            var (start, count) = groups[g].GetOffsetAndLength(readings.Count);
            double stepS = tickS / Math.Max(count, usual);
            bool opensRun = start == 0 || readings[start].TimeS - readings[start - 1].TimeS > GapSteps * tickS;
            double firstS = readings[start].TimeS + (opensRun ? tickS - count * stepS : 0);
            for (int i = 0; i < count; i++)
            {
                readings[start + i] = readings[start + i] with { TimeS = firstS + i * stepS };
            }
        }

        return tickS * groups.Count / readings.Count;
    }

    /// <summary>Sorts the readings. Where unbroken runs claim the same time, the longer one is believed.</summary>
    private static (List<Reading> Ordered, int Copies, int Conflicts) Order(List<Reading> readings)
    {
        if (Steps(readings).All(step => step > 0))
        {
            return (readings, 0, 0);
        }

        double[] times = [.. readings.Select(reading => reading.TimeS).Distinct().Order()];
        double stepS = Robust.Median(times.Zip(times.Skip(1), (a, b) => b - a));
        var owners = new Reading?[times.Length];
        bool[] claimed = new bool[times.Length];
        int copies = 0;
        int conflicts = 0;
        foreach (var run in Pieces(readings, step => step > 0 && step < GapSteps * stepS).Select(piece => readings[piece]).OrderByDescending(run => run.Count))
        {
            foreach (var reading in run)
            {
                int slot = Array.BinarySearch(times, reading.TimeS);
                copies += owners[slot] == reading ? 1 : 0;
                conflicts += claimed[slot] && owners[slot] != reading ? 1 : 0;
                owners[slot] = claimed[slot] ? owners[slot] : reading;
            }

            Array.Fill(claimed, true, Array.BinarySearch(times, run[0].TimeS), Array.BinarySearch(times, run[^1].TimeS) - Array.BinarySearch(times, run[0].TimeS) + 1);
        }

        return ([.. owners.OfType<Reading>()], copies, conflicts);
    }

    private static List<Range> Pieces(List<Reading> readings, Func<double, bool> continues)
    {
        var pieces = new List<Range>();
        int start = 0;
        for (int i = 1; i <= readings.Count; i++)
        {
            if (i == readings.Count || !continues(readings[i].TimeS - readings[i - 1].TimeS))
            {
                pieces.Add(start..i);
                start = i;
            }
        }

        return pieces;
    }

    private static IEnumerable<string> Gaps(SensorLog log, List<Reading> readings)
    {
        double stepS = Robust.Median(Steps(readings));

        // A frame that waited for its turn makes a long step and then a short one, and nothing is lost.
        bool MadeUp(int i) => i + 2 < readings.Count && readings[i + 2].TimeS - readings[i].TimeS < (GapSteps + 1) * stepS;
        var gaps = Steps(readings).Select((step, i) => (Seconds: step, After: readings[i].TimeS)).Where((gap, i) => gap.Seconds > GapSteps * stepS && !MadeUp(i)).ToList();
        if (gaps.Count > 0 && log.Times != TimeKind.None)
        {
            var longest = gaps.MaxBy(gap => gap.Seconds);
            yield return $"Gaps in the usual step of {stepS:G3} s: {gaps.Count}. The longest is {longest.Seconds:G4} s, after {log.Describe(longest.After)}.";
        }
    }

    /// <summary>Stamps rounded from a period that is no multiple of their unit show it by steps that differ by one unit.</summary>
    private static double StampError(List<Reading> readings, double resolutionS)
    {
        double stepS = Robust.Median(Steps(readings));
        int uneven = Steps(readings).Count(step => Math.Abs(step - stepS) > 0.02 * resolutionS && Math.Abs(step - stepS) < 1.01 * resolutionS);
        return uneven > readings.Count / 20 ? resolutionS / Math.Sqrt(12) : 0;
    }
}
