using Adcs.Simulation.Figures;
using Adcs.Simulation.Runs;

namespace Adcs.Simulation.Campaigns;

/// <param name="Met">Null where one run cannot tell: a median or a share of runs.</param>
internal sealed record Outcome(Requirement Requirement, double Value, bool? Met)
{
    public string Verdict => Met switch
    {
        true => "met",
        false => "MISSED",
        _ => Requirement.IsMetBy(Value) ? "within (one run; judged with --runs)" : "beyond (one run; judged with --runs)",
    };
}

/// <summary>The results of a scenario's runs, in order of seed.</summary>
internal sealed record Summary(string Scenario, string Title, string Fingerprint, IReadOnlyList<Requirement> Requirements, IReadOnlyList<RunResult> Runs)
{
    public static readonly string[] OutcomeHeadings = ["Figure", "Requirement", "Result", "Verdict"];
    public static readonly string[] DistributionHeadings = ["Figure", "Reached", "Best", "Median", "95 % of runs", "Worst", "Worst seeds"];

    public double SimulatedS => Runs.Sum(run => run.SimulatedS);

    public IReadOnlyList<Outcome> Outcomes { get; } =
    [
        .. from requirement in Requirements
           let value = new Distribution(requirement.Figure, Runs).Of(requirement.Statistic)
           select new Outcome(requirement, value, Runs.Count > 1 || requirement.Statistic == Statistic.All ? requirement.IsMetBy(value) : null),
    ];

    public bool Passed => Outcomes.All(outcome => outcome.Met != false);

    /// <summary>The figures that are required, and those that some run reached and that are of general interest.</summary>
    public IEnumerable<Distribution> Distributions =>
        Figure.All.Select(figure => new Distribution(figure, Runs)).Where(spread => IsRequired(spread.Figure) || (spread.Reached > 0 && !spread.Figure.OnlyIfRequired));

    /// <summary>For example "seeds 1 to 50, 101 to 150".</summary>
    public string SeedsText
    {
        get
        {
            var ranges = Runs.Select((run, index) => (run.Seed, Range: run.Seed - index)).GroupBy(item => item.Range, item => item.Seed);
            return (Runs.Count == 1 ? "seed " : "seeds ") + string.Join(", ", ranges.Select(seeds => seeds.Count() == 1 ? $"{seeds.First()}" : $"{seeds.First()} to {seeds.Last()}"));
        }
    }

    /// <summary>Four significant digits, and never an exponent for a time.</summary>
    public static string Format(double value) => double.IsNaN(value) ? "not reached" : Math.Abs(value) >= 1000 ? $"{value:0}" : $"{value:G4}";

    public static string[] Cells(Outcome outcome) => [outcome.Requirement.Figure.Name, outcome.Requirement.Text, Format(outcome.Value), outcome.Verdict];

    public string[] Cells(Distribution spread) =>
    [
        spread.Figure.Name,
        $"{spread.Reached} of {Runs.Count}",
        Format(spread.Best),
        Format(spread.Of(Statistic.Median)),
        Format(spread.Of(Statistic.P95)),
        Format(spread.Of(Statistic.All)),
        string.Join(", ", spread.WorstSeeds),
    ];

    public bool IsRequired(Figure figure) => Requirements.Any(requirement => requirement.Figure == figure);
}
