namespace Adcs.Ground.Stars;

/// <param name="Fit">Null if the stars were not identified; <paramref name="Failure"/> then says why.</param>
internal sealed record StarSolution(int Spots, StarFit? Fit, Limb? Limb, string Failure);

/// <summary>From an image to an attitude and a nadir. One solver serves any number of images from its camera, on any thread.</summary>
internal sealed class StarSolver(IReadOnlyList<Star> catalog, StarCamera camera, int? catalogStars = null)
{
    // Steps of 2 % leave a typical pair within the search's tolerance, and twelve reach a lens a quarter off its data sheet.
    private const double ScaleStep = 1.02;
    private const int ScaleSteps = 12;

    private readonly StarIndex _index = new(catalog, camera, catalogStars);

    public StarSolution Solve(GreyImage image, double? altitudeKm = null)
    {
        var background = new Background(image, image.Quantum());
        var edge = LimbEdge.Trace(image, background);
        var limb = Limb.Fit(edge, camera, altitudeKm);
        var all = new SpotFinder(image, background).Find();

        // Clouds and city lights are no stars.
        all.RemoveAll(spot => limb?.Outside(camera.Direction(spot.X, spot.Y)) < 2 * camera.ToleranceRad);
        if (all.Count < StarIdentifier.LeastStars)
        {
            return new(all.Count, null, limb, $"{all.Count} points of light stand out from the noise, and {StarIdentifier.LeastStars} are needed");
        }

        // Single pixels are normally hot ones, and a lit area with a sharp edge is normally a body. But a very sharp lens
        // makes single pixels of stars, and the sky itself looks lit beside something darker, so all spots get their turn.
        bool hasBody = limb is null && edge.Points.Count > Limb.LeastPoints / 2;
        var wide = all.FindAll(spot => !spot.IsSinglePixel);
        var likely = wide.FindAll(spot => !hasBody || background.Level((int)spot.X, (int)spot.Y) <= background.LitLevel);
        var identifier = new StarIdentifier(_index, likely, camera);
        var fit = identifier.Search(camera, 10)
            ?? (likely.Count < wide.Count ? new StarIdentifier(_index, wide, camera).Search(camera, 10) : null)
            ?? (wide.Count < all.Count ? new StarIdentifier(_index, all, camera).Search(camera, 8) : null)
            ?? Guesses().Select(guess => identifier.Search(guess.Lens, guess.Leaders)).FirstOrDefault(found => found is not null);
        if (fit is null)
        {
            return new(all.Count, null, limb, $"no part of the catalogue matches the {all.Count} points of light. Check the scale (--deg-per-pixel) and --mirror");
        }

        // The stars cannot tell which way the image was flipped, so the attitude would be a guess.
        return fit.Camera.Mirrored != camera.Mirrored
            ? new(all.Count, null, limb, $"the stars match only as a mirror image. If the camera flips left and right, {(camera.Mirrored ? "leave out" : "give")} --mirror")
            : new(all.Count, fit, fit.Camera == camera ? limb : Limb.Fit(edge, fit.Camera, altitudeKm), "");
    }

    /// <summary>What to try when the quick search fails, the likeliest first: a deeper search, and other lenses.</summary>
    private IEnumerable<(StarCamera Lens, int Leaders)> Guesses()
    {
        var other = camera with { Distortion = camera.Distortion < 0.5 ? 1 : 0 };
        yield return (other, 10);
        yield return (camera, 18);
        yield return (camera with { Mirrored = !camera.Mirrored }, 8);
        for (int step = 1; step <= ScaleSteps; step++)
        {
            foreach (var lens in new[] { camera, other })
            {
                yield return (lens with { RadPerPixel = camera.RadPerPixel * Math.Pow(ScaleStep, step) }, 6);
                yield return (lens with { RadPerPixel = camera.RadPerPixel * Math.Pow(ScaleStep, -step) }, 6);
            }
        }
    }
}
