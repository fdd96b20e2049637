namespace Adcs.Ground.Stars;

/// <summary>The largest lit area of an image, and the points where it steps sharply down to the sky.</summary>
/// <param name="Points">Where the step is half way, in the image's pixels.</param>
/// <param name="Lit">A thin sample of the lit area.</param>
/// <param name="PixelSize">The image's pixels to one of those that the edge was traced in.</param>
internal sealed record LimbEdge(IReadOnlyList<(double X, double Y)> Points, IReadOnlyList<(double X, double Y)> Lit, int PixelSize)
{
    // Larger than the glare of any star.
    private const int LeastArea = 400;

    /// <summary>A large image is traced at about Munin's size, where the haze above the limb is a few pixels deep.</summary>
    public static LimbEdge Trace(GreyImage image, Background background)
    {
        int size = Math.Max(1, Math.Min(image.Width, image.Height) / StarCamera.MuninHeight);
        var smooth = (size == 1 ? image : image.Binned(size)).Smoothed();
        float leastStep = 3 * background.SkyNoise;
        var area = LargestArea(smooth, background.LitLevel);
        var lit = new bool[smooth.Pixels.Length];
        area.ForEach(pixel => lit[pixel] = true);

        (double X, double Y) InImage(double x, double y) => ((x + 0.5) * size - 0.5, (y + 0.5) * size - 0.5);
        bool Inside(int x, int y) => 0 <= x && x < smooth.Width && 0 <= y && y < smooth.Height;
        var points = new List<(double, double)>();
        foreach (int pixel in area)
        {
            var (y, x) = Math.DivRem(pixel, smooth.Width);
            foreach (var (dx, dy) in (ReadOnlySpan<(int, int)>)[(1, 0), (-1, 0), (0, 1), (0, -1)])
            {
                if (Inside(x - 3 * dx, y - 3 * dy) && !lit[pixel - dx - dy * smooth.Width] && Inside(x + 6 * dx, y + 6 * dy)
                    && HalfWay(smooth, x, y, dx, dy, leastStep) is { } offset)
                {
                    points.Add(InImage(x + offset * dx, y + offset * dy));
                }
            }
        }

        return new(points, [.. area.Where((_, i) => i % 37 == 0).Select(pixel => InImage(pixel % smooth.Width, pixel / smooth.Width))], size);
    }

    /// <summary>How far inward the step is half way. Null for the slow rise of the terminator or of stray light, and for a glancing cut.</summary>
    private static double? HalfWay(GreyImage smooth, int x, int y, int dx, int dy, float leastStep)
    {
        float At(int inward) => smooth[x + inward * dx, y + inward * dy];
        float sky = At(-3), step = At(4) - sky;
        float across = Math.Abs(smooth[x + dx + dy, y + dy + dx] - smooth[x + dx - dy, y + dy - dx]);
        if (step < leastStep || step < 0.7 * (At(11) - sky) || across > At(2) - At(0))
        {
            return null;
        }

        int below = -3;
        while (At(below + 1) < sky + step / 2)
        {
            below++;
        }

        return below + (sky + step / 2 - At(below)) / (At(below + 1) - At(below));
    }

    private static List<int> LargestArea(GreyImage image, float threshold)
    {
        var visited = new bool[image.Pixels.Length];
        List<int> largest = [], area = [];
        for (int seed = 0; seed < visited.Length; seed++)
        {
            area.Clear();
            Visit(seed);
            for (int i = 0; i < area.Count; i++)
            {
                int pixel = area[i], x = pixel % image.Width;
                Visit(pixel - image.Width);
                Visit(pixel + image.Width);
                Visit(x > 0 ? pixel - 1 : -1);
                Visit(x < image.Width - 1 ? pixel + 1 : -1);
            }

            if (area.Count >= LeastArea && area.Count > largest.Count)
            {
                (largest, area) = (area, largest);
            }
        }

        return largest;

        void Visit(int pixel)
        {
            if (0 <= pixel && pixel < visited.Length && image.Pixels[pixel] > threshold && !visited[pixel])
            {
                visited[pixel] = true;
                area.Add(pixel);
            }
        }
    }
}
