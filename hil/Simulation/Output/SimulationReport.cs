using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Ground.Reports;
using Adcs.Simulation.Campaigns;

namespace Adcs.Simulation.Output;

/// <summary>Builds <c>report.html</c> for one run or a campaign.</summary>
internal static class SimulationReport
{
    public const string Name = "report.html";

    /// <param name="firstRun">Null for merged campaigns, which have no time histories.</param>
    public static HtmlReport Build(Summary summary, Recording? firstRun)
    {
        var report = new HtmlReport(summary.Title);
        report.Paragraph($"Scenario {summary.Scenario}, {summary.SeedsText}; {summary.SimulatedS:0} s simulated. Every figure is taken from the simulator's truth.");
        if (summary.Outcomes.Any(outcome => outcome.Met != null))
        {
            int missed = summary.Outcomes.Count(outcome => outcome.Met == false);
            report.Banner(missed == 0 ? "Every requirement that was judged is met." : $"Missed {missed} of {summary.Outcomes.Count} requirements.", missed == 0);
        }

        if (firstRun?.Satellite.Scenario.Warnings is { Count: > 0 } warnings)
        {
            report.Heading("Warnings").List(warnings);
        }

        if (summary.Outcomes.Count > 0)
        {
            report.Heading("Requirements").Table(Summary.OutcomeHeadings, summary.Outcomes.Select(OutcomeCells));
        }

        AddFigures(report, summary);
        if (firstRun != null)
        {
            report.Heading($"The run with seed {summary.Runs[0].Seed}");
            firstRun.Plots.AddTo(report);
            AddDraws(report, firstRun.Satellite);
        }

        return report;
    }

    private static Cell[] OutcomeCells(Outcome outcome) =>
        [.. Summary.Cells(outcome).SkipLast(1), outcome.Met is { } met ? new Cell(outcome.Verdict, met) : outcome.Verdict];

    private static void AddFigures(HtmlReport report, Summary summary)
    {
        report.Heading("Figures");
        if (summary.Runs.Count == 1)
        {
            report.Table(["Figure", "Result", "Meaning"], summary.Distributions.Select(spread => new Cell[] { spread.Figure.Name, Summary.Format(spread.Best), spread.Figure.Meaning }));
            return;
        }

        report.Table(Summary.DistributionHeadings, summary.Distributions.Select(spread => (Cell[])[.. summary.Cells(spread)]));
        report.Paragraph("To look into one run, fly it again alone with --seed.");
        foreach (var spread in summary.Distributions.Where(spread => summary.IsRequired(spread.Figure) && spread.Reached > 0))
        {
            var shares = spread.Values.Select((value, rank) => (100.0 * (rank + 1) / summary.Runs.Count, value));
            var chart = new Chart(spread.Figure.Name, "Share of runs, best first (%)", "").Points("runs", Series.From(shares));
            foreach (var requirement in summary.Requirements.Where(requirement => requirement.Figure == spread.Figure))
            {
                chart.Limit(requirement.Text, requirement.Bound);
            }

            report.Chart(chart, spread.Figure.Meaning);
        }
    }

    private static void AddDraws(HtmlReport report, Satellite satellite)
    {
        static string Text(Vector3d v) => $"{v.X:G4}, {v.Y:G4}, {v.Z:G4}";
        var orbit = satellite.Orbit;
        report.Heading("What this seed drew").Table(
            ["Quantity", "True value"],
            [
                ["Start", MissionTime.ToIso(orbit.StartUtcMilliseconds)],
                ["Orbit", $"period {orbit.PeriodS:0} s, inclination {double.RadiansToDegrees(orbit.Elements.InclinationRad):0.0}°, node {double.RadiansToDegrees(orbit.Elements.AscendingNodeRad):0.0}°"],
                ["Principal moments (kg m²)", Text(satellite.Body.PrincipalKgM2)],
                ["Own dipole (A m²)", Text(satellite.Body.Properties.FixedDipoleAm2)],
                ["Coil moments (A m²)", Text(satellite.Coils.Properties.MomentAm2)],
                ["Magnetometer bias (nT)", string.Join(", ", satellite.Magnetometer.Errors.BiasBodyTesla.ToArray().Select(tesla => $"{tesla * 1e9:0}"))],
            ]);
    }
}
