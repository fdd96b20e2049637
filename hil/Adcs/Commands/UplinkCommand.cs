using System.CommandLine;
using System.Text.Json.Nodes;
using Adcs.Ground.Input;
using Adcs.Ground.Link;
using Adcs.Ground.Reports;
using Adcs.Simulation.Scenarios;
using Adcs.Tables;
using FlightAdcs.Parameters;

namespace Adcs.Cli.Commands;

/// <summary><c>adcs command</c>.</summary>
internal sealed class UplinkCommand : ISubcommand
{
    private readonly Argument<string[]> _words = new("WORDS") { Description = $"One of: {CommandText.Usage}.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _spacecraft = new("--spacecraft") { Description = "The file whose link.key signs the command.", HelpName = "FILE" };
    private readonly Option<long?> _counter = new("--counter") { Description = "Must be above the last one used. The default is this computer's time, in hundredths of a second from 2000.", HelpName = "N" };
    private readonly Option<string> _out = new("--out") { Description = "Write the signed KISS bytes to this file.", HelpName = "FILE" };
    private readonly PortOptions _serial = new("Send it over this serial port and wait for the answer. Without it, the frames are printed in hex.");
    private readonly Option<double?> _timeout = new("--timeout") { Description = "Seconds to wait for each answer.", HelpName = "S", DefaultValueFactory = _ => 10 };
    private readonly Option<int> _tries = new("--tries") { Description = "How often to send a frame that gets no answer.", HelpName = "N", DefaultValueFactory = _ => 4 };
    private readonly Option<string> _record = new("--record") { Description = "Add the telemetry heard meanwhile to this file. For playback the default is out/playback.bin.", HelpName = "FILE" };

    public Command Build(Terminal terminal)
    {
        var command = new Command("command", "Sign a command for the satellite, and print, save or send it.")
        {
            _words, _spacecraft, _counter, _out, _serial.Port, _serial.Baud, _timeout, _tries, _record,
        };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static string Describe(Answer? answer)
    {
        string hint = answer?.Result == "old-counter" ? $" The last was {answer.LastCounter}; see --counter." : "";
        return answer == null
            ? "no answer. The command may or may not have arrived; repeating it with the same --counter is safe."
            : $"{answer.Result}{(answer.Culprit == null ? "" : $" ({answer.Culprit.Key})")}. {answer.Meaning}{hint}";
    }

    /// <summary>Waits for what a command asked to be sent, and describes it. Returns whether all of it came.</summary>
    private static bool Collect(CommandSender sender, SignedCommand command, string? recordPath, JsonObject json, List<string> lines)
    {
        if (command.Row == CommandTable.Get)
        {
            var wanted = CommandSender.Requested(command);
            bool whole = sender.ListenUntil(() => wanted.All(sender.Readings.Has));
            var read = sender.Readings.Whole.Where(item => wanted.Contains(item.Row)).ToList();
            json["parameters"] = new JsonObject(read.Select(item => KeyValuePair.Create(item.Row.Key, (JsonNode?)new JsonArray([.. item.Values]))));
            lines.AddRange(read.Select(item => $"{item.Row.Key} = {ParameterReadings.Text(item.Row, item.Values)}"));
            lines.AddRange(wanted.Where(row => !sender.Readings.Has(row)).Select(row => $"# {row.Key} did not arrive"));
            return whole;
        }

        if (command.Row == CommandTable.Playback && command.Argument.Any(value => value != 0))
        {
            bool ended = sender.ListenUntil(() => sender.PlaybackEnded);
            json["played_back"] = sender.PlayedBack;
            lines.Add($"{sender.PlayedBack} frames were played back into {recordPath}{(ended ? "" : ", and the end was not heard")}.");
            return ended;
        }

        return true;
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        string[] words = parsed.GetRequiredValue(_words);
        long counter = parsed.GetValue(_counter) ?? CommandEncoder.CounterAt(DateTime.UtcNow);
        if (counter is < 1 or > CommandEncoder.GreatestCounter)
        {
            throw new InputException($"--counter must be from 1 to {CommandEncoder.GreatestCounter}, not {counter}.");
        }

        string? spacecraft = parsed.GetValue(_spacecraft);
        var parameters = spacecraft == null ? new ParameterSet() : Scenario.Load(spacecraft).Parameters;
        var encoder = new CommandEncoder(parameters, counter);
        var command = encoder.Parse(words, DateTime.UtcNow);
        OutputFile.ProtectInputs(new[] { parsed.GetValue(_out), parsed.GetValue(_record) }.OfType<string>(), [spacecraft, .. words]);
        if (parameters.ValuesOf(ParameterTable.Find((int)Parameter.LinkKey)!).All(word => word == 0))
        {
            terminal.Warn("Signed with the public default key, which no flight image accepts. Name your file with --spacecraft.");
        }

        if (counter > CommandEncoder.CounterAt(DateTime.UtcNow.AddMinutes(1)))
        {
            terminal.Warn("This counter is ahead of the clock, so later commands will need --counter too.");
        }

        if (parsed.GetValue(_out) is { } path)
        {
            using var file = OutputFile.Create(path);
            file.Write(command.Line);
        }

        List<string> lines = [.. command.Packets.Select(packet => Convert.ToHexStringLower(KissFraming.Wrap(packet)))];
        var json = new JsonObject { ["command"] = command.Row.Name, ["counter"] = counter, ["frames"] = new JsonArray([.. lines]) };
        bool done = true;
        if (parsed.GetValue(_serial.Port) != null)
        {
            lines.Clear();

            // The time would be stale by the second try, so it is signed afresh.
            bool isNow = command.Row == CommandTable.Time && words[^1] == "now";
            done = Send(parsed, () => isNow ? encoder.Parse(words, DateTime.UtcNow) : command, json, lines);
        }

        if (terminal.WantsJson(parsed))
        {
            terminal.WriteJson(json);
        }
        else
        {
            lines.ForEach(terminal.Out.WriteLine);
        }

        return done ? ExitStatus.Done : ExitStatus.Failed;
    }

    private bool Send(ParseResult parsed, Func<SignedCommand> sign, JsonObject json, List<string> lines)
    {
        var patience = TimeSpan.FromSeconds(parsed.Within(_timeout, 0.01, 86400)!.Value);
        int tries = parsed.GetValue(_tries) is >= 1 and <= 1000 and int count ? count : throw new InputException("--tries must be from 1 to 1000.");
        var command = sign();
        string? recordPath = parsed.GetValue(_record) ?? (command.Row == CommandTable.Playback ? Path.Combine("out", "playback.bin") : null);
        using var cable = _serial.Open(parsed)!;
        using var record = recordPath == null ? Stream.Null : Recordings.Append(recordPath);
        var sender = new CommandSender(cable, patience, record);
        var answer = sender.Send(() => command = sign(), tries);
        json["counter"] = command.Counter;
        json["result"] = answer?.Result;
        lines.Add($"{command.Row.Name}, counter {command.Counter}: {Describe(answer)}");
        return answer is { IsDone: true } && Collect(sender, command, recordPath, json, lines);
    }
}
