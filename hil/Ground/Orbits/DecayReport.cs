using Adcs.Ground.Reports;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Ground.Orbits;

/// <summary>Apogee and perigee over a history of element sets and their extrapolation, as a page and a table.</summary>
internal sealed class DecayReport
{
    private readonly string _name;
    private readonly long _until;

    /// <param name="untilUtcMilliseconds">By default, a year after the last set.</param>
    public DecayReport(OrbitHistory orbit, long? untilUtcMilliseconds)
    {
        _name = orbit.Name;
        _until = untilUtcMilliseconds ?? orbit.Latest.EpochUtcMilliseconds + 365 * UtcTime.MillisecondsPerDay;
        History = [.. orbit.Sets.Select(set => Apsides.Of(orbit, set))];
        Forecast = DecayForecast.Fit(History, out string reason);
        NoForecastReason = reason;
        Ahead = Forecast?.Until(_until) ?? [];
    }

    public IReadOnlyList<Apsides> History { get; }

    public DecayForecast? Forecast { get; }

    public string NoForecastReason { get; }

    public IReadOnlyList<Apsides> Ahead { get; }

    public static string[] Files(string folder) => [Path.Combine(folder, "report.html"), Path.Combine(folder, "apsides.csv")];

    public IEnumerable<string[]> Summary()
    {
        yield return ["Element sets", $"{History.Count}"];
        yield return [$"Perigee and apogee on {Date(History[0].UtcMilliseconds)}", Heights(History[0])];
        if (History.Count > 1)
        {
            yield return [$"Perigee and apogee on {Date(History[^1].UtcMilliseconds)}", Heights(History[^1])];
        }

        if (Forecast is null)
        {
            yield return ["Extrapolation", $"none: {NoForecastReason}"];
            yield break;
        }

        yield return ["Drag fitted to", $"{Forecast.Fitted.Count} sets from {Date(Forecast.Fitted[0].UtcMilliseconds)}"];
        yield return ["Loss of height at the last set", $"{Forecast.LossMPerDay:0.0} m a day"];
        yield return [$"Extrapolated to {Date(Ahead[^1].UtcMilliseconds)}", Heights(Ahead[^1])];
        yield return ["Re-entry if the density stays as fitted", Reentry(1)];
        yield return ["Re-entry at twice and at half that density", $"{Reentry(DecayForecast.DragSpread)} and {Reentry(1 / DecayForecast.DragSpread)}"];
    }

    public void Save(string folder)
    {
        string[] files = Files(folder);
        var chart = new Chart("Apogee and perigee", "Year", "Height (km)") { Height = 480 };
        Draw(chart, "Apogee", 0, point => point.ApogeeKm);
        Draw(chart, "Perigee", 1, point => point.PerigeeKm);
        new HtmlReport($"{_name}: orbit history")
            .Table(["Figure", "Value"], Summary().Select(row => new Cell[] { row[0], row[1] }))
            .Chart(chart, "Mean heights above the equatorial radius. Dashes are the extrapolation. A band runs from half to twice the fitted density; it is not a confidence interval.")
            .Save(files[0]);

        using var csv = new CsvWriter(files[1], "utc", "perigee_km", "apogee_km", "extrapolated");
        foreach (var (index, point) in History.Concat(Ahead.Skip(1)).Index())
        {
            csv.Time(MissionTime.ToDateTime(point.UtcMilliseconds)).Number(point.PerigeeKm, 3).Number(point.ApogeeKm, 3).Integer(index < History.Count ? 0 : 1).EndRow();
        }
    }

    private static string Date(long utcMilliseconds) => MissionTime.ToIso(utcMilliseconds)[..10];

    private static string Heights(Apsides point) => $"{point.PerigeeKm:0.0} and {point.ApogeeKm:0.0} km";

    private string Reentry(double dragFactor) => Forecast!.ReentryUtcMilliseconds(dragFactor) is { } time ? Date(time) : "after more than 25 years";

    private void Draw(Chart chart, string name, int colour, Func<Apsides, double> heightKm)
    {
        Series Curve(IEnumerable<Apsides> points) => Series.From(points, point => UtcTime.DecimalYear(point.UtcMilliseconds), heightKm);
        chart.Points(name, Curve(History), colour);
        if (Forecast is not null)
        {
            var fast = Forecast.Until(_until, DecayForecast.DragSpread);
            var slow = Forecast.Until(_until, 1 / DecayForecast.DragSpread);

            // After an early re-entry the band's lower edge runs along the floor.
            fast.Add(fast[^1] with { UtcMilliseconds = slow[^1].UtcMilliseconds });
            chart.Band("", Curve(fast), Curve(slow), colour).Line("", Curve(Ahead), colour, dashed: true);
        }
    }
}
