using Adcs.Evidence.Studies;
using Adcs.Ground.Stars;
using MathNet.Numerics.Statistics;

namespace Adcs.Evidence;

internal sealed class StarsSection : ISection
{
    public string Name => "stars";

    public string Title => "Star camera";

    public int Order => 80;

    public string Method =>
        "Rendered views of the Bright Star Catalogue's 9096 stars through Munin's camera (340 × 240 pixels of 0.2°, 64 grey levels), " +
        "solved against its brightest 3125. Each has a read noise of one level, shot noise, stray light, 30 hot pixels, three bright false stars, " +
        "15 % of the stars missing and 0.25 magnitudes of scatter. The renderer shares no code with the solver. An answer is wrong if the " +
        "boresight is 0.5° off or the roll 1°. Times are processor time from pixels to attitude, once the code is compiled and the catalogue indexed. " +
        "No image from a real camera has been tried.";

    public IEnumerable<Row> Measure(Workshop workshop)
    {
        string catalog = workshop.Reference("stars/bsc5_by_magnitude.csv");
        var sky = SkyRenderer.FromCsv(catalog);
        var solver = new StarSolver(CatalogFile.Read(catalog), StarCamera.Munin);
        StarStudy.Run(solver, sky, 100, firstSeed: 5000);
        var views = StarStudy.Run(solver, sky, 1000);
        double worst = views.Max(view => view.BoresightErrorDeg) ?? double.NaN, slowest = views.Max(view => view.Milliseconds);
        yield return new("Solved, of 1000 views", "at least 980", $"{Solved(views)}", Solved(views) >= 980, "adcs stars IMAGE --catalog FILE");
        yield return new("Solved wrongly", "0", $"{views.Count(view => view.IsWrong)}", !views.Exists(view => view.IsWrong));
        yield return new("Boresight error, largest", "0.1°", $"{worst:0.000}°", worst <= 0.1);
        yield return new("Time for an image, median and largest", "under 100 ms", $"{views.Select(view => view.Milliseconds).Median():0} and {slowest:0} ms", slowest < 100);
        yield return new("Limbs found where there is none", "0", $"{views.Count(view => view.NadirErrorDeg is not null)}", views.TrueForAll(view => view.NadirErrorDeg is null));

        foreach (bool told in new[] { true, false })
        {
            var earth = StarStudy.Run(solver, sky, 200, withEarth: true, tellAltitude: told);
            double[] errors = [.. earth.Select(view => view.NadirErrorDeg).OfType<double>()];
            yield return new($"200 views with the Earth, altitude {(told ? "given" : "unknown")}: limbs found; nadir error, median and largest; stars solved", "",
                $"{errors.Length}; {errors.Median():0.00}° and {errors.Max():0.00}°; {Solved(earth)}, {earth.Count(view => view.IsWrong)} wrongly", Verdict.Compared);
        }

        (string Name, SkyRenderer Sky)[] misleading =
        [
            ("noise and 100 false stars", sky with { MissingShare = 1, FalseStars = 100 }),
            ("a mirrored sky", sky with { Mirrored = true }),
            ("half the stated scale", sky with { DegPerPixel = 0.1 }),
            ("a scale 10 % off", sky with { DegPerPixel = 0.22 }),
            ("an equidistant lens", sky with { Equidistant = true }),
            ("a quarter of the light", sky with { FluxAtMagnitude5 = 4 }),
        ];
        foreach (var (name, other) in misleading)
        {
            var trials = StarStudy.Run(solver, other, 100);
            yield return new($"100 views of {name}", "none wrong", $"{Solved(trials)} solved, {trials.Count(view => view.IsWrong)} wrongly", !trials.Exists(view => view.IsWrong));
        }
    }

    private static int Solved(List<StarTrial> trials) => trials.Count(trial => trial.BoresightErrorDeg is not null);
}
