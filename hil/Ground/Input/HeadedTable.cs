using System.Text;

namespace Adcs.Ground.Input;

/// <summary>
/// A small table of reference data (element sets, stars) whose header is known by its column names.
/// Whichever separator makes the header recognisable is the separator, and rows above it are titles.
/// </summary>
internal sealed class HeadedTable
{
    private const int MostTitleRows = 100;

    private readonly IReadOnlyList<string> _lines;
    private readonly int _headerIndex;
    private readonly char _separator;

    private HeadedTable(IReadOnlyList<string> lines, int headerIndex, char separator)
    {
        _lines = lines;
        _headerIndex = headerIndex;
        _separator = separator;
        Header = Split(lines[headerIndex], separator);
    }

    public string[] Header { get; }

    /// <summary>The table under the first row that <paramref name="isHeader"/> accepts, or null.</summary>
    public static HeadedTable? Find(IReadOnlyList<string> lines, Func<string[], bool> isHeader) =>
        Enumerable.Range(0, Math.Min(lines.Count, MostTitleRows))
            .SelectMany(index => ",;\t| ".Select(separator => new HeadedTable(lines, index, separator)))
            .FirstOrDefault(table => isHeader(table.Header));

    /// <summary>The rows with their line numbers, without blank rows, comments and repeats of the header.</summary>
    public IEnumerable<(int Line, string[] Cells)> Rows()
    {
        for (int index = _headerIndex + 1; index < _lines.Count; index++)
        {
            string[] cells = Split(_lines[index], _separator);
            if (cells.Any(cell => cell.Length > 0) && !cells[0].StartsWith('#') && !cells.SequenceEqual(Header))
            {
                yield return (index + 1, cells);
            }
        }
    }

    private static string[] Split(string line, char separator)
    {
        var cells = new List<string>();
        var cell = new StringBuilder();
        bool quoted = false;
        for (int i = 0; i < line.Length; i++)
        {
            char c = line[i];
            if (c == '"' && quoted && i + 1 < line.Length && line[i + 1] == '"')
            {
                cell.Append(line[++i]);
            }
            else if (c == '"' && (quoted || cell.Length == 0))
            {
                quoted = !quoted;
            }
            else if (c == separator && !quoted)
            {
                cells.Add(cell.ToString().Trim());
                cell.Clear();
            }
            else if (c != ' ' || cell.Length > 0)
            {
                cell.Append(c);
            }
        }

        cells.Add(cell.ToString().Trim());
        return separator == ' ' ? [.. cells.Where(text => text.Length > 0)] : [.. cells];
    }
}
