namespace Adcs.Ground.Stars;

/// <summary>A point of light in an image.</summary>
/// <param name="IsSinglePixel">Its neighbours are dark, as a hot pixel's are and a star's are not.</param>
internal readonly record struct Spot(double X, double Y, double Flux, bool IsSinglePixel);

/// <summary>Finds points of light and their centres to a fraction of a pixel.</summary>
internal sealed class SpotFinder(GreyImage image, Background background)
{
    // Five deviations of the smoothed image: noise alone passes about once in ten of Munin's images.
    private const float Threshold = 5 * 0.375f;

    // Far more than a solution needs, and it bounds the time that a cluttered image can take.
    private const int MostPeaks = 1500;

    private readonly GreyImage _smooth = image.Smoothed();

    /// <summary>The spots, brightest first.</summary>
    public List<Spot> Find()
    {
        var spots = new List<Spot>();
        foreach (var (x, y, _) in Peaks().OrderByDescending(peak => peak.Height).Take(MostPeaks))
        {
            // The flat top of a saturated star can hold several peaks.
            if (Measure(x, y) is { } spot && !spots.Exists(other => Math.Abs(other.X - spot.X) < 1.5 && Math.Abs(other.Y - spot.Y) < 1.5))
            {
                spots.Add(spot);
            }
        }

        return [.. spots.OrderByDescending(spot => spot.Flux)];
    }

    private List<(int X, int Y, float Height)> Peaks()
    {
        var peaks = new List<(int, int, float)>();
        float[] p = _smooth.Pixels;
        int w = image.Width;
        for (int y = 2; y < image.Height - 2; y++)
        {
            for (int x = 2, i = y * w + 2; x < w - 2; x++, i++)
            {
                float v = p[i];
                if (v > p[i - 1] && v >= p[i + 1] && v > p[i - w] && v >= p[i + w] && v > p[i - w - 1] && v > p[i - w + 1] && v >= p[i + w - 1] && v >= p[i + w + 1])
                {
                    float height = v - background.Level(x, y);
                    if (height > Threshold * background.Noise(x, y))
                    {
                        peaks.Add((x, y, height));
                    }
                }
            }
        }

        return peaks;
    }

    private Spot? Measure(int x, int y)
    {
        int LargestRadius() => Math.Max(12, image.Width / 100);
        float top = _smooth[x, y], floor = background.Level(x, y);
        int radius = 1;
        while (radius < LargestRadius() && Ring(x, y, radius)[^(2 * radius)] - floor > 0.3 * (top - floor))
        {
            radius++;
        }

        // A star stands clear of everything around it. The Earth's edge and clouds do not.
        float[] ring = Ring(x, y, radius + 2);
        float level = ring[ring.Length / 2];
        if (radius == LargestRadius() || top - level < Threshold * background.SkyNoise || ring[3 * ring.Length / 4] - level > 0.6 * (top - level))
        {
            return null;
        }

        var (centreX, centreY, flux) = Centroid(x, y, radius, level);
        if (!(double.Hypot(centreX - x, centreY - y) <= radius + 0.5))
        {
            return null;
        }

        (x, y) = ((int)Math.Round(centreX), (int)Math.Round(centreY));
        float beside = image[x - 1, y] + image[x + 1, y] + image[x, y - 1] + image[x, y + 1] - 4 * level;
        return new(centreX, centreY, flux, beside < 0.35 * (image[x, y] - level));
    }

    /// <summary>The sorted levels on a square around a pixel.</summary>
    private float[] Ring(int x, int y, int radius)
    {
        var levels = new float[8 * radius];
        for (int step = 0; step < 2 * radius; step++)
        {
            levels[4 * step] = image[x - radius + step, y - radius];
            levels[4 * step + 1] = image[x + radius, y - radius + step];
            levels[4 * step + 2] = image[x + radius - step, y + radius];
            levels[4 * step + 3] = image[x - radius, y + radius - step];
        }

        Array.Sort(levels);
        return levels;
    }

    /// <summary>The centre of light under a Gaussian window that follows it, which keeps noise and neighbours out.</summary>
    private (double X, double Y, double Flux) Centroid(int x, int y, int radius, float level)
    {
        int reach = radius + 1;
        double width = Math.Max(1, 0.55 * radius), dx = 0, dy = 0, flux = 0;
        Span<double> alongX = stackalloc double[2 * reach + 1];
        for (int turn = 0; turn < 10; turn++)
        {
            int left = x + (int)Math.Round(dx) - reach, top = y + (int)Math.Round(dy) - reach;
            for (int i = 0; i < alongX.Length; i++)
            {
                alongX[i] = Window(left + i - x - dx);
            }

            double sum = 0, sumX = 0, sumY = 0;
            flux = 0;
            for (int row = top; row <= top + 2 * reach; row++)
            {
                double alongY = Window(row - y - dy);
                for (int i = 0; i < alongX.Length; i++)
                {
                    double light = image[left + i, row] - level, weighted = light * alongX[i] * alongY;
                    flux += light;
                    sum += weighted;
                    sumX += weighted * (left + i - x);
                    sumY += weighted * (row - y);
                }
            }

            double moved = double.Hypot(sumX / sum - dx, sumY / sum - dy);
            (dx, dy) = (sumX / sum, sumY / sum);
            if (!(0.005 < moved && moved < 2 * reach))
            {
                break;
            }
        }

        return (x + dx, y + dy, flux);

        double Window(double offset) => Math.Exp(-offset * offset / (2 * width * width));
    }
}
