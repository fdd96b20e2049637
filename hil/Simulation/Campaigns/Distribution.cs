using Adcs.Simulation.Figures;
using Adcs.Simulation.Runs;

namespace Adcs.Simulation.Campaigns;

/// <summary>One figure over all the runs, from best to worst. A run that did not reach it is the worst, and is never dropped.</summary>
internal sealed class Distribution(Figure figure, IEnumerable<RunResult> runs)
{
    private readonly RunResult[] _ranked = [.. runs.OrderBy(run => double.IsNaN(run[figure]) ? double.PositiveInfinity : figure.MoreIsBetter ? -run[figure] : run[figure])];

    public Figure Figure => figure;

    public IEnumerable<double> Values => _ranked.Select(run => run[figure]);

    public int Reached => Values.Count(double.IsFinite);

    public double Best => _ranked[0][figure];

    /// <summary>The three worst, the very worst first. None if all the runs gave the same value.</summary>
    public IEnumerable<long> WorstSeeds => Best == Of(Statistic.All) ? [] : _ranked.TakeLast(3).Reverse().Select(run => run.Seed);

    public double Of(Statistic statistic) => statistic switch
    {
        Statistic.Median => (_ranked[(_ranked.Length - 1) / 2][figure] + _ranked[_ranked.Length / 2][figure]) / 2,
        Statistic.P95 => _ranked[(_ranked.Length * 95 + 99) / 100 - 1][figure],
        _ => _ranked[^1][figure],
    };
}
