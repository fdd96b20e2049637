using Adcs.Ground.Link;
using Adcs.Ground.Reports;
using Adcs.Tables;

namespace Adcs.Ground.Decoding;

/// <summary>One CSV file a frame type, in engineering units. None is touched until the first frame has come.</summary>
internal sealed class FrameTables(string folder) : IDisposable
{
    private readonly Dictionary<FrameRow, CsvWriter> _files = [];
    private (long Word, string Names) _faults = (0, "");

    public static IEnumerable<string> Paths(string folder) => FrameTable.All.Select(type => PathOf(folder, type));

    public void Add(in Frame frame)
    {
        if (_files.Count == 0)
        {
            foreach (var type in FrameTable.All)
            {
                _files[type] = new CsvWriter(PathOf(folder, type), Header(type));
            }
        }

        var csv = _files[frame.Type];
        _ = frame.Utc is { } utc ? csv.Time(utc).Empty() : csv.Empty().Number(frame.Milliseconds / 1000.0, 3);
        csv.Integer(frame.Sequence).Integer(frame.IsPlayback ? 1 : 0);
        foreach (var field in frame.Type.Fields)
        {
            _ = field.Kind switch
            {
                FieldKind.Choice => csv.Text(frame.Name(field)),
                FieldKind.Float => csv.Number(frame[field]),
                FieldKind.Count when field.Name == "faults" => csv.Integer(frame.Code(field)).Text(FaultNames(frame.Code(field))),
                _ => csv.Number(frame[field], field.Decimals),
            };
        }

        if (frame.Type == FrameTable.Event)
        {
            csv.Text(FrameWords.Subject(frame));
        }

        csv.EndRow();
    }

    public void Flush()
    {
        foreach (var csv in _files.Values)
        {
            csv.Flush();
        }
    }

    public void Dispose()
    {
        foreach (var csv in _files.Values)
        {
            csv.Dispose();
        }
    }

    private static string PathOf(string folder, FrameRow type) => Path.Combine(folder, type.Name + ".csv");

    private static IEnumerable<string> Header(FrameRow type) =>
    [
        "utc", "since_boot_s", "sequence", "playback",
        .. type.Fields.SelectMany(field => field.Name == "faults" ? new[] { field.Name, "fault_names" } : [field.Name]),
        .. type == FrameTable.Event ? ["subject"] : Array.Empty<string>(),
    ];

    private string FaultNames(long word)
    {
        if (word != _faults.Word)
        {
            _faults = (word, string.Join(' ', FrameWords.Faults((int)word)));
        }

        return _faults.Names;
    }
}
