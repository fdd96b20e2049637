namespace Adcs.Ground.Logs;

/// <summary>A unit of magnetic field.</summary>
internal sealed record FieldUnit(string Name, double Nanotesla)
{
    public static FieldUnit Nano { get; } = new("nT", 1);

    /// <summary>The units that readings are commonly given in.</summary>
    public static IReadOnlyList<FieldUnit> Usual { get; } = [Nano, new("mG", 100), new("uT", 1e3), new("G", 1e5), new("T", 1e9)];

    /// <summary>The unit with this symbol or name, in any case, or null.</summary>
    public static FieldUnit? Find(string word)
    {
        string symbol = word.Trim().ToLowerInvariant().Replace('µ', 'u').Replace('μ', 'u').Replace(" ", "")
            .Replace("teslas", "t").Replace("tesla", "t").Replace("gauss", "g").Replace("gs", "g")
            .Replace("nano", "n").Replace("micro", "u").Replace("milli", "m");
        return symbol == "mt" ? new("mT", 1e6) : Usual.FirstOrDefault(unit => unit.Name.Equals(symbol, StringComparison.OrdinalIgnoreCase));
    }
}
