using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Adcs.Firmware;
using Adcs.Firmware.Building;
using Adcs.Firmware.Images;
using Adcs.Firmware.Tools;
using Adcs.Ground.Input;
using Adcs.Ground.Reports;
using Adcs.Simulation.Scenarios;
using Adcs.Tables.Nano;

namespace Adcs.Cli.Commands;

internal sealed class ImageCommand : ISubcommand
{
    private readonly Argument<string> _spacecraft = new("SPACECRAFT") { Description = "A spacecraft file. Its parameters become the firmware's defaults." };
    private readonly Option<string> _board = new("--board") { Description = "The board to build for." };
    private readonly Option<bool> _bench = new("--bench") { Description = "Build the bench image, which takes its readings from `adcs bench`. Never fly it." };
    private readonly Option<bool> _sourceOnly = new("--source-only") { Description = $"Write only {NanoProject.SpacecraftSource}, for a build of FlightAdcs.sln. Needs no toolchain." };
    private readonly Option<string> _out = new("--out") { Description = "The folder to write to. The default is out/NAME.", HelpName = "DIR" };

    public Command Build(Terminal terminal)
    {
        _board.AcceptOnlyFromAmong([.. Board.All.Select(board => board.Name)]);
        var command = new Command("image", "Build a spacecraft's firmware image, and print the command that flashes it.") { _spacecraft, _board, _bench, _sourceOnly, _out };
        command.SetAction(parsed =>
        {
            try
            {
                return Run(parsed, terminal);
            }
            catch (FirmwareException error)
            {
                terminal.Error.WriteLine($"adcs: {error.Message}");
                return ExitStatus.Failed;
            }
        });
        return command;
    }

    /// <summary>The image and the source both hold the command key, so only their owner may read them.</summary>
    private static void WriteSecret(string path, byte[] bytes, Scenario spacecraft)
    {
        OutputFile.ProtectInputs([path], [.. spacecraft.InputFiles]);
        using var file = OutputFile.Create(path);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(file.SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }

        file.Write(bytes);
    }

    private static int Print(ParseResult parsed, Terminal terminal, JsonObject json, params string[] lines)
    {
        if (terminal.WantsJson(parsed))
        {
            terminal.WriteJson(json);
        }
        else
        {
            Array.ForEach(lines, terminal.Out.WriteLine);
        }

        return ExitStatus.Done;
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        string name = parsed.GetRequiredValue(_spacecraft);
        bool bench = parsed.GetValue(_bench);
        var spacecraft = Scenario.Load(name);
        spacecraft.Warnings.ForEach(terminal.Warn);
        if (!bench && SpacecraftSource.HasDefaultKey(spacecraft.Parameters))
        {
            throw new InputException(name, "link.key is the default, which anybody could use to command the satellite. `adcs init` writes a file with a new key; --bench builds without one");
        }

        string folder = parsed.GetValue(_out) ?? Path.Combine("out", spacecraft.Name);
        if (parsed.GetValue(_sourceOnly))
        {
            string source = Path.Combine(folder, NanoProject.SpacecraftSource);
            WriteSecret(source, Encoding.UTF8.GetBytes(SpacecraftSource.Of(spacecraft.Parameters)), spacecraft);
            return Print(parsed, terminal, new() { ["file"] = source }, $"Wrote {source}. FlightAdcs.sln takes it from FlightAdcs/Boards.");
        }

        var board = Board.Named(parsed.GetValue(_board) ?? throw new InputException($"Name the board with --board: {string.Join(", ", Board.All.Select(board => board.Name))}."));
        using var sources = new CarriedSources();
        using var builder = new NanoBuilder(sources.Root, Toolchain.Configured.Require(board.Project));
        byte[] image = board.Fit(BoardImage.Build(builder, board, spacecraft.Parameters, bench).Image());
        string path = Path.Combine(folder, $"{board.Name}-{(bench ? "bench" : "flight")}.bin");
        WriteSecret(path, image, spacecraft);
        return Print(
            parsed,
            terminal,
            new() { ["file"] = path, ["bytes"] = image.Length, ["firmware_command"] = board.FirmwareCommand, ["deploy_command"] = board.DeployCommand(path) },
            $"Wrote {path} ({image.Length} bytes). It holds the command key.",
            "Once, on a new board:",
            $"  {board.FirmwareCommand}",
            "Then:",
            $"  {board.DeployCommand(path)}");
    }
}
