using Adcs.Ground.Input;

namespace Adcs.Ground.Logs;

/// <summary>Finds where the titles of a table end: its row of headings, a row of units under them, and its first data.</summary>
internal static class TableHead
{
    /// <summary>Wider tables and longer headings than these are not telemetry, and would be slow to search.</summary>
    private const int MostColumns = 2000, LongestHeading = 200;

    public static (Header Header, ColumnName?[] Field, TableRow[] Data) Find(string file, TableRow[] head, LogOptions options)
    {
        string? fieldColumns = options.FieldColumns;
        if (head.Length == 0)
        {
            throw new InputException(file, "the table is empty");
        }

        // Titles may hold numbers too, but seldom in as many cells as the data do.
        int[] counts = [.. head.Select(row => row.Cells.Count(NumberStyle.IsNumber))];
        int usual = counts.Where(count => count >= 2).CountBy(count => count).OrderByDescending(group => group.Value).FirstOrDefault().Key;
        int full = Array.FindIndex(counts, count => count >= Math.Max(usual, 2));
        if (full < 0)
        {
            throw new InputException(file, head[^1].Line, "no row up to here holds readings: expected a time and two or three numbers in each row");
        }

        Header? nearest = null;
        for (int at = full - 1; at >= 0; at--)
        {
            if (counts[at] >= 2 || head[at].Cells.Count(cell => cell.Length > 0) < 2)
            {
                continue;
            }

            bool unitsBelow = at + 1 < full && counts[at + 1] == 0;
            var header = Headings(file, head[at], unitsBelow ? head[at + 1] : null, head[full]);
            if ((options.HoldsPictures ? header.Quaternion("star") ?? header.Quaternion("starj2000") ?? header.Nadir() : FieldIn(header, fieldColumns)) is { } field)
            {
                return (header, field, [.. head.Skip(at + 1).SkipWhile(row => !row.Cells.Any(NumberStyle.IsNumber))]);
            }

            nearest = nearest is null || header.Columns.Count >= nearest.Columns.Count ? header : nearest;
        }

        if (options.HoldsPictures)
        {
            throw new InputException(file, "expected the columns star_qw to star_qz, star_j2000_qw to star_j2000_qz, or nadir_x to nadir_z");
        }

        bool headed = nearest is not null && nearest.Columns.Count >= usual;
        var columns = headed ? nearest! : Numbered(file, head[full]);
        var found = fieldColumns is not null ? columns.NamedTriple(fieldColumns, "--mag") : columns.FieldCandidates().FirstOrDefault();
        return (columns, found ?? throw columns.Error($"cannot tell which columns hold the magnetometer; name them with --mag X,Y,Z ({columns.Listing()})"), head[full..]);
    }

    public static string Names(ColumnName?[] columns) => string.Join(", ", columns.Select(column => column is null ? "none" : Excerpt.Of(column.Heading)));

    private static ColumnName?[]? FieldIn(Header header, string? fieldColumns)
    {
        if (fieldColumns is not null)
        {
            // Numbers fit any row, so they are left to the widest one.
            string[] names = [.. fieldColumns.Split(',', StringSplitOptions.TrimEntries).Where(name => name is not ("" or "-"))];
            return names.All(name => !int.TryParse(name, out _) && header.Find(name) is not null) ? header.NamedTriple(fieldColumns, "--mag") : null;
        }

        var candidates = header.FieldCandidates();
        return candidates.Count <= 1 ? candidates.FirstOrDefault()
            : throw header.Error($"the magnetometer could be {Names(candidates[0])} or {Names(candidates[1])}; choose with --mag X,Y,Z");
    }

    private static Header Headings(string file, TableRow row, TableRow? units, TableRow data)
    {
        if (row.Cells.Length > MostColumns)
        {
            throw new InputException(file, row.Line, $"more than the limit of {MostColumns} columns");
        }

        // Where spaces separate the cells, one heading can stand over a date and its time of day.
        var cells = row.Cells.Select(cell => cell.Length > LongestHeading ? cell[..LongestHeading] : cell).ToList();
        int clock = Array.FindIndex(data.Cells, cell => DateText.Clock(cell) is not null);
        if (data.Cells.Length == cells.Count + 1 && clock > 0 && DateText.Parse(data[clock - 1], dayFirst: true) is not null)
        {
            cells.Insert(clock, "time of day");
        }

        return new Header(file, row.Line, [.. cells.Select((cell, index) => new ColumnName(index, cell, units?[index] ?? ""))]);
    }

    /// <summary>Without headings, three columns are X, Y and Z, and four have the time in front.</summary>
    private static Header Numbered(string file, TableRow row)
    {
        string[] names = row.Cells.Length switch
        {
            3 => ["x", "y", "z"],
            4 => ["time", "x", "y", "z"],
            _ => [.. Enumerable.Range(1, Math.Min(row.Cells.Length, MostColumns)).Select(number => $"{number}")],
        };
        return new Header(file, row.Line, [.. names.Select((name, index) => new ColumnName(index, name))]);
    }
}
