namespace Adcs.Tables;

/// <summary>A unit as it ends a key or a column name.</summary>
internal sealed record Unit(string Suffix, string Symbol, double ToSi);

internal static class Units
{
    private const double Degree = Math.PI / 180;

    private static readonly Unit[] Known =
    [
        new("_a_m2", "A m²", 1),
        new("_bytes_s", "bytes/s", 1),
        new("_counts", "counts", 1),
        new("_days", "days", 86400),
        new("_deg", "deg", Degree),
        new("_deg_s", "deg/s", Degree),
        new("_deg_s2", "deg/s²", Degree),
        new("_hz", "Hz", 1),
        new("_kg_m2", "kg m²", 1),
        new("_km", "km", 1000),
        new("_ms", "ms", 1e-3),
        new("_n_m", "N m", 1),
        new("_n_m_s", "N m s", 1),
        new("_nT", "nT", 1e-9),
        new("_per_s", "1/s", 1),
        new("_percent", "%", 0.01),
        new("_rev_day", "rev/day", 2 * Math.PI / 86400),
        new("_s", "s", 1),
        new("_uT", "µT", 1e-6),
        new("_w", "W", 1),
    ];

    /// <summary>The longest unit that ends the name; a pure number if there is none.</summary>
    public static Unit Of(string name) =>
        Known.Where(unit => name.EndsWith(unit.Suffix, StringComparison.Ordinal)).MaxBy(unit => unit.Suffix.Length) ?? new("", "", 1);
}
