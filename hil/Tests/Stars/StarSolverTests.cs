using Adcs.Evidence.Studies;
using Adcs.Ground.Stars;
using Adcs.Tests.Support;

namespace Adcs.Tests.Stars;

[TestClass]
public sealed class StarSolverTests
{
    private static SkyRenderer Sky => InventedSky.Renderer;

    [TestMethod]
    public void TheRealSkyIsSolvedAndTheStatedSigmaIsHonest()
    {
        string catalog = Repository.Reference("stars/bsc5_by_magnitude.csv");
        var views = StarStudy.Run(new(CatalogFile.Read(catalog), StarCamera.Munin), SkyRenderer.FromCsv(catalog), 60, firstSeed: 2000);
        AssertSolved(views);
        double Sigma(StarTrial view) => double.RadiansToDegrees(double.Hypot(view.Solution.Fit.SigmaRad.X, view.Solution.Fit.SigmaRad.Y));
        Assert.AreEqual(1, Math.Sqrt(views.Average(view => Math.Pow(view.BoresightErrorDeg.Value / Sigma(view), 2))), 0.35);
        Assert.IsTrue(views.TrueForAll(view => view.Solution.Limb is null && view.Solution.Fit.Camera == StarCamera.Munin));
    }

    [TestMethod]
    public void SaturatedSharpSparseAndSpeckledImagesAreSolved()
    {
        SkyRenderer[] cameras =
        [
            Sky with { FluxAtMagnitude5 = 400, BlurPixels = 1.5 },
            Sky with { BlurPixels = 0.15 },
            Sky with { Stars = [.. Sky.Stars.Take(400)], FalseStars = 0 },
            Sky with { HotPixels = 400 },
        ];
        foreach (var sky in cameras)
        {
            AssertSolved(StarStudy.Run(InventedSky.Solver, sky, 5));
        }
    }

    [TestMethod]
    [DataRow(0.2, true)]
    [DataRow(0.215, false)]
    [DataRow(0.198, false)]
    public void AnotherLensIsFittedAndReported(double degPerPixel, bool equidistant)
    {
        var views = StarStudy.Run(InventedSky.Solver, Sky with { DegPerPixel = degPerPixel, Equidistant = equidistant }, 4);
        AssertSolved(views);
        foreach (var camera in views.Select(view => view.Solution.Fit.Camera))
        {
            Assert.AreEqual(degPerPixel, double.RadiansToDegrees(camera.RadPerPixel), 0.0005);
            Assert.AreEqual(equidistant ? 1 : 0, camera.Distortion, 0.05);
        }
    }

    [TestMethod]
    public void MisleadingImagesGetNoAttitude()
    {
        SkyRenderer[] misleading = [Sky with { MissingShare = 1 }, Sky with { MissingShare = 1, FalseStars = 100 }, Sky with { DegPerPixel = 0.1 }];
        Assert.IsTrue(misleading.SelectMany(sky => StarStudy.Run(InventedSky.Solver, sky, 4)).All(view => view.Solution is { Fit: null, Limb: null }));
        Assert.IsTrue(StarStudy.Run(InventedSky.Solver, Sky with { Mirrored = true }, 4).TrueForAll(view => view.Solution.Failure.Contains("only as a mirror image")));
    }

    [TestMethod]
    public void ACameraTooCoarseToTellStarsApartGivesUp()
    {
        var solver = new StarSolver(InventedSky.Stars, new StarCamera(340, 240, 0.03));
        Assert.IsNull(StarStudy.Run(solver, Sky, 1)[0].Solution.Fit);
    }

    [TestMethod]
    [DataRow(true, 0.1)]
    [DataRow(false, 0.6)]
    public void TheLimbGivesTheNadirAndTheStarsBesideItAreSolved(bool tellAltitude, double meanDeg)
    {
        var views = StarStudy.Run(InventedSky.Solver, Sky, 12, withEarth: true, tellAltitude);
        AssertSolved(views);
        Assert.IsTrue(views.TrueForAll(view => view.NadirErrorDeg < 4 * double.RadiansToDegrees(view.Solution.Limb.SigmaRad)));
        Assert.IsLessThan(meanDeg, views.Average(view => view.NadirErrorDeg.Value));
    }

    [TestMethod]
    public void TheMoonAStraightEdgeAShadowAndGlareAreNoLimb()
    {
        Func<int, int, float, float>[] intruders =
        [
            (x, y, level) => double.Hypot(x - 100, y - 90) < 25 ? 63 : level,
            (x, y, level) => 3 * x + y < 300 ? 50 : level,
            (x, y, level) => 3 * x + y < 300 ? 0 : Math.Min(63, level + 10),
            (x, y, level) => Math.Min(63, level + (int)Math.Max(0, 40 - double.Hypot(x, y) / 4)),
        ];
        foreach (var (index, intruder) in intruders.Index())
        {
            var pointing = new Pointing(1, 0.5, 2);
            float[] pixels = [.. Sky.Render(pointing, new Random(1)).Select((level, i) => intruder(i % 340, i / 340, level))];
            var solution = InventedSky.Solver.Solve(new(340, 240, pixels), 800);
            Assert.IsNull(solution.Limb, $"intruder {index}");
            Assert.IsNotNull(solution.Fit, $"intruder {index}");
            Assert.IsLessThan(0.1, StarStudy.Errors(solution.Fit.CameraFromJ2000, pointing).BoresightDeg);
        }
    }

    private static void AssertSolved(List<StarTrial> views) =>
        Assert.IsTrue(views.TrueForAll(view => view.BoresightErrorDeg < 0.1 && view.RollErrorDeg < 0.2), string.Join(", ", views.Select(view => $"{view.BoresightErrorDeg:0.000}")));
}
