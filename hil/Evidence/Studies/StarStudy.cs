using Adcs.Ground.Maths;
using Adcs.Ground.Stars;

namespace Adcs.Evidence.Studies;

/// <summary>One rendered view and how the solver did on it. An error is null where it gave no answer.</summary>
internal sealed record StarTrial(double? BoresightErrorDeg, double? RollErrorDeg, double? NadirErrorDeg, double Milliseconds, StarSolution Solution)
{
    /// <summary>An answer that puts some part of the image more than a few pixels from the truth.</summary>
    public bool IsWrong => BoresightErrorDeg > 0.5 || RollErrorDeg > 1;
}

/// <summary>Solves rendered views in random directions and compares the answers with what was drawn.</summary>
internal static class StarStudy
{
    public static List<StarTrial> Run(StarSolver solver, SkyRenderer sky, int views, bool withEarth = false, bool tellAltitude = true, int firstSeed = 0) =>
        [.. Enumerable.Range(firstSeed, views).Select(seed => Try(solver, sky, new Random(seed), withEarth, tellAltitude))];

    public static Vector3d Direction(double raRad, double decRad) => new(Math.Cos(decRad) * Math.Cos(raRad), Math.Cos(decRad) * Math.Sin(raRad), Math.Sin(decRad));

    public static Vector3d Nadir(EarthInView earth) => Direction(earth.BearingRad, Math.PI / 2 - earth.OffAxisRad);

    /// <summary>The angles by which an attitude misses the drawn boresight and the drawn top of the image.</summary>
    public static (double BoresightDeg, double RollDeg) Errors(Rotation cameraFromJ2000, Pointing truth)
    {
        Vector3d north = Direction(truth.RaRad, truth.DecRad + Math.PI / 2), east = Direction(truth.RaRad + Math.PI / 2, 0);
        var top = north * Math.Cos(truth.RollRad) + east * Math.Sin(truth.RollRad);
        return (double.RadiansToDegrees((cameraFromJ2000 * Direction(truth.RaRad, truth.DecRad)).AngleRad(Vector3d.UnitZ)),
            double.RadiansToDegrees((cameraFromJ2000 * top).AngleRad(-Vector3d.UnitY)));
    }

    private static StarTrial Try(StarSolver solver, SkyRenderer sky, Random random, bool withEarth, bool tellAltitude)
    {
        var pointing = Pointing.Any(random);
        EarthInView? earth = null;
        if (withEarth)
        {
            // Munin's range of heights, with the limb from 5° past the boresight to 15° short of it.
            earth = new(700 + 1250 * random.NextDouble(), 0, Math.Tau * random.NextDouble()) { HasTerminator = random.Next(3) == 0 };
            earth = earth with { OffAxisRad = earth.RadiusRad + double.DegreesToRadians(20 * random.NextDouble() - 5) };
        }

        var image = new GreyImage(sky.Width, sky.Height, sky.Render(pointing, random, earth));
        var (solution, seconds) = ProcessorTime.Of(() => solver.Solve(image, tellAltitude ? earth?.AltitudeKm : null));
        (double Boresight, double Roll)? errors = solution.Fit is { } fit ? Errors(fit.CameraFromJ2000, pointing) : null;
        double? nadir = solution.Limb is not { } limb ? null : earth is null ? 180 : double.RadiansToDegrees(limb.Nadir.AngleRad(Nadir(earth)));
        return new(errors?.Boresight, errors?.Roll, nadir, 1000 * seconds, solution);
    }
}
