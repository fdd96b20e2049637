using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Spectre.Console;

namespace Adcs.Cli;

/// <summary>Where a command talks to its user: results on standard output, progress and warnings on standard error.</summary>
internal sealed class Terminal(Stream input, TextWriter output, TextWriter error, bool interactive)
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public Stream In => input;

    public TextWriter Out => output;

    public TextWriter Error => error;

    public Option<bool> JsonOption { get; } = new("--json") { Description = "Print the result as one JSON object.", Recursive = true };

    public bool WantsJson(ParseResult parsed) => parsed.GetValue(JsonOption);

    public void WriteJson(JsonObject result) => output.WriteLine(result.ToJsonString(Indented));

    public void Warn(string message) => error.WriteLine($"warning: {message}");

    /// <summary>Prints a table. Cells are plain text, never markup.</summary>
    public void WriteTable(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (string heading in headings)
        {
            table.AddColumn(new TableColumn(new Text(heading)));
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(output), Ansi = AnsiSupport.No, ColorSystem = ColorSystemSupport.NoColors });
        console.Profile.Width = 140;
        console.Write(table);
    }

    /// <summary>A reporter for fractions from 0 to 1, safe on any thread: one line redrawn on a terminal, a line a tenth elsewhere.</summary>
    public Action<double> Progress(string label)
    {
        var gate = new Lock();
        int shown = 0;
        return fraction =>
        {
            int percent = (int)(100 * Math.Clamp(fraction, 0, 1));
            percent -= interactive ? 0 : percent % 10;
            lock (gate)
            {
                if (percent > shown)
                {
                    shown = percent;
                    error.Write(interactive ? $"\r{label} {percent} %" : $"{label} {percent} %");
                    error.Write(interactive && percent < 100 ? "" : Environment.NewLine);
                }
            }
        };
    }
}
