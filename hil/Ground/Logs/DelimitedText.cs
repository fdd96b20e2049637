using System.Text;
using Adcs.Ground.Input;

namespace Adcs.Ground.Logs;

/// <summary>The trimmed cells of one row of a table, with the line on which it starts.</summary>
internal readonly record struct TableRow(long Line, string[] Cells)
{
    /// <summary>A cell, which is empty beyond the end of a short row.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>Splits text into cells at tabs, semicolons, bars, commas or runs of spaces, whichever yields the most numbers.</summary>
internal static class DelimitedText
{
    /// <summary>A quoted cell may hold line breaks, but a quote that stays open for this many lines is a mistake.</summary>
    private const int MostLinesInARow = 50;

    /// <summary>The rows that are not blank. They can be enumerated more than once, one pass at a time.</summary>
    public static IEnumerable<TableRow> Rows(Stream stream, string name)
    {
        string[] sample = [.. TextFile.ReadLines(stream, name).Where(line => line.Length is > 0 and < 20_000).Take(TableLog.HeadRows)];
        char separator = "\t;|, ".MaxBy(candidate => sample.Sum(line => Split(line, candidate, out _).Count(NumberStyle.IsNumber)));
        return Rows(TextFile.ReadLines(stream, name), separator, name);
    }

    private static IEnumerable<TableRow> Rows(IEnumerable<string> lines, char separator, string name)
    {
        long number = 0;
        int joined = 0;
        string pending = "";
        foreach (string line in lines)
        {
            number++;
            string text = joined == 0 ? line : pending + " " + line;
            string[] cells = Split(text.TrimStart('#'), separator, out bool open);
            if (open)
            {
                pending = text;
                if (++joined < MostLinesInARow)
                {
                    continue;
                }

                break;
            }

            if (Array.Exists(cells, cell => cell.Length > 0) && !(text[0] == '#' && cells.Any(NumberStyle.IsNumber)))
            {
                yield return new TableRow(number - joined, cells);
            }

            joined = 0;
        }

        if (joined > 0)
        {
            throw new InputException(name, number - joined + 1, "a quotation mark is never closed");
        }
    }

    private static string[] Split(string line, char separator, out bool open)
    {
        open = false;
        string[] cells = line.Contains('"') ? SplitQuoted(line, separator, out open) : line.Split(separator, StringSplitOptions.TrimEntries);
        return separator == ' ' ? JoinWords(cells) : cells;
    }

    private static string[] SplitQuoted(string line, char separator, out bool open)
    {
        var cells = new List<string>();
        var cell = new StringBuilder();
        open = false;
        for (int i = 0; i < line.Length; i++)
        {
            char c = line[i];
            if (c == '"' && open)
            {
                open = i + 1 < line.Length && line[i + 1] == '"';
                cell.Append('"', open ? 1 : 0);
                i += open ? 1 : 0;
            }
            else if (c == '"' && cell.Length < 20 && cell.ToString().Trim() is "" or "=")
            {
                open = true;
                cell.Clear();
            }
            else if (c == separator && !open)
            {
                cells.Add(cell.ToString().Trim());
                cell.Clear();
            }
            else
            {
                cell.Append(c);
            }
        }

        cells.Add(cell.ToString().Trim());
        return [.. cells];
    }

    /// <summary>Between spaces, a unit in brackets belongs to the name before it.</summary>
    private static string[] JoinWords(string[] words)
    {
        var cells = new List<string>();
        foreach (string word in words.Where(word => word.Length > 0))
        {
            if (word[0] is '(' or '[' && cells.Count > 0 && !NumberStyle.IsNumber(word))
            {
                cells[^1] += " " + word;
            }
            else
            {
                cells.Add(word);
            }
        }

        return [.. cells];
    }
}
