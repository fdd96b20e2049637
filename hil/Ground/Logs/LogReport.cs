using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;
using Adcs.Ground.Reports;

namespace Adcs.Ground.Logs;

/// <summary>The parts that every report on a log shares: its head, its time axis and its time columns.</summary>
internal sealed class LogReport(SensorLog log)
{
    /// <summary>As many as a series holds without merging any.</summary>
    private const int MostPoints = 999;

    private readonly double _originS = log.Readings.Count > 0 ? log.Readings[0].TimeS : 0;

    public static IReadOnlyList<string> AxisNames { get; } = ["X", "Y", "Z"];

    public IEnumerable<string> TimeHeadings => log.Times == TimeKind.Utc ? ["utc", "t_s"] : [log.Times == TimeKind.None ? "row" : "t_s"];

    public static string Join(Vector3d values, string format) => string.Join(", ", values.ToArray().Select(value => value.ToString(format, null)));

    /// <summary>Three cells, which are empty if there is no value.</summary>
    public static void Write(CsvWriter csv, Vector3d? values, int decimals) =>
        csv.Number(values?.X ?? double.NaN, decimals).Number(values?.Y ?? double.NaN, decimals).Number(values?.Z ?? double.NaN, decimals);

    public void WriteTime(CsvWriter csv, double timeS)
    {
        if (log.Times == TimeKind.Utc)
        {
            csv.Time(SensorLog.UtcOf(timeS));
        }

        csv.Number(log.Times == TimeKind.Utc ? timeS - _originS : timeS, 5);
    }

    /// <summary>A page with its verdict, the summary, and what is known about the input.</summary>
    public HtmlReport Begin(string title, string verdict, bool supported, IEnumerable<string[]> summary) =>
        new HtmlReport($"{title}: {Path.GetFileName(log.Name)}").Banner(verdict, supported)
            .Table([], summary.Select(row => Array.ConvertAll(row, text => (Cell)text)))
            .Heading("Input").List([Extent(), .. log.Notes, .. log.Warnings]);

    /// <summary>The page for a fit that was refused: the reason, and the readings as they came.</summary>
    public HtmlReport Refused(string title, string reason)
    {
        var chart = Vectors(Chart("Readings", log.Unit?.Name ?? "unit of the file"), "", log.Readings, reading => reading.TimeS, reading => reading.Field);
        return Begin(title, $"No result. {reason}", supported: false, []).Chart(chart);
    }

    public Chart Chart(string title, string unit, bool logY = false) =>
        new(title, log.Times == TimeKind.None ? "Row" : $"Seconds from {log.Describe(_originS)}", unit) { LogY = logY };

    /// <summary>The values against time, with the line broken where the rows stop for more than a hundredth of the log.</summary>
    public Series Series<T>(IEnumerable<T> rows, Func<T, double> timeS, Func<T, double> value)
    {
        var series = new Series();
        double previousS = double.NaN;
        double gapS = log.SpanS * Math.Max(0.01, 5.0 / log.Readings.Count);
        foreach (var row in rows)
        {
            if (timeS(row) - previousS > gapS)
            {
                series.Break();
            }

            previousS = timeS(row);
            series.Add(previousS - _originS, value(row));
        }

        return series;
    }

    /// <summary>A sample of the values for drawing as points. The extremes that a line keeps would show as two false bands.</summary>
    public Series Sample<T>(IEnumerable<T> rows, Func<T, double> timeS, Func<T, double> value) =>
        Reports.Series.From(Robust.Thin([.. rows], MostPoints), row => timeS(row) - _originS, value);

    /// <summary>Adds the three components, each in its own colour, as lines or as points.</summary>
    public Chart Vectors<T>(Chart chart, string name, IEnumerable<T> rows, Func<T, double> timeS, Func<T, Vector3d?> value, bool points = false)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            var given = rows.Where(row => value(row) is not null);
            double Component(T row) => value(row)!.Value[axis];
            var series = points ? Sample(given, timeS, Component) : Series(given, timeS, Component);
            if (series.Count == 0)
            {
                continue;
            }

            string label = $"{AxisNames[axis]} {name}".Trim();
            chart = points ? chart.Points(label, series, axis) : chart.Line(label, series, axis);
        }

        return chart;
    }

    private string Extent() => log.Readings.Count == 0 || log.Times == TimeKind.None ? $"{log.Readings.Count} readings."
        : $"{log.Readings.Count} readings from {log.Describe(_originS)} to {log.Describe(log.Readings[^1].TimeS)}.";
}
