using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Adcs.Ground.Input;
using Adcs.Ground.Reports;
using Adcs.Simulation.Cosim;
using Adcs.Simulation.Output;
using Adcs.Simulation.Scenarios;

namespace Adcs.Cli.Commands;

internal sealed class CosimCommand : ISubcommand
{
    private const int LongestLine = 1 << 16;

    private readonly Argument<string> _spacecraft = new("SPACECRAFT") { Description = "A spacecraft file, or a built-in scenario for its spacecraft." };
    private readonly Option<string[]> _set = new("--set") { Description = "Change one key, as mode.goal=spin. May be repeated.", HelpName = "KEY=VALUE" };
    private readonly Option<long> _seed = SharedOptions.Seed("The seed of the sensor noise and the timing jitter.");
    private readonly Option<string> _out = new("--out") { Description = $"Record {Recording.Telemetry} in this folder.", HelpName = "DIR" };

    public Command Build(Terminal terminal)
    {
        var command = new Command("cosim", "Let another simulator be the plant: one JSON line in on standard input, one out.") { _spacecraft, _set, _seed, _out };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    /// <summary>The next line, cut if it is too long, or null at the end.</summary>
    private static string? ReadLine(Stream input)
    {
        var line = new List<byte>();
        int value;
        while ((value = input.ReadByte()) is not (-1 or '\n') && line.Count <= LongestLine)
        {
            // Windows PowerShell writes UTF-16, in which every other byte of such a line is zero.
            if (value is not (0 or 0xFE or 0xFF))
            {
                line.Add((byte)value);
            }
        }

        return value == -1 && line.Count == 0 ? null : Encoding.UTF8.GetString([.. line]).TrimStart('\uFEFF');
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        var spacecraft = Scenario.Load(parsed.GetRequiredValue(_spacecraft), parsed.GetValue(_set) ?? []);
        string? path = parsed.GetValue(_out) is { } folder ? Path.Combine(folder, Recording.Telemetry) : null;
        using var recording = path == null ? Stream.Null : OutputFile.Create(path);
        using var session = new CosimSession(spacecraft, parsed.GetValue(_seed), recording, terminal.Warn);
        var input = new BufferedStream(terminal.In);
        for (long number = 1; ReadLine(input) is { } line; number++)
        {
            try
            {
                if (!string.IsNullOrWhiteSpace(line))
                {
                    var reply = line.Length <= LongestLine ? session.Answer(line) : throw new InputException($"a line may have at most {LongestLine} characters.");
                    terminal.Out.WriteLine(reply.ToJsonString());
                    terminal.Out.Flush();
                }
            }
            catch (InputException error)
            {
                // The plant is waiting for a line, and may not be reading standard error.
                terminal.Out.WriteLine(new JsonObject { ["error"] = error.Message }.ToJsonString());
                throw new InputException("standard input", number, error.Message);
            }
        }

        return ExitStatus.Done;
    }
}
