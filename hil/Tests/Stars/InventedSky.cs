using Adcs.Evidence.Studies;
using Adcs.Ground.Stars;

namespace Adcs.Tests.Stars;

/// <summary>Random stars with the real sky's numbers at each magnitude, so that these tests need no reference data.</summary>
internal static class InventedSky
{
    public static SkyRenderer Renderer { get; } = Invent();

    public static IReadOnlyList<Star> Stars { get; } =
        [.. Renderer.Stars.Select((star, i) => new Star($"{i + 1}", StarStudy.Direction(star.RaRad, star.DecRad), star.Magnitude))];

    public static StarSolver Solver { get; } = new(Stars, StarCamera.Munin);

    public static string Catalog(string header = "hr,ra_deg,dec_deg,vmag", Func<int, double, double, double, string> row = null)
    {
        row ??= (id, ra, dec, magnitude) => $"{id},{ra:0.00000},{dec:0.00000},{magnitude:0.000}";
        return string.Join('\n', Renderer.Stars.Select((star, i) => row(i + 1, double.RadiansToDegrees(star.RaRad), double.RadiansToDegrees(star.DecRad), star.Magnitude)).Prepend(header));
    }

    private static SkyRenderer Invent()
    {
        var random = new Random(7);
        return new([.. Enumerable.Range(1, 4000).Select(rank => (Place: Pointing.Any(random), Magnitude: 5.6 + 2 * Math.Log10(rank / 3125.0)))
            .Select(star => (star.Place.RaRad, star.Place.DecRad, star.Magnitude))]);
    }
}
