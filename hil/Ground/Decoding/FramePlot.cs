using Adcs.Ground.Link;
using Adcs.Ground.Reports;
using Adcs.Tables;

namespace Adcs.Ground.Decoding;

/// <summary>One chart of some fields of one frame type, in bounded memory.</summary>
internal sealed class FramePlot(FrameRow type, string title, params IEnumerable<string> fieldNames)
{
    private readonly (FieldRow Field, Series Series)[] _lines = [.. fieldNames.Select(name => (type[name], new Series(capacity: 400)))];
    private readonly FieldRow? _validity;
    private double _lastSeconds = double.NaN;
    private double _lastStep = double.NaN;

    /// <summary>A flag without which the values are left out.</summary>
    public string OnlyIf
    {
        init => _validity = type[value];
    }

    public FrameRow Type => type;

    public void Add(double seconds, in Frame frame)
    {
        bool valid = _validity == null || frame.Code(_validity) != 0;

        // A line must not bridge the silence between two passes.
        double step = seconds - _lastSeconds;
        bool silence = step > 60 && step > 10 * _lastStep;
        (_lastSeconds, _lastStep) = (seconds, step);
        foreach (var (field, series) in _lines)
        {
            if (silence)
            {
                series.Break();
            }

            series.Add(seconds, valid ? frame[field] : double.NaN);
        }
    }

    /// <summary>Adds the chart, unless it would be empty.</summary>
    public void AddTo(HtmlReport report, double spanSeconds)
    {
        if (!_lines.Any(line => line.Series.Points().Any(point => double.IsFinite(point.Y))))
        {
            return;
        }

        var (unit, seconds) = spanSeconds switch { < 600 => ("s", 1), < 36000 => ("min", 60), < 864000 => ("h", 3600), _ => ("days", 86400) };
        var chart = new Chart(title, $"Time in the recording ({unit})", _lines[0].Field.Unit.Symbol);
        foreach (var (field, series) in _lines)
        {
            // Roomy enough that no point is merged a second time.
            var scaled = new Series(capacity: 4000);
            foreach (var (x, y) in series.Points())
            {
                scaled.Add(x / seconds, y);
            }

            string name = field.Name[..^field.Unit.Suffix.Length];
            _ = field.Kind == FieldKind.Choice ? chart.Steps(scaled, [.. field.Choices.Values])
                : series.Count < 3 ? chart.Points(name, scaled)
                : chart.Line(name, scaled);
        }

        report.Chart(chart);
    }
}
