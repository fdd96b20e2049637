using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Adcs.Ground.Reports;

/// <summary>One plot, drawn as SVG. Give the axes their units: <c>new Chart("Rate", "Time (s)", "deg/s").Line("x", series)</c>.</summary>
internal sealed partial class Chart(string title, string xLabel, string yLabel)
{
    private const int Width = 1000;

    // Okabe and Ito's colours, which stay distinct for colour-blind readers.
    private static readonly OxyColor[] Palette = [.. "#0072B2 #D55E00 #009E73 #CC79A7 #E69F00 #56B4E9 #000000 #8C6D31".Split(' ').Select(OxyColor.Parse)];

    private readonly List<Func<XYAxisSeries>> _layers = [];
    private readonly List<(string Name, double Y)> _limits = [];
    private IReadOnlyList<string>? _levels;
    private int _nextColour;

    /// <summary>A logarithmic y axis. Values that are not positive are left out.</summary>
    public bool LogY { get; init; }

    public int Height { get; init; } = 320;

    /// <summary>A line. Layers given the same <paramref name="colour"/> (0 to 7) match; an empty name stays out of the legend.</summary>
    public Chart Line(string name, Series series, int? colour = null, bool dashed = false)
    {
        var ink = Ink(colour);
        return Add(() =>
        {
            var points = Plottable(series.Points());
            return new LineSeries
            {
                Title = Label(name),
                ItemsSource = points,
                Color = ink,
                StrokeThickness = 1.4,
                LineStyle = dashed ? LineStyle.Dash : LineStyle.Solid,
                MarkerType = points.Count(p => p.IsDefined()) == 1 ? MarkerType.Circle : MarkerType.None,
                MarkerFill = ink,
            };
        });
    }

    public Chart Points(string name, Series series, int? colour = null)
    {
        var ink = OxyColor.FromAColor(170, Ink(colour));
        return Add(() =>
        {
            var scatter = new ScatterSeries { Title = Label(name), MarkerType = MarkerType.Circle, MarkerFill = ink, MarkerStrokeThickness = 0 };
            scatter.Points.AddRange(Plottable(series.Points()).Where(p => p.IsDefined()).Select(p => new ScatterPoint(p.X, p.Y)));
            scatter.MarkerSize = scatter.Points.Count > 200 ? 1.6 : 3;
            return scatter;
        });
    }

    /// <summary>The shaded area between two curves.</summary>
    public Chart Band(string name, Series low, Series high, int? colour = null)
    {
        var ink = OxyColor.FromAColor(55, Ink(colour));
        return Add(() =>
        {
            var area = new AreaSeries { Title = Label(name), Fill = ink, Color = ink, Color2 = ink, StrokeThickness = 0.5 };
            area.Points.AddRange(Plottable(low.Points()).Where(p => p.IsDefined()));
            area.Points2.AddRange(Plottable(high.Points()).Where(p => p.IsDefined()));
            return area;
        });
    }

    /// <summary>A dashed level across the plot, for a requirement or a threshold.</summary>
    public Chart Limit(string name, double y)
    {
        _limits.Add((name, y));
        return this;
    }

    /// <summary>Counts of the finite values, in equal bins.</summary>
    public Chart Histogram(string name, IEnumerable<double> values, int bins = 30)
    {
        double[] finite = [.. values.Where(double.IsFinite)];
        if (finite.Length == 0)
        {
            return this;
        }

        double low = finite.Min();
        double span = finite.Max() - low;
        double width = (span > 0 ? span : Math.Max(Math.Abs(low), 1)) / bins;
        var counts = finite.CountBy(value => Math.Min((int)((value - low) / width), bins - 1)).ToList();
        var ink = OxyColor.FromAColor(190, Ink(null));
        return Add(() =>
        {
            var bars = new HistogramSeries { Title = Label(name), FillColor = ink, StrokeColor = OxyColors.White, StrokeThickness = 1 };
            bars.Items.AddRange(counts.Select(bin => new HistogramItem(low + bin.Key * width, low + (bin.Key + 1) * width, bin.Value * width, bin.Value)));
            return bars;
        });
    }

    /// <summary>A step plot whose y is an index into <paramref name="levelNames"/>, for modes and flags.</summary>
    public Chart Steps(Series series, IReadOnlyList<string> levelNames, string name = "")
    {
        _levels = levelNames;
        var ink = Ink(null);
        return Add(() => new StairStepSeries { Title = Label(name), ItemsSource = Plottable(series.Points()), Color = ink, StrokeThickness = 2.5, VerticalStrokeThickness = 0.7 });
    }

    /// <param name="id">Keeps this chart's clip paths apart from those of others on the same page.</param>
    public string ToSvg(string id)
    {
        string svg = new SvgExporter { Width = Width, Height = Height, IsDocument = false, TextMeasurer = new WideText() }.ExportToString(BuildModel());
        svg = svg[svg.IndexOf("<svg", StringComparison.Ordinal)..];
        svg = Tag().Replace(svg, tag => SurplusDigits().Replace(tag.Value, "").Replace("id=\"clipPath", $"id=\"{id}-").Replace("#clipPath", $"#{id}-"));
        return $"<svg viewBox=\"0 0 {Width} {Height}\" role=\"img\" aria-label=\"{Markup.Escape(title)}\"{svg["<svg".Length..]}";
    }

    /// <summary>OxyPlot reads <c>^{</c> and <c>_{</c> as markup, and XML forbids control characters.</summary>
    private static string? Label(string text) => text.Length == 0 ? null : Markup.Printable(text).Replace("^{", "^\u200B{").Replace("_{", "_\u200B{");

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"(?<=\d\.\d\d)\d+")]
    private static partial Regex SurplusDigits();

    private static T Styled<T>(T axis, AxisPosition position, string label)
        where T : Axis
    {
        axis.Position = position;
        axis.Title = Label(label);
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.FromRgb(228, 231, 235);
        axis.MinorTickSize = 0;
        axis.AxisTitleDistance = 10;
        axis.LabelFormatter ??= value => $"{value:G7}";
        return axis;
    }

    private PlotModel BuildModel()
    {
        var model = new PlotModel
        {
            Title = Label(title),
            TitleFontSize = 15,
            DefaultFont = "Arial, Helvetica, sans-serif",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            PlotMargins = new OxyThickness(_levels is null ? 96 : double.NaN, double.NaN, 16, 46),
        };
        model.Legends.Add(new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.BottomCenter, LegendOrientation = LegendOrientation.Horizontal, LegendMargin = 0 });
        model.Axes.Add(Styled(new LinearAxis { IntervalLength = 80 }, AxisPosition.Bottom, xLabel));
        model.Axes.Add(Styled(VerticalAxis(), AxisPosition.Left, yLabel));
        foreach (var layer in _layers)
        {
            model.Series.Add(layer());
        }

        ((IPlotModel)model).Update(true);
        var across = model.Axes[0];
        foreach (var (name, y) in _limits)
        {
            var ends = Plottable([(across.DataMinimum, y), (across.DataMaximum, y)]);
            model.Series.Add(new LineSeries { Title = Label(name), ItemsSource = ends, Color = OxyColors.DimGray, LineStyle = LineStyle.Dash, StrokeThickness = 1.2 });
        }

        ((IPlotModel)model).Update(true);
        foreach (var axis in model.Axes.OfType<LinearAxis>())
        {
            // A constant with rounding noise on it would need ticks finer than a double can step.
            axis.MinimumRange = 1e-5 * Math.Abs(double.IsFinite(axis.DataMaximum) ? axis.DataMaximum : 0);
        }

        return model;
    }

    private Axis VerticalAxis()
    {
        if (_levels is { } names)
        {
            string? Name(double level) => level > -0.1 && level < names.Count - 0.9 ? Label(names[(int)Math.Round(level)]) : "";
            return new LinearAxis { Minimum = -0.5, Maximum = Math.Max(names.Count, 1) - 0.5, MajorStep = 1, MinorStep = 1, LabelFormatter = Name };
        }

        Axis axis = LogY ? new LogarithmicAxis() : new LinearAxis();
        axis.IntervalLength = 32;
        axis.MinimumPadding = 0.04;
        axis.MaximumPadding = 0.04;
        return axis;
    }

    private List<DataPoint> Plottable(IEnumerable<(double X, double Y)> points) =>
        [.. points.Select(p => Math.Abs(p.X) < 1e100 && Math.Abs(p.Y) < 1e100 && (!LogY || p.Y > 0) ? new DataPoint(p.X, p.Y) : DataPoint.Undefined)];

    private OxyColor Ink(int? colour) => Palette[(colour ?? _nextColour++) % Palette.Length];

    private Chart Add(Func<XYAxisSeries> layer)
    {
        _layers.Add(layer);
        return this;
    }
}
