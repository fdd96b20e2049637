using Adcs.Ground.Input;
using Adcs.Ground.Link;

namespace Adcs.Ground.Logs;

/// <summary>Reads a log of any kind: a recording of the downlink, a text table or a workbook. The content decides, not the name.</summary>
internal static class LogFile
{
    public const long MaxBytes = 2048 * InputFile.Megabyte;

    /// <summary>Two months at 1 Hz, which takes about a gigabyte to analyse.</summary>
    public const int MostReadings = 5_000_000;

    /// <summary>The readings in order of time. Their field is still in the file's unit.</summary>
    public static SensorLog Read(string path, LogOptions options)
    {
        var log = TimeRepair.Apply(Dated(ReadAsItIs(path, options), options));
        return Cut(options.PicturesPath is { } pictures ? WithPictures(log, pictures, options) : log, options);
    }

    /// <summary>Adds a reading, or refuses the file if it has too many.</summary>
    public static void Add(List<Reading> readings, Reading reading, string path)
    {
        if (readings.Count == MostReadings)
        {
            throw new InputException(path, $"more than the limit of {MostReadings} readings; split the log");
        }

        readings.Add(reading);
    }

    private static SensorLog ReadAsItIs(string path, LogOptions options)
    {
        using var stream = InputFile.Open(path, MaxBytes);
        byte[] head = InputFile.Head(stream, 1 << 16);
        using var start = new MemoryStream(head);
        return Workbook.Recognises(head) ? FromWorkbook(stream, path, options)
            : TelemetryDecoder.Read(start).Any() || TextEncoding.Detect(head) is null ? RecordingLog.Read(stream, path, options)
            : new TableLog(path, DelimitedText.Rows(stream, path), options).Read();
    }

    private static SensorLog WithPictures(SensorLog log, string path, LogOptions options)
    {
        var table = ReadAsItIs(path, new LogOptions { DayFirst = options.DayFirst, HoldsPictures = true });
        var pictures = table.Readings.Where(reading => reading.Extras is { BodyFromInertial: not null } or { Nadir: not null })
            .Select(reading => new Reading(reading.TimeS + options.ShiftS, null, new Extras { BodyFromInertial = reading.Extras!.BodyFromInertial, Nadir = reading.Extras.Nadir }))
            .Where(reading => log.Readings.Count > 0 && reading.TimeS >= log.Readings[0].TimeS && reading.TimeS <= log.Readings[^1].TimeS).ToList();
        if (table.Times != TimeKind.Utc || pictures.Count == 0)
        {
            throw new InputException(path, $"none of its pictures has a date within the log {log.Name}");
        }

        var merged = log.Readings.Concat(pictures).OrderBy(reading => reading.TimeS).ToList();
        TimeRepair.MergeNeighbours(merged);
        return log with { Readings = merged, Notes = [.. log.Notes, $"Pictures: {pictures.Count} from {Path.GetFileName(path)}."], Warnings = [.. log.Warnings, .. table.Warnings] };
    }

    private static SensorLog FromWorkbook(Stream stream, string path, LogOptions options)
    {
        var sheets = Workbook.Sheets(stream, path);
        var tables = new List<(string Sheet, TableLog Table)>();
        var errors = new List<(int Rows, InputException Error)>();
        foreach (var (name, rows) in sheets.Where(sheet => options.Sheet is null || sheet.Name == options.Sheet))
        {
            try
            {
                tables.Add((name, new TableLog(sheets.Count > 1 ? $"{path}, sheet {Excerpt.Of(name)}" : path, rows, options)));
            }
            catch (InputException error)
            {
                errors.Add((rows.Take(TableLog.HeadRows).Count(), error));
            }
        }

        if (tables.Count == 0)
        {
            // The longest sheet is the one that was meant to hold the readings.
            throw errors.Count > 0 ? errors.MaxBy(error => error.Rows).Error
                : new InputException(path, $"no such sheet; it has {string.Join(", ", sheets.Select(sheet => Excerpt.Of(sheet.Name)))}");
        }

        var log = tables[0].Table.Read();
        return tables.Count == 1 ? log
            : log with { Warnings = [$"{tables.Count} sheets hold readings. {Excerpt.Of(tables[0].Sheet)} was read; --sheet chooses another.", .. log.Warnings] };
    }

    private static SensorLog Dated(SensorLog log, LogOptions options)
    {
        if (options.StartS is not null && log.Times != TimeKind.Elapsed)
        {
            throw new InputException(log.Name, $"--start is for a log of elapsed times, and this one has {(log.Times == TimeKind.Utc ? "dates; --shift corrects them" : "no times")}");
        }

        double shiftS = options.ShiftS + (options.StartS ?? 0);
        return log with
        {
            Times = options.StartS is null ? log.Times : TimeKind.Utc,
            Coils = log.Coils.Later(shiftS),
            Readings = shiftS == 0 ? log.Readings : [.. log.Readings.Select(reading => reading with { TimeS = reading.TimeS + shiftS })],
        };
    }

    private static SensorLog Cut(SensorLog log, LogOptions options)
    {
        if (log.Readings.Count == 0 || (options.FromS <= 0 && options.ToS >= log.SpanS))
        {
            return log;
        }

        double firstS = log.Readings[0].TimeS;
        return log with { Readings = [.. log.Readings.Where(reading => reading.TimeS - firstS >= options.FromS && reading.TimeS - firstS <= options.ToS)] };
    }
}
