using System.CommandLine;
using System.Text;
using Adcs.Ground.Input;
using Adcs.Simulation.Files;
using Adcs.Simulation.Scenarios;

namespace Adcs.Cli.Commands;

internal sealed class InitCommand : ISubcommand
{
    public Command Build(Terminal terminal)
    {
        var file = new Argument<string?>("FILE") { Description = "The file to write. The default is spacecraft.toml, or SCENARIO.toml with --from.", Arity = ArgumentArity.ZeroOrOne };
        var from = new Option<string>("--from") { Description = $"Copy a built-in scenario: {string.Join(", ", BuiltInScenarios.Names)}.", HelpName = "SCENARIO" };
        var command = new Command("init", "Write a commented spacecraft file with a new command key.") { file, from };
        command.SetAction(parsed =>
        {
            string? scenario = parsed.GetValue(from);
            string text = scenario is null ? SpacecraftTemplate.Spacecraft() : SpacecraftTemplate.Scenario(BuiltIn(scenario));
            string name = $"{scenario ?? "spacecraft"}.toml";
            string path = parsed.GetValue(file) is not { Length: > 0 } given ? name
                : Directory.Exists(given) || Path.EndsInDirectorySeparator(given) ? Path.Combine(given, name)
                : given;
            WriteNew(path, text);
            if (terminal.WantsJson(parsed))
            {
                terminal.WriteJson(new() { ["file"] = path });
            }
            else
            {
                terminal.Out.WriteLine($"Wrote {path}. It holds a secret command key, so keep it out of public repositories.");
                terminal.Out.WriteLine($"Enter your satellite's values, then fly it with: adcs sim {(path.Contains(' ') ? $"\"{path}\"" : path)}");
            }

            return ExitStatus.Done;
        });
        return command;
    }

    private static string BuiltIn(string name) => BuiltInScenarios.Text(name)
        ?? throw new InputException($"There is no built-in scenario {Excerpt.Of(name)}.{Spelling.Suggest(name, BuiltInScenarios.Names)} They are {string.Join(", ", BuiltInScenarios.Names)}.");

    private static void WriteNew(string path, string text)
    {
        if (Path.Exists(path))
        {
            throw new InputException(path, "it exists already, and may hold a command key that cannot be made again. Name another file");
        }

        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        using var stream = new FileStream(path, options);
        stream.Write(Encoding.UTF8.GetBytes(text));
    }
}
