using System.CommandLine;
using System.Text.Json.Nodes;
using Adcs.Simulation.Campaigns;
using Adcs.Simulation.Design;
using Adcs.Simulation.Scenarios;

namespace Adcs.Cli.Commands;

internal sealed class DesignCommand : ISubcommand
{
    public Command Build(Terminal terminal)
    {
        var spacecraft = new Argument<string>("SPACECRAFT") { Description = "A spacecraft file, or the name of a built-in scenario." };
        var set = new Option<string[]>("--set") { Description = "Change one key, as magnet.dipole_a_m2=0,0,1.5. May be repeated.", HelpName = "KEY=VALUE" };
        var command = new Command("design", "Size a spacecraft's coils, magnet and hysteresis rods for its orbit.") { spacecraft, set };
        command.SetAction(parsed =>
        {
            var sizing = new Sizing(Scenario.Load(parsed.GetRequiredValue(spacecraft), parsed.GetValue(set) ?? []));
            var estimates = sizing.Estimates();
            sizing.Scenario.Warnings.Concat(sizing.Warnings).ToList().ForEach(terminal.Warn);
            if (terminal.WantsJson(parsed))
            {
                terminal.WriteJson(new(estimates.Select(item => KeyValuePair.Create(item.Key, double.IsFinite(item.Value) ? (JsonNode?)item.Value : null))));
            }
            else
            {
                terminal.Out.WriteLine($"{sizing.Scenario.Title}: estimates by formula. `adcs sim` gives the flown figures.");
                terminal.WriteTable(["Quantity", "Value", "Meaning"], estimates.Select(item => new[] { item.Key, double.IsFinite(item.Value) ? Summary.Format(item.Value) : "unbounded", item.Meaning }));
            }

            return ExitStatus.Done;
        });
        return command;
    }
}
