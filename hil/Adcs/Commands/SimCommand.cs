using System.CommandLine;
using Adcs.Ground.Input;
using Adcs.Ground.Reports;
using Adcs.Simulation.Campaigns;
using Adcs.Simulation.Files;
using Adcs.Simulation.Output;
using Adcs.Simulation.Scenarios;

namespace Adcs.Cli.Commands;

internal sealed class SimCommand : ISubcommand
{
    private const long LargestSeed = 1_000_000_000_000_000;

    private readonly Argument<string?> _scenario = new("SCENARIO")
    {
        Description = $"A spacecraft or scenario file, or one of: {string.Join(", ", BuiltInScenarios.Names)}.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<long> _seed = SharedOptions.Seed("The first seed.");
    private readonly Option<int> _runs = new("--runs") { Description = "How many consecutive seeds to fly. The first is recorded.", HelpName = "N", DefaultValueFactory = _ => 1 };
    private readonly Option<int?> _threads = new("--threads") { Description = "How many runs to fly at once. The default is one for each core.", HelpName = "N" };
    private readonly Option<string[]> _set = new("--set") { Description = "Change one key, as spin.rate_deg_s=100. May be repeated.", HelpName = "KEY=VALUE" };
    private readonly Option<string> _spacecraft = new("--spacecraft") { Description = "Fly the scenario with the satellite of this file.", HelpName = "FILE" };
    private readonly Option<string> _orbit = new("--orbit") { Description = "Fly the orbit of this TLE or OMM file.", HelpName = "FILE" };
    private readonly Option<string> _id = new("--id") { Description = "The catalogue number or name, if that file holds several objects.", HelpName = "N" };
    private readonly Option<string> _model = new("--model") { Description = "Take the true field from this WMM .COF file or IGRF table.", HelpName = "FILE" };
    private readonly Option<string> _out = SharedOptions.OutFolder("SCENARIO");
    private readonly Option<string[]> _merge = new("--merge")
    {
        Description = "Fly nothing, but pool these output folders or summary.json files into one report.",
        HelpName = "DIR",
        AllowMultipleArgumentsPerToken = true,
    };

    public Command Build(Terminal terminal)
    {
        var command = new Command("sim", "Fly the flight code in the simulator, and judge it against the scenario's requirements.")
        {
            _scenario, _seed, _runs, _threads, _set, _spacecraft, _orbit, _id, _model, _out, _merge,
        };
        command.SetAction(parsed => parsed.GetValue(_merge) is { Length: > 0 } parts ? Merge(parsed, terminal, parts) : Fly(parsed, terminal));
        return command;
    }

    internal static void Print(Terminal terminal, Summary summary)
    {
        terminal.Out.WriteLine($"{Excerpt.Printable(summary.Title)} ({summary.SeedsText}; {summary.SimulatedS:0} s simulated)");
        if (summary.Runs.Count > 1)
        {
            terminal.WriteTable(Summary.DistributionHeadings, summary.Distributions.Select(summary.Cells));
        }
        else
        {
            var others = summary.Distributions.Where(spread => !summary.IsRequired(spread.Figure));
            terminal.WriteTable(["Figure", "Result"], others.Select(spread => new[] { spread.Figure.Name, Summary.Format(spread.Best) }));
        }

        if (summary.Outcomes.Count > 0)
        {
            terminal.WriteTable(Summary.OutcomeHeadings, summary.Outcomes.Select(Summary.Cells));
        }
    }

    private static long Within(long value, Option option, long least, long most) =>
        least <= value && value <= most ? value : throw new InputException($"{option.Name} must be from {least} to {most}, not {value}.");

    private static int Finish(ParseResult parsed, Terminal terminal, Summary summary, Recording? recording, string folder)
    {
        string summaryPath = Path.Combine(folder, SummaryFile.Name), reportPath = Path.Combine(folder, SimulationReport.Name);
        using (var file = OutputFile.Create(summaryPath))
        {
            SummaryFile.Write(summary, file);
        }

        SimulationReport.Build(summary, recording).Save(reportPath);
        if (terminal.WantsJson(parsed))
        {
            foreach (string line in File.ReadLines(summaryPath))
            {
                terminal.Out.WriteLine(line);
            }
        }
        else
        {
            Print(terminal, summary);
            terminal.Out.WriteLine($"Report: {reportPath}");
        }

        return summary.Passed ? ExitStatus.Done : ExitStatus.Failed;
    }

    private int Fly(ParseResult parsed, Terminal terminal)
    {
        string name = parsed.GetValue(_scenario) ?? throw new InputException($"Name a scenario. {_scenario.Description}");
        long seed = Within(parsed.GetValue(_seed), _seed, 0, LargestSeed);
        int runs = (int)Within(parsed.GetValue(_runs), _runs, 1, Campaign.MostRuns);
        int threads = (int)Within(parsed.GetValue(_threads) ?? Environment.ProcessorCount, _threads, 1, 4096);
        var scenario = ScenarioLoader.Load(name, parsed.GetValue(_spacecraft), Overrides(parsed));
        scenario.Warnings.ForEach(terminal.Warn);

        string folder = Folder(parsed, scenario.Name, Recording.FileNames, scenario.InputFiles);
        var recording = new Recording(folder);
        Summary summary;
        using (recording)
        {
            summary = Campaign.Fly(scenario, seed, runs, threads, recording, terminal.Progress($"Flying {scenario.Name}"));
        }

        return Finish(parsed, terminal, summary, recording, folder);
    }

    private int Merge(ParseResult parsed, Terminal terminal, string[] parts)
    {
        Option[] flying = [_seed, _runs, _threads, _set, _spacecraft, _orbit, _id, _model];
        if (parsed.GetValue(_scenario) != null || flying.Any(option => parsed.GetResult(option) is { Implicit: false }))
        {
            throw new InputException("--merge flies nothing, so it takes no scenario and no option but --out and --json.");
        }

        string[] paths = [.. parts.Select(SummaryFile.Locate)];
        var summary = SummaryFile.Merge(paths);
        return Finish(parsed, terminal, summary, null, Folder(parsed, "merged", [], paths));
    }

    private IEnumerable<Entry> Overrides(ParseResult parsed)
    {
        foreach (string assignment in parsed.GetValue(_set) ?? [])
        {
            yield return TomlFile.ParseAssignment(assignment);
        }

        foreach (var (option, key) in new[] { (_orbit, OrbitKeys.File), (_id, OrbitKeys.Id), (_model, OrbitKeys.Model) })
        {
            if (parsed.GetValue(option) is { } text)
            {
                yield return new(key.Key, text, new(option.Name, 0));
            }
        }
    }

    private string Folder(ParseResult parsed, string name, IEnumerable<string> recorded, IEnumerable<string> inputs)
    {
        string folder = parsed.GetValue(_out) ?? Path.Combine("out", name);
        OutputFile.ProtectInputs(recorded.Concat([SummaryFile.Name, SimulationReport.Name]).Select(file => Path.Combine(folder, file)), [.. inputs]);
        return folder;
    }
}
