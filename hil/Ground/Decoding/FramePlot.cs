using Adcs.Ground.Link;
using Adcs.Ground.Reports;
using Adcs.Tables;

namespace Adcs.Ground.Decoding;

/// <summary>One chart of some fields of one frame type, in bounded memory.</summary>
internal sealed class FramePlot(FrameRow type, string title, params IEnumerable<string> fieldNames)
{
    private readonly (FieldRow Field, Series Series)[] lines = [.. fieldNames.Select(name => (type[name], new Series()))];
    private readonly FieldRow? validity;

    /// <summary>A flag without which the values are left out.</summary>
    public string OnlyIf
    {
        init => validity = type[value];
    }

    public FrameRow Type => type;

    public static string[] Axes(string pattern) => [.. "xyz".Select(axis => pattern.Replace('*', axis))];

    public void Add(double seconds, in Frame frame)
    {
        bool valid = validity == null || frame.Code(validity) != 0;
        foreach (var (field, series) in lines)
        {
            series.Add(seconds, valid ? frame[field] : double.NaN);
        }
    }

    /// <summary>Adds the chart, unless it would be empty.</summary>
    public void AddTo(HtmlReport report, double spanSeconds)
    {
        if (!lines.Any(line => line.Series.Points().Any(point => double.IsFinite(point.Y))))
        {
            return;
        }

        var (unit, seconds) = spanSeconds switch { < 600 => ("s", 1), < 36000 => ("min", 60), < 864000 => ("h", 3600), _ => ("days", 86400) };
        var chart = new Chart(title, $"Time in the recording ({unit})", lines[0].Field.Unit.Symbol);
        foreach (var (field, series) in lines)
        {
            var scaled = Series.From(series.Points().Select(point => (point.X / seconds, point.Y)));
            string name = field.Name[..^field.Unit.Suffix.Length];
            _ = field.Kind == FieldKind.Choice ? chart.Steps(scaled, [.. field.Choices.Values])
                : series.Count < 3 ? chart.Points(name, scaled)
                : chart.Line(name, scaled);
        }

        report.Chart(chart);
    }
}
