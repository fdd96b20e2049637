using System.Text.RegularExpressions;
using Adcs.Ground.Fitting;
using Adcs.Ground.Input;
using Adcs.Ground.Orbits;

namespace Adcs.Ground.Logs;

/// <summary>The column of a table that holds the time, and how to turn its cells into seconds.</summary>
internal sealed partial class TimeColumn
{
    private const double DayS = 86400;

    private readonly Func<TableRow, double?> _read;

    private TimeColumn(ColumnName column, TimeKind kind, string form, Func<TableRow, double?> read)
    {
        Column = column;
        Kind = kind;
        Form = form;
        _read = read;
    }

    public ColumnName Column { get; }

    public TimeKind Kind { get; }

    public string Form { get; }

    /// <summary>The named column, or else the likeliest, preferring one with dates. Null if no column holds times.</summary>
    /// <param name="sample">The first rows of data.</param>
    /// <param name="rows">All rows, which are read only to settle the order of day and month.</param>
    public static TimeColumn? Find(Header header, IReadOnlyList<TableRow> sample, IEnumerable<TableRow> rows, LogOptions options, string file)
    {
        ColumnName? named = options.TimeColumn is { } name ? header.Named(name, "--time") : null;
        var candidates = named is null ? header.Columns.OrderBy(column => ArrivalName().IsMatch(column.Key)).ToList() : [named];
        TimeColumn? elapsed = null;
        foreach (var column in candidates)
        {
            bool timeLike = named is not null || TimeName().IsMatch(column.Key);
            var found = Dates(column, header, sample, () => options.DayFirst ?? IsDayFirst(column, rows, file))
                ?? ClockTimes(column, header, sample, named is not null)
                ?? (timeLike ? Numbers(column, sample) : null);
            if (found?.Kind == TimeKind.Utc)
            {
                return found;
            }

            elapsed ??= found;
        }

        return elapsed is null && named is not null
            ? throw new InputException(file, sample[0].Line, $"{Excerpt.Of(sample[0][named.Index])} in the column {Excerpt.Of(named.Heading)} is not a time")
            : elapsed;
    }

    /// <summary>Seconds from 2000 or from the log's own origin, or null. Call it on the rows in their order.</summary>
    public double? Read(TableRow row) => _read(row) is { } seconds && Math.Abs(seconds) < 1e10 ? seconds : null;

    private static bool Mostly(IReadOnlyList<TableRow> sample, ColumnName column, Func<string, bool> test)
    {
        string[] cells = [.. sample.Select(row => row[column.Index]).Where(cell => !NumberStyle.IsBlank(cell))];
        return 2 * cells.Count(test) > cells.Length;
    }

    private static bool IsDate(string cell) => (DateText.Parse(cell, true) ?? DateText.Parse(cell, false)) is not null;

    private static bool IsBareDate(string cell) => cell.Length <= 20 && !cell.Contains(':') && IsDate(cell) && (DateText.Parse(cell, true) ?? 0) % DayS == 0;

    private static TimeColumn? Dates(ColumnName column, Header header, IReadOnlyList<TableRow> sample, Func<bool> isDayFirst)
    {
        if (!Mostly(sample, column, IsDate))
        {
            return null;
        }

        ColumnName? clock = null;
        if (Mostly(sample, column, IsBareDate))
        {
            clock = header.Columns.FirstOrDefault(other => Mostly(sample, other, cell => DateText.Clock(cell) is not null));
            if (clock is null)
            {
                return null;
            }
        }

        bool dayFirst = sample.Any(row => DateText.DayAndMonth(row[column.Index]) is not null) && isDayFirst();
        return clock is null
            ? new(column, TimeKind.Utc, "dates, UTC unless they name a zone", row => DateText.Parse(row[column.Index], dayFirst))
            : new(column, TimeKind.Utc, $"dates with the UTC in {Excerpt.Of(clock.Heading)}", row => DateText.Parse(row[column.Index], dayFirst) + DateText.Clock(row[clock.Index])?.Seconds);
    }

    private static bool IsDayFirst(ColumnName column, IEnumerable<TableRow> rows, string file)
    {
        TableRow? doubtful = null;
        foreach (var row in rows)
        {
            if (DateText.DayAndMonth(row[column.Index]) is var (first, second, mark))
            {
                // Nobody writes the month first with dots.
                if (first > 12 || second > 12 || mark == '.')
                {
                    return second <= 12;
                }

                doubtful ??= first == second ? null : row;
            }
        }

        return doubtful is not { } example ? true : throw new InputException(file, example.Line,
            $"the date order of {Excerpt.Of(example[column.Index])} is ambiguous: day first or month first? Give --date-order dmy or --date-order mdy");
    }

    private static TimeColumn? ClockTimes(ColumnName column, Header header, IReadOnlyList<TableRow> sample, bool named)
    {
        if (!Mostly(sample, column, cell => DateText.Clock(cell) is not null))
        {
            return null;
        }

        if (named && header.Columns.FirstOrDefault(other => Mostly(sample, other, IsBareDate)) is { } dates)
        {
            throw header.Error($"{Excerpt.Of(column.Heading)} holds only the time of day; give --time {Excerpt.Of(dates.Heading)}, and the two are read together");
        }

        double previous = double.NaN;
        return new(column, TimeKind.Elapsed, "clock times without a date", row =>
        {
            if (DateText.Clock(row[column.Index]) is not var (seconds, period))
            {
                return null;
            }

            previous = seconds + (seconds < period && double.IsFinite(previous) ? period * Math.Round((previous - seconds) / period) : 0);
            return previous;
        });
    }

    private static TimeColumn? Numbers(ColumnName column, IReadOnlyList<TableRow> sample)
    {
        var style = NumberStyle.Detect([.. sample.Select(row => row[column.Index])]) ?? NumberStyle.Comma;
        double[] values = [.. sample.Select(row => style.Parse(row[column.Index])).OfType<double>()];
        if (values.Length == 0)
        {
            return null;
        }

        double typical = Robust.Median(values);
        double step = Robust.Median(values.Zip(values.Skip(1), (a, b) => Math.Abs(b - a)));
        var (form, unitS, originS) = Scale(column, typical, step);
        return new(column, originS is null ? TimeKind.Elapsed : TimeKind.Utc, form, row => style.Parse(row[column.Index]) * unitS + (originS ?? 0));
    }

    /// <summary>What a count of time means: its name, its unit, and the time of its zero in seconds from 2000.</summary>
    private static (string Form, double UnitS, double? OriginS) Scale(ColumnName column, double typical, double step)
    {
        double? stated = column.Words.Prepend(column.Unit.ToLowerInvariant()).Select(UnitSeconds).FirstOrDefault(unit => unit is not null);
        foreach (double unitS in stated is { } only ? [only] : new[] { 1, 1e-3, 1e-6, 1e-9 })
        {
            // From 1998 to 2103. Smaller counts are more likely the time since a reset.
            if (typical * unitS is > 9e8 and < 4.2e9)
            {
                return ("Unix time", unitS, MissionTime.FromUnixSeconds(0) / 1000.0);
            }
        }

        bool days = stated == DayS || (stated is null && (step < 0.005 || column.Key.Contains("jd")));
        return typical switch
        {
            > 2_440_000 and < 2_490_000 when days => ("Julian dates", DayS, -2_451_544.5 * DayS),
            > 30_000 and < 90_000 when days && (typical > 55_000 || column.Key.Contains("mjd")) => ("modified Julian dates", DayS, -51_544 * DayS),
            > 30_000 and < 90_000 when days => ("spreadsheet dates", DayS, -36_526 * DayS),
            _ => ($"elapsed time in units of {stated ?? 1:G} s", stated ?? 1, null),
        };
    }

    private static double? UnitSeconds(string unit) => unit switch
    {
        "s" or "sec" or "secs" or "seconds" => 1,
        "ms" or "msec" or "millis" or "milliseconds" => 1e-3,
        "us" or "µs" or "μs" or "usec" or "micros" or "microseconds" => 1e-6,
        "ns" or "nanoseconds" => 1e-9,
        "min" or "minutes" => 60,
        "h" or "hours" => 3600,
        "d" or "days" => DayS,
        _ => null,
    };

    [GeneratedRegex("time|stamp|utc|unix|epoch|date|elapsed|zeit|temps|tiempo|^(t|ts|m?jd|met|obt|secs?|seconds|ms|millis|micros)$")]
    private static partial Regex TimeName();

    /// <summary>The time at which the ground received a row is a last resort.</summary>
    [GeneratedRegex("rec(ei|v)|rx|arriv|ground|insert|creat")]
    private static partial Regex ArrivalName();
}
