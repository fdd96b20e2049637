using System.Globalization;
using Adcs.Ground.Link;
using Adcs.Ground.Reports;
using Adcs.Tables;

namespace Adcs.Ground.Decoding;

/// <summary>Gathers what the report of a downlink shows. Its memory does not grow with the downlink.</summary>
internal sealed class DownlinkReport
{
    public const string Name = "report.html";

    private const int RowsShown = 200;

    private static readonly FieldRow EventField = FrameTable.Event["event"];

    private readonly FramePlot[] _plots =
    [
        new(FrameTable.Status, "Mode", "mode"),
        new(FrameTable.Control, "Body rate", Names.Axes("rate_*_deg_s")),
        new(FrameTable.Sensors, "Raw field in chip axes", Names.Axes("mag_*_nT")) { OnlyIf = "mag_valid" },
        new(FrameTable.Sensors, "Panel currents", FrameTable.PanelFields),
        new(FrameTable.Control, "Coil dipole, mean between frames", Names.Axes("dipole_*_a_m2")),
        new(FrameTable.Status, "Coil power", "coil_power_w"),
        new(FrameTable.Attitude, "Attitude quaternion, TEME to body", ["qw", .. Names.Axes("q*")]),
        new(FrameTable.Attitude, "Attitude uncertainty (1σ)", Names.Axes("sigma_*_deg")),
        new(FrameTable.Estimates, "Residual dipole", Names.Axes("residual_*_a_m2")),
        new(FrameTable.Estimates, "Magnetometer bias", Names.Axes("bias_*_nT")),
        new(FrameTable.Estimates, "Spin axis in TEME", Names.Axes("spin_axis_*")),
        new(FrameTable.Status, "Cycle", "period_ms", "busy_max_ms"),
        new(FrameTable.History, "Body rate, from the on-board log", Names.Axes("rate_*_deg_s")),
        new(FrameTable.History, "Raw field, from the on-board log", Names.Axes("mag_*_nT")),
    ];

    private readonly Dictionary<FrameRow, long> _counts = FrameTable.All.ToDictionary(type => type, _ => 0L);
    private readonly Queue<Frame> _events = new();
    private readonly long[] _eventCounts = new long[256];
    private readonly Queue<Frame> _answers = new();
    private readonly ParameterReadings _readings = new();
    private readonly TimeAxis _live = new();
    private readonly TimeAxis _logged = new();
    private Frame? _status;

    public IReadOnlyDictionary<FrameRow, long> Counts => _counts;

    /// <summary>Each kind of event that was heard.</summary>
    public IEnumerable<EventRow> EventKinds => EventTable.All.Where(row => _eventCounts[row.Id] > 0);

    public DateTime? FirstUtc { get; private set; }

    public DateTime? LastUtc { get; private set; }

    public static string Iso(DateTime utc) => utc.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture);

    public void Add(in Frame frame)
    {
        var type = frame.Type;
        _counts[type]++;
        if (frame.Utc is { } utc && !frame.IsPlayback)
        {
            FirstUtc ??= utc;
            LastUtc = utc;
        }

        if (type == FrameTable.Event)
        {
            Keep(_events, frame);
            _eventCounts[frame.Code(EventField)]++;
            if (!frame.IsPlayback && frame.Name("event") is "boot" or "clock-set")
            {
                _live.Break();
            }
        }
        else if (type == FrameTable.Answer)
        {
            Keep(_answers, frame);
        }
        else if (type == FrameTable.Parameter)
        {
            _readings.Add(frame);
        }
        else
        {
            Plot(frame);
        }
    }

    /// <summary>What was received, as names and values.</summary>
    public IEnumerable<string[]> Summary(TelemetryDecoder decoder) =>
    [
        ["Frames", $"{decoder.Frames}: " + string.Join(", ", _counts.Where(count => count.Value > 0).Select(count => $"{count.Value} {count.Key.Name}"))],
        ["Rejected", $"{decoder.Rejected}"],
        ["Gaps", $"{decoder.Gaps}, with {decoder.Missing} frames missing"],
        ["Start-ups", $"{decoder.Boots}"],
        ["UTC", FirstUtc is { } first ? $"{Iso(first)} to {Iso(LastUtc!.Value)}" : "the clock was never set"],
        ["Last status", _status is { } frame ? Describe(frame) : "none"],
    ];

    public HtmlReport Build(string source, TelemetryDecoder decoder)
    {
        var report = new HtmlReport($"Telemetry from {source}");
        report.Table(["Downlink", ""], Summary(decoder).Select(row => new Cell[] { row[0], row[1] }));
        report.Heading("Plots").Paragraph("The time axis joins the pieces where a reset or the setting of the clock breaks the time stamps. The CSV files keep each frame's own time.");
        foreach (var plot in _plots)
        {
            plot.AddTo(report, (plot.Type == FrameTable.History ? _logged : _live).Seconds);

            // Decoding allocates nothing, so the garbage of drawing would otherwise set the peak of memory.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        AddList(report, "Events", FrameTable.Event, _events, ["Event", "Detail", "Value", "Mode"], frame =>
            [frame.Name("event"), FrameWords.Subject(frame) is not "" and var subject ? subject : $"{frame["detail"]}", $"{frame["value"]:0.######}", frame.Name("mode")]);
        if (EventKinds.Any())
        {
            report.Table(["Event", "Frames", "Meaning"], EventKinds.Select(row => new Cell[] { row.Name, $"{_eventCounts[row.Id]}", row.Meaning }));
        }

        AddList(report, "Answers to commands", FrameTable.Answer, _answers, ["Counter", "Command", "Result", "Parameter"], frame =>
            [$"{frame["counter"]}", frame.Name("command"), frame.Name("result"), frame["parameter"] == 0 ? "" : frame.Name("parameter")]);
        if (_readings.Whole.Any())
        {
            report.Heading("Parameters read back").Table(["Key", "Latest value"], _readings.Whole.Select(item => new Cell[] { item.Row.Key, ParameterReadings.Text(item.Row, item.Values) }));
        }

        return report;
    }

    private static void Keep(Queue<Frame> latest, Frame frame)
    {
        if (latest.Count == RowsShown)
        {
            latest.Dequeue();
        }

        latest.Enqueue(frame);
    }

    private static string Describe(Frame frame)
    {
        string faults = string.Join(", ", FrameWords.Faults((int)frame["faults"]));
        return $"mode {frame.Name("mode")}, goal {frame.Name("goal")}, {(faults == "" ? "no faults" : "faults: " + faults)}, up {frame["uptime_s"]} s";
    }

    private static string When(Frame frame) =>
        (frame.Utc is { } utc ? Iso(utc) : $"{frame.Milliseconds / 1000.0:0.000} s after start-up") + (frame.IsPlayback ? " (played back)" : "");

    private void Plot(in Frame frame)
    {
        if (frame.Type == FrameTable.Status)
        {
            _status = frame;
        }

        double seconds = (frame.IsPlayback ? _logged : _live).Place(frame);
        foreach (var plot in _plots)
        {
            if (plot.Type == frame.Type)
            {
                plot.Add(seconds, frame);
            }
        }
    }

    private void AddList(HtmlReport report, string title, FrameRow type, Queue<Frame> frames, string[] headings, Func<Frame, Cell[]> cells)
    {
        if (frames.Count == 0)
        {
            return;
        }

        report.Heading(title);
        if (_counts[type] > frames.Count)
        {
            report.Paragraph($"The last {frames.Count} of {_counts[type]}; {type.Name}.csv has them all.");
        }

        report.Table(["Time", .. headings], frames.Select(frame => (Cell[])[When(frame), .. cells(frame)]));
    }
}
