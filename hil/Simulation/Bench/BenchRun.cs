using Adcs.Ground.Input;
using Adcs.Ground.Link;
using Adcs.Ground.Reports;
using Adcs.Simulation.Campaigns;
using Adcs.Simulation.Figures;
using Adcs.Simulation.Output;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;
using Adcs.Tables;

namespace Adcs.Simulation.Bench;

/// <summary>One scenario flown by a board, to its end or as far as it got.</summary>
/// <param name="Stopped">Why it ended early, or null.</param>
internal sealed record BenchRun(Summary Summary, CycleTimes Times, int Repeats, string? Stopped)
{
    /// <summary>Gives the board the scenario's parameters, and warns of hardware that the image describes otherwise.</summary>
    public static IEnumerable<string> Prepare(Scenario scenario, BoardLink link)
    {
        if (scenario.Tables["fault"].Any() || scenario.Settings.Number(RunKeys.FirmwareFrom) > 0)
        {
            throw new InputException(scenario.Name, $"[[fault]] and {RunKeys.FirmwareFrom.Key} act on the simulated board, so they need adcs sim");
        }

        var builtIn = link.ExchangeParameters(scenario.Parameters);
        var differing = ParameterTable.All
            .Where(row => row.Group == ParameterGroup.Hardware && !builtIn.ValuesOf(row).SequenceEqual(scenario.Parameters.ValuesOf(row)))
            .Select(row => row.Key).ToList();
        return differing.Count == 0 ? [] : [$"The scenario's values are flown, not the image's, for: {string.Join(", ", differing)}."];
    }

    public static BenchRun Fly(Scenario scenario, long seed, BoardLink link, bool realTime, Recording recording, Action<double>? progress = null)
    {
        BoardFlight? flight = null;
        RunResult result;
        string? stopped = null;
        try
        {
            result = new Run(scenario, seed) { Launch = satellite => flight = new(satellite, link, realTime), Recording = recording, Progress = progress }.Fly();

            // That figure is taken at the simulated bridges, which a real board does not use.
            result.Values[Figure.CoilOn.Index] = double.NaN;
        }
        catch (BoardLostException lost)
        {
            double seconds = Math.Floor(recording.Satellite.Timeline.Seconds);
            result = new(seed, seconds, [.. Figure.All.Select(_ => double.NaN)]);
            stopped = $"The run stopped after {seconds} s: {lost.Message}. No figure is judged, and the files hold what was flown.";
        }

        link.EndFlight();
        return new(new(scenario.Name, scenario.Title, scenario.Fingerprint, scenario.Requirements, [result]), flight?.Times ?? new(), link.Repeats, stopped);
    }

    public IEnumerable<string[]> Rows() => Times.Rows().Append(["Packets repeated", $"{Repeats}"]);

    public HtmlReport Report(Recording recording)
    {
        if (Stopped != null)
        {
            recording.Satellite.Scenario.Warnings.Insert(0, Stopped);
        }

        var report = SimulationReport.Build(Summary, recording).Heading("The board");
        report.Table(["Measure", "Result"], Rows().Select(row => new Cell[] { row[0], row[1] }));
        return Times.Cycles == 0 ? report : report.Chart(Times.ToChart(), "From a cycle's start until it begins to wait, by the board's clock. Talking to the PC is left out.");
    }
}
