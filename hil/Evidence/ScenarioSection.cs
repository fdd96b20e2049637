using Adcs.Simulation.Campaigns;
using Adcs.Simulation.Figures;

namespace Adcs.Evidence;

/// <summary>The built-in scenarios that use the coils, each against the requirements in its own file.</summary>
internal sealed class ScenarioSection : ISection
{
    private const string Runs = "50";

    private static readonly (string Scenario, string Comparison)[] Scenarios =
    [
        ("detumble", ""),
        ("detumble-fast", ""),
        ("detumble-benchmark", "published: 4390 without a gyro, 2160 with"),
        ("estcube1", "ESTCube-1 needed 360 deg/s, within 10°"),
        ("estcube1-841", "ESTCube-1's record, set with gyros, is 841 deg/s"),
        ("estcube1-residual", ""),
        ("estcube1-low-power", ""),
        ("estcube1-polar", "ESTCube-1's requirement, dropped in flight"),
        ("sun-pointing", ""),
    ];

    public string Name => "scenarios";

    public string Title => "Detumbling, spin and pointing";

    public int Order => 10;

    public string Method =>
        "The flight code on the desktop at a board's precision, in the [simulator](simulator.md) with all its errors, over seeds 1 to 50. " +
        "Figures are taken from truth, and a run that misses its goal counts as worse than any other. The unit ends each figure's name.";

    public IEnumerable<Row> Measure(Workshop workshop)
    {
        foreach (var (scenario, comparison) in Scenarios)
        {
            var (summary, command) = Fly(workshop, scenario, "--runs", Runs);
            foreach (var (index, outcome) in summary.Outcomes.Index())
            {
                string target = outcome.Requirement.Text + (index == 0 && comparison != "" ? $" ({comparison})" : "");
                yield return new($"`{scenario}`: `{outcome.Requirement.Figure.Name}`", target, Summary.Format(outcome.Value), outcome.Met == true, index == 0 ? command : "");
            }
        }

        foreach (var (what, setting, bound) in new[] { ("plain B-dot", "detumble.law=bdot", 3300), ("no orbit on board", "ground.send_orbit=false", 2300) })
        {
            var (summary, command) = Fly(workshop, "detumble", "--runs", Runs, "--set", setting);
            double median = new Distribution(Figure.Detumble, summary.Runs).Of(Statistic.Median);
            yield return new($"`detumble` with {what}: `detumble_s`", $"median ≤ {bound}", Summary.Format(median), median <= bound, command);
        }

        (string Scenario, string Cycle, string[] Options)[] slowBoard =
        [
            ("estcube1", "", []),
            ("estcube1-841", "", []),
            ("estcube1-841", ", kept at 10 Hz", ["--set", "cycle.fast_above_deg_s=10000"]),
        ];
        foreach (var (scenario, cycle, options) in slowBoard)
        {
            var (summary, command) = Fly(workshop, [scenario, "--runs", "10", "--set", "errors.loop_unit_us=38", .. options]);
            double worst = new Distribution(Figure.SpinUp, summary.Runs).Of(Statistic.All);
            yield return new($"`{scenario}` on a board half as fast{cycle}: `spin_up_s`, worst of 10", "", Summary.Format(worst), Verdict.Compared, command);
        }

        var clock = System.Diagnostics.Stopwatch.StartNew();
        Fly(workshop, "estcube1");
        double seconds = clock.Elapsed.TotalSeconds;
        yield return new("`estcube1`, one run with its report: wall time in s, in a process that has already built and warmed up", "< 30", $"{seconds:0.0}", seconds < 30, "adcs sim estcube1");

        const string Tle = "orbit/estcube1_2015-03.tle", Model = "geomag/WMM2015v2.COF";
        var real = Fly(workshop, "estcube1", "--runs", Runs, "--orbit", workshop.Reference(Tle), "--model", workshop.Reference(Model)).Summary;
        foreach (var (index, outcome) in real.Outcomes.Index())
        {
            string command = index == 0 ? $"adcs sim estcube1 --runs {Runs} --orbit ../shared/data/{Tle} --model ../shared/data/{Model}" : "";
            yield return new($"`estcube1` on its real TLE: `{outcome.Requirement.Figure.Name}`", outcome.Requirement.Text, Summary.Format(outcome.Value), outcome.Met == true, command);
        }
    }

    private static (Summary Summary, string Command) Fly(Workshop workshop, params string[] args)
    {
        string folder = workshop.Scratch("scenario");
        Workshop.Adcs(["sim", .. args, "--out", folder]);
        return (SummaryFile.Merge([SummaryFile.Locate(folder)]), $"adcs sim {string.Join(' ', args)}");
    }
}
