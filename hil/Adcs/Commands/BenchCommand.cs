using System.CommandLine;
using System.Text.Json.Nodes;
using Adcs.Ground.Input;
using Adcs.Ground.Reports;
using Adcs.Simulation.Bench;
using Adcs.Simulation.Campaigns;
using Adcs.Simulation.Files;
using Adcs.Simulation.Output;
using Adcs.Simulation.Scenarios;
using Adcs.Tables;
using FlightAdcs.Parameters;

namespace Adcs.Cli.Commands;

internal sealed class BenchCommand : ISubcommand
{
    private readonly Argument<string?> _scenario = new("SCENARIO")
    {
        Description = "A built-in scenario, or a scenario or spacecraft file. With --check it may be left out, and the image's own parameters are used.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly PortOptions _serial = new("The serial port of a board that runs a bench image.");
    private readonly Option<bool> _check = new("--check") { Description = "Fly nothing, but check the real sensors and coils." };
    private readonly Option<bool> _realTime = new("--real-time") { Description = "Let the board keep real time. By default it skips its waits, in lockstep with the simulator." };
    private readonly Option<long> _seed = SharedOptions.Seed("The seed of the simulated satellite.");
    private readonly Option<string[]> _set = new("--set") { Description = "Change one key, as run.duration_s=600. May be repeated.", HelpName = "KEY=VALUE" };
    private readonly Option<string> _spacecraft = new("--spacecraft") { Description = "Fly the scenario with the satellite of this file.", HelpName = "FILE" };
    private readonly Option<double?> _timeout = new("--timeout") { Description = "Seconds for which the board may be silent.", HelpName = "S", DefaultValueFactory = _ => 10 };
    private readonly Option<string> _out = SharedOptions.OutFolder("bench");

    public Command Build(Terminal terminal)
    {
        var command = new Command("bench", "Close the loop with a flashed board, or check its sensors and coils.")
        {
            _scenario, _serial.Port, _serial.Baud, _check, _realTime, _seed, _set, _spacecraft, _timeout, _out,
        };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static int Check(ParseResult parsed, Terminal terminal, BoardLink link, Scenario? scenario)
    {
        var builtIn = link.ExchangeParameters(scenario?.Parameters);
        var checklist = new Checklist(link, scenario?.Parameters ?? builtIn);
        var checks = new List<Check>();
        try
        {
            checks.AddRange(checklist.Run());
        }
        catch (BoardLostException lost)
        {
            checks.Add(new("board", false, $"{lost.Message}; a coil that resets it draws more than the supply gives"));
        }

        bool passed = checks.All(check => check.Passed);
        var response = ParameterTable.Find((int)Parameter.CoilsResponse)!;
        if (terminal.WantsJson(parsed))
        {
            terminal.WriteJson(new()
            {
                ["passed"] = passed,
                ["checks"] = new JsonArray([.. checks.Select(check => new JsonObject { ["name"] = check.Name, ["passed"] = check.Passed, ["finding"] = check.Finding })]),
                ["response_uT"] = passed ? new JsonArray([.. checklist.ResponseMicrotesla]) : null,
            });
        }
        else
        {
            terminal.WriteTable(["Check", "Result", "Finding"], checks.Select(check => new[] { check.Name, check.Passed ? "ok" : "FAILED", check.Finding }));
            terminal.Out.WriteLine(passed
                ? $"For the flight self-test, put this under [coils] in the spacecraft file:\nresponse_uT = {response.ToToml(checklist.ResponseMicrotesla)}"
                : $"{checks.Count(check => !check.Passed)} of {checks.Count} checks failed.");
            terminal.Out.WriteLine("This cannot tell which way an axis points. Check each sign by hand, as docs/boards.md describes.");
        }

        return passed ? ExitStatus.Done : ExitStatus.Failed;
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        string port = parsed.GetValue(_serial.Port) ?? throw new InputException("Name the board's serial port with --port.");
        string? name = parsed.GetValue(_scenario), spacecraft = parsed.GetValue(_spacecraft);
        string[] overrides = parsed.GetValue(_set) ?? [];
        bool checking = parsed.GetValue(_check);
        if ((name ?? spacecraft) == null && (!checking || overrides.Length > 0))
        {
            throw new InputException($"Name a scenario: a file, or one of {string.Join(", ", BuiltInScenarios.Names)}.");
        }

        var scenario = (name ?? spacecraft) is { } source ? ScenarioLoader.Load(source, name == null ? null : spacecraft, overrides.Select(TomlFile.ParseAssignment)) : null;
        var patience = TimeSpan.FromSeconds(parsed.Within(_timeout, 0.1, 100)!.Value);
        using var stop = new Interruption();
        using var cable = _serial.Open(parsed)!;
        var link = new BoardLink(cable, patience) { Stop = stop.Token };
        link.Greet(port);
        try
        {
            return checking ? Check(parsed, terminal, link, scenario) : Fly(parsed, terminal, link, scenario!);
        }
        catch (BoardLostException lost)
        {
            throw new InputException(port, $"nothing was run: {lost.Message}");
        }
    }

    private int Fly(ParseResult parsed, Terminal terminal, BoardLink link, Scenario scenario)
    {
        string folder = parsed.GetValue(_out) ?? Path.Combine("out", "bench");
        string summaryPath = Path.Combine(folder, SummaryFile.Name), reportPath = Path.Combine(folder, SimulationReport.Name);
        OutputFile.ProtectInputs([summaryPath, reportPath, .. Recording.FileNames.Select(file => Path.Combine(folder, file))], [.. scenario.InputFiles]);
        scenario.Warnings.AddRange(BenchRun.Prepare(scenario, link));
        scenario.Warnings.ForEach(terminal.Warn);
        bool realTime = parsed.GetValue(_realTime);
        var recording = new Recording(folder);
        BenchRun run;
        using (recording)
        {
            run = BenchRun.Fly(scenario, parsed.GetValue(_seed), link, realTime, recording, terminal.Progress($"Flying {scenario.Name} on the board"));
        }

        using (var file = OutputFile.Create(summaryPath))
        {
            SummaryFile.Write(run.Summary, file);
        }

        run.Report(recording).Save(reportPath);
        string? failure = run.Stopped ?? (realTime && !run.Times.KeptRealTime ? "The board and the cable could not keep real time. The figures still hold." : null);
        if (failure != null)
        {
            terminal.Warn(failure);
        }

        if (terminal.WantsJson(parsed))
        {
            var json = JsonNode.Parse(File.ReadAllText(summaryPath))!.AsObject();
            var board = json["board"] = run.Times.ToJson();
            board["repeats"] = run.Repeats;
            board["stopped"] = run.Stopped;
            terminal.WriteJson(json);
        }
        else
        {
            SimCommand.Print(terminal, run.Summary);
            terminal.WriteTable(["The board", ""], run.Rows().Append(["Report", reportPath]));
        }

        return failure == null && run.Summary.Passed ? ExitStatus.Done : ExitStatus.Failed;
    }
}
