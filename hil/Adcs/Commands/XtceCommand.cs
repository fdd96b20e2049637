using System.CommandLine;
using System.Text.Json.Nodes;
using Adcs.Ground.Input;
using Adcs.Ground.Link;
using Adcs.Ground.Reports;

namespace Adcs.Cli.Commands;

internal sealed class XtceCommand : ISubcommand
{
    private readonly Option<string> _name = new("--name")
    {
        Description = "The space system's name, which OpenC3 takes as the target's.",
        DefaultValueFactory = _ => "FlightAdcs",
    };

    private readonly Option<string> _out = new("--out") { Description = "Write this file instead of standard output.", HelpName = "FILE" };

    public Command Build(Terminal terminal)
    {
        var command = new Command("xtce", "Export the telemetry definitions as XTCE 1.2, for Yamcs or OpenC3.") { _name, _out };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        string name = parsed.GetValue(_name)!;
        if (name == "" || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-'))
        {
            throw new InputException($"--name takes letters, digits, _ and -, not {Excerpt.Of(name)}.");
        }

        var document = Xtce.Document(name);
        string text = $"{document.Declaration}\n{document}\n";
        string? path = parsed.GetValue(_out);
        if (path != null)
        {
            OutputFile.WriteText(path, text);
        }

        if (terminal.WantsJson(parsed))
        {
            terminal.WriteJson(path == null ? new JsonObject { ["xtce"] = text } : new JsonObject { ["file"] = path });
        }
        else
        {
            terminal.Out.Write(path == null ? text : $"Wrote {path}{Environment.NewLine}");
        }

        return ExitStatus.Done;
    }
}
