using System.Globalization;
using System.IO.Compression;
using System.Text;
using Adcs.Ground.Input;
using ExcelDataReader;

namespace Adcs.Ground.Logs;

/// <summary>Reads the sheets of an xlsx or xls workbook as rows of text.</summary>
internal static class Workbook
{
    /// <summary>A full sheet of twenty columns unpacks to less than this.</summary>
    private const long MaxUnpackedBytes = 1024 * InputFile.Megabyte;

    public static bool Recognises(ReadOnlySpan<byte> head) => head is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Each sheet's name and rows. The rows can be enumerated more than once, one pass at a time.</summary>
    public static List<(string Name, IEnumerable<TableRow> Rows)> Sheets(Stream stream, string path) => Guarded(path, () =>
    {
        if (InputFile.Head(stream, 1)[0] == 0x50)
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedBytes)
            {
                throw new InputException(path, $"the workbook unpacks to more than the limit of {MaxUnpackedBytes / InputFile.Megabyte} MB; save it as CSV");
            }
        }

        using var reader = Open(stream);
        var sheets = new List<(string, IEnumerable<TableRow>)>();
        do
        {
            sheets.Add((reader.Name, Rows(stream, path, sheets.Count)));
        }
        while (reader.NextResult());
        return sheets;
    });

    private static IEnumerable<TableRow> Rows(Stream stream, string path, int sheet)
    {
        using var reader = Guarded(path, () => Open(stream));
        for (int skipped = 0; skipped < sheet; skipped++)
        {
            Guarded(path, reader.NextResult);
        }

        for (long line = 1; Guarded(path, reader.Read); line++)
        {
            string[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(column => Text(reader.GetValue(column)))];
            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                yield return new TableRow(line, cells);
            }
        }
    }

    private static IExcelDataReader Open(Stream stream)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        stream.Position = 0;
        return ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
    }

    private static string Text(object? value) => value switch
    {
        double number when number != Math.Floor(number) => number.ToString("E16", CultureInfo.InvariantCulture),
        DateTime { Year: < 1905 } clock => $"{clock:HH:mm:ss.fff}",
        DateTime time => $"{time:yyyy-MM-dd'T'HH:mm:ss.FFF}".Replace("T00:00:00", time.TimeOfDay == TimeSpan.Zero ? "" : "T00:00:00"),
        TimeSpan span => $"{(long)span.TotalHours}:{span:mm\\:ss\\.fff}",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "",
    };

    /// <summary>The library reports a damaged workbook by whichever exception its parsers happen to meet.</summary>
    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException(path, $"not a readable xlsx or xls workbook: {error.Message}");
        }
    }
}
