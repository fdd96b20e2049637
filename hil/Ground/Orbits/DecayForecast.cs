using FlightAdcs.Algorithms.Environment;
using MathNet.Numerics.Statistics;

namespace Adcs.Ground.Orbits;

/// <summary>The decay that a history of element sets shows, carried forward. See docs/orbit-files.md.</summary>
/// <param name="Fitted">The sets that the drag was fitted to.</param>
/// <param name="BallisticM2PerKg">Drag coefficient times area over mass, times the ratio of real to nominal density.</param>
internal sealed record DecayForecast(IReadOnlyList<Apsides> Fitted, double BallisticM2PerKg, Apsides Start)
{
    /// <summary>The Sun can easily change the density by this factor within a year, so forecasts are also run with it.</summary>
    public const double DragSpread = 2;

    // Half a year averages over the Sun's rotation and the semi-annual swing of the density.
    private const double WindowDays = 183;
    private const double LeastDays = 3;
    private const int LeastSets = 3;

    // Drag only lowers an orbit, and catalogue sets scatter by tens of metres, so a lasting rise this large is a manoeuvre.
    private const double ManoeuvreM = 300;

    public double LossMPerDay => -86400 * BallisticM2PerKg * Decay.UnitRates(Start).AxisMPerSec;

    /// <summary>Null, with the reason, if the history does not show a decay.</summary>
    public static DecayForecast? Fit(IReadOnlyList<Apsides> history, out string reason)
    {
        var sets = SinceLastManoeuvre(history, out bool manoeuvred);
        if (sets.Count < LeastSets || sets[^1].DaysAfter(sets[0]) < LeastDays)
        {
            reason = $"it needs {LeastSets} element sets over at least {LeastDays} days{(manoeuvred ? " since the orbit was last raised" : "")}";
            return null;
        }

        // The loss that a unit coefficient would have caused along the observed heights. The real loss is proportional to it.
        double[] rates = [.. sets.Select(set => Decay.UnitRates(set).AxisMPerSec)];
        double[] steadied = [.. rates.Select((rate, i) => i == 0 || i == rates.Length - 1 ? rate : rates[(i - 1)..(i + 2)].Median())];
        var unitLoss = new double[sets.Count];
        for (int i = 1; i < sets.Count; i++)
        {
            unitLoss[i] = unitLoss[i - 1] + (steadied[i - 1] + steadied[i]) / 2 * sets[i].DaysAfter(sets[i - 1]) * 86400;
        }

        // Medians, because catalogues hold the odd set that belongs to another object.
        int half = (sets.Count + 1) / 2;
        double ballistic = Enumerable.Range(0, sets.Count - half)
            .Select(i => (sets[i + half].SemiMajorAxisM - sets[i].SemiMajorAxisM) / (unitLoss[i + half] - unitLoss[i])).Median();
        double[] offsets = [.. sets.Select((set, i) => set.SemiMajorAxisM - ballistic * unitLoss[i])];
        double centre = offsets.Median();
        double scatter = offsets.Select(offset => Math.Abs(offset - centre)).Median();
        if (!(-ballistic * unitLoss[^1] > Math.Max(5 * scatter, 1)))
        {
            reason = "the orbit does not fall by more than the scatter of its element sets";
            return null;
        }

        reason = "";
        double axis = offsets[^LeastSets..].Median() + ballistic * unitLoss[^1];
        return new(sets, ballistic, new(sets[^1].UtcMilliseconds, axis, sets.TakeLast(LeastSets).Select(set => set.Eccentricity).Median()));
    }

    public List<Apsides> Until(long utcMilliseconds, double dragFactor = 1) => Decay.Extrapolate(Start, BallisticM2PerKg * dragFactor, utcMilliseconds);

    /// <summary>Null if it is more than 25 years away, where the Sun's cycle makes one fitted density meaningless.</summary>
    public long? ReentryUtcMilliseconds(double dragFactor = 1)
    {
        var end = Until(Start.UtcMilliseconds + 9131 * UtcTime.MillisecondsPerDay, dragFactor)[^1];
        return end.PerigeeKm <= Decay.ReentryKm ? end.UtcMilliseconds : null;
    }

    private static List<Apsides> SinceLastManoeuvre(IReadOnlyList<Apsides> history, out bool manoeuvred)
    {
        int first = history.Count - 1;
        double Axis(int i) => history[Math.Clamp(i, 0, history.Count - 1)].SemiMajorAxisM;
        bool RaisedAt(int i) => Math.Min(Axis(i), Axis(i + 1)) - Math.Max(Axis(i - 1), Axis(i - 2)) > ManoeuvreM && i + 1 < history.Count;
        while (first > 0 && !RaisedAt(first) && (history[^1].DaysAfter(history[first - 1]) <= WindowDays || history.Count - first < LeastSets))
        {
            first--;
        }

        manoeuvred = first > 0 && RaisedAt(first);
        return [.. history.Skip(first)];
    }
}
