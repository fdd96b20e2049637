namespace Adcs.Simulation.Figures;

internal enum Statistic
{
    Median,

    /// <summary>The value that 95 % of the runs do as well as.</summary>
    P95,

    /// <summary>The worst run.</summary>
    All,
}

/// <summary>A bound on one figure over the runs of a campaign.</summary>
internal sealed record Requirement(Figure Figure, Statistic Statistic, double Bound)
{
    public string Key => KeyOf(Figure, Statistic);

    public string Text => $"{Statistic switch { Statistic.Median => "median", Statistic.P95 => "95 % of runs", _ => "every run" }} {(Figure.MoreIsBetter ? "≥" : "≤")} {Bound}";

    /// <summary>As under <c>[requirements]</c>: <c>detumble_s.median_at_most</c>.</summary>
    public static string KeyOf(Figure figure, Statistic statistic) =>
        $"{figure.Name}.{statistic.ToString().ToLowerInvariant()}_at_{(figure.MoreIsBetter ? "least" : "most")}";

    /// <summary>A value that was not reached never is.</summary>
    public bool IsMetBy(double value) => Figure.MoreIsBetter ? value >= Bound : value <= Bound;
}
