using System.CommandLine;
using System.Text.Json.Nodes;
using Adcs.Ground.Input;
using Adcs.Simulation.Faults;

namespace Adcs.Cli.Commands;

internal sealed class FaultsCommand : ISubcommand
{
    private readonly Argument<string[]> _cases = new("CASE") { Description = "The cases to fly. The default is all of them." };
    private readonly Option<string> _spacecraft = new("--spacecraft") { Description = "Fly them with the satellite of this file.", HelpName = "FILE" };
    private readonly Option<long> _seed = SharedOptions.Seed("The seed of every case.");
    private readonly Option<string> _out = SharedOptions.OutFolder("faults");

    public Command Build(Terminal terminal)
    {
        var command = new Command("faults", "Fly the fault campaign, and give each fault's detection time and outcome.") { _cases, _spacecraft, _seed, _out };
        command.SetAction(parsed => Fly(parsed, terminal));
        return command;
    }

    private static JsonObject ToJson(FaultOutcome outcome) => new()
    {
        ["name"] = outcome.Case.Name,
        ["detected_s"] = double.IsNaN(outcome.DetectedS) ? null : outcome.DetectedS,
        ["recovered_s"] = outcome.Case.Remains is null ? outcome.RecoveredS : null,
        ["coil_on_max_s"] = outcome.LongestPulseS,
        ["outcome"] = outcome.Ending,
        ["passed"] = outcome.Passed,
    };

    private int Fly(ParseResult parsed, Terminal terminal)
    {
        long seed = parsed.GetValue(_seed) is >= 0 and var given ? given : throw new InputException("--seed must not be negative.");
        string folder = parsed.GetValue(_out) ?? Path.Combine("out", "faults"), reportPath = Path.Combine(folder, FaultCampaign.ReportName);
        var outcomes = FaultCampaign.Fly(parsed.GetValue(_cases) ?? [], parsed.GetValue(_spacecraft), seed, folder, Environment.ProcessorCount, terminal.Progress("Flying faults"));
        FaultCampaign.Report(outcomes, seed).Save(reportPath);
        if (terminal.WantsJson(parsed))
        {
            terminal.WriteJson(new() { ["cases"] = new JsonArray([.. outcomes.Select(ToJson)]) });
        }
        else
        {
            terminal.WriteTable(FaultOutcome.Headings, outcomes.Select(outcome => outcome.Cells));
            foreach (var missed in outcomes.Where(outcome => !outcome.Passed))
            {
                terminal.Out.WriteLine($"{missed.Case.Name}: {string.Join("; ", missed.Failures)}.");
            }

            terminal.Out.WriteLine($"Report: {reportPath}");
        }

        return outcomes.All(outcome => outcome.Passed) ? ExitStatus.Done : ExitStatus.Failed;
    }
}
