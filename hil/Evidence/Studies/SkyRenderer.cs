using System.Globalization;
using System.Text;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Adcs.Evidence.Studies;

/// <summary>Where a camera points. Roll is the angle from north to the image's top, through east.</summary>
internal sealed record Pointing(double RaRad, double DecRad, double RollRad)
{
    public static Pointing Any(Random random) => new(Math.Tau * random.NextDouble(), Math.Asin(2 * random.NextDouble() - 1), Math.Tau * random.NextDouble());
}

/// <summary>The Earth in an image: its centre's angle from the boresight and its bearing clockwise from the image's right.</summary>
internal sealed record EarthInView(double AltitudeKm, double OffAxisRad, double BearingRad)
{
    public double RadiusRad => Math.Asin(6371 / (6371 + AltitudeKm));

    /// <summary>Beyond a line across the image the Earth fades into night.</summary>
    public bool HasTerminator { get; init; }
}

/// <summary>
/// Draws the sky through a camera. It shares no code with the solver: it reads the catalogue itself and projects with
/// spherical trigonometry, as an astronomer's plate, where the solver uses vectors and quaternions.
/// </summary>
internal sealed record SkyRenderer(IReadOnlyList<(double RaRad, double DecRad, double Magnitude)> Stars)
{
    public int Width { get; init; } = 340;

    public int Height { get; init; } = 240;

    public double DegPerPixel { get; init; } = 0.2;

    public bool Equidistant { get; init; }

    public bool Mirrored { get; init; }

    public int White { get; init; } = 63;

    /// <summary>The grey levels that a star of magnitude 5 spreads over its pixels. With the default blur its peak is near 4.</summary>
    public double FluxAtMagnitude5 { get; init; } = 16;

    public double BlurPixels { get; init; } = 0.75;

    public double Noise { get; init; } = 1;

    public int HotPixels { get; init; } = 30;

    /// <summary>Planets, debris and particle hits: as wide as stars and as bright as the brightest.</summary>
    public int FalseStars { get; init; } = 3;

    public double MissingShare { get; init; } = 0.15;

    /// <summary>Reads rows of number, right ascension, declination and magnitude under one header line.</summary>
    public static SkyRenderer FromCsv(string path) => new([.. File.ReadLines(path).Skip(1)
        .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
        .Select(row => (row[1] * Math.PI / 180, row[2] * Math.PI / 180, row[3]))]);

    public byte[] ToPgm(float[] pixels) => [.. Encoding.ASCII.GetBytes($"P5\n{Width} {Height}\n{White}\n"), .. pixels.Select(level => (byte)level)];

    public float[] Render(Pointing pointing, Random random, EarthInView? earth = null)
    {
        var light = new double[Width * Height];
        foreach (var (ra, dec, magnitude) in Stars)
        {
            double cosApart = Math.Sin(dec) * Math.Sin(pointing.DecRad) + Math.Cos(dec) * Math.Cos(pointing.DecRad) * Math.Cos(ra - pointing.RaRad);
            if (cosApart > 0.3 && random.NextDouble() >= MissingShare)
            {
                double positionAngle = Math.Atan2(
                    Math.Cos(dec) * Math.Sin(ra - pointing.RaRad),
                    Math.Sin(dec) * Math.Cos(pointing.DecRad) - Math.Cos(dec) * Math.Sin(pointing.DecRad) * Math.Cos(ra - pointing.RaRad));
                double apart = Math.Acos(Math.Min(1, cosApart));
                double pixels = (Equidistant ? apart : Math.Tan(apart)) / (DegPerPixel * Math.PI / 180);

                // On the sky, seen from inside, east is a quarter turn anticlockwise from north. The camera's colours are not the catalogue's.
                double left = pixels * Math.Sin(positionAngle - pointing.RollRad), up = pixels * Math.Cos(positionAngle - pointing.RollRad);
                Draw(light, Width / 2.0 + (Mirrored ? left : -left), Height / 2.0 - up, magnitude + Normal.Sample(random, 0, 0.25));
            }
        }

        for (int i = 0; i < FalseStars; i++)
        {
            Draw(light, Width * random.NextDouble(), Height * random.NextDouble(), 4 * random.NextDouble());
        }

        if (earth is not null)
        {
            DrawEarth(light, earth, random);
        }

        for (int i = 0; i < HotPixels; i++)
        {
            light[random.Next(light.Length)] += White * (0.2 + random.NextDouble());
        }

        // A dark level with a slope of stray light, read noise, and shot noise at 20 electrons a level.
        double slope = 3 * random.NextDouble() / Width;
        return [.. light.Select((signal, i) => (float)Math.Clamp(
            Math.Round(Normal.Sample(random, 4 + slope * (i % Width) + signal, Math.Sqrt(Noise * Noise + signal / 20))), 0, White))];
    }

    /// <summary>Here pixel i covers i to i + 1, and takes all the light that falls on it.</summary>
    private void Draw(double[] light, double x, double y, double magnitude)
    {
        double Share(int pixel, double centre) =>
            (SpecialFunctions.Erf((pixel + 1 - centre) / (BlurPixels * Math.Sqrt(2))) - SpecialFunctions.Erf((pixel - centre) / (BlurPixels * Math.Sqrt(2)))) / 2;
        double flux = FluxAtMagnitude5 * Math.Pow(10, 0.4 * (5 - magnitude)), reach = 1 + 4 * BlurPixels;
        for (int row = (int)Math.Max(0, y - reach); row < Math.Min(Height, y + reach); row++)
        {
            double inRow = flux * Share(row, y);
            for (int column = (int)Math.Max(0, x - reach); column < Math.Min(Width, x + reach); column++)
            {
                light[row * Width + column] += inRow * Share(column, x);
            }
        }
    }

    private void DrawEarth(double[] light, EarthInView earth, Random random)
    {
        double radPerPixel = DegPerPixel * Math.PI / 180, phase = 100 * random.NextDouble(), radius = earth.RadiusRad;
        for (int i = 0; i < light.Length; i++)
        {
            double x = i % Width + 0.5 - Width / 2.0, y = i / Width + 0.5 - Height / 2.0, flat = Math.Sqrt(x * x + y * y) * radPerPixel;
            double offAxis = Equidistant ? flat : Math.Atan(flat), bearing = Math.Atan2(y, x) - earth.BearingRad;
            double fromCentre = Math.Acos(Math.Cos(offAxis) * Math.Cos(earth.OffAxisRad) + Math.Sin(offAxis) * Math.Sin(earth.OffAxisRad) * Math.Cos(bearing));
            double covered = Math.Clamp(0.5 + (radius - fromCentre) / (2 * radPerPixel), 0, 1);
            if (covered > 0)
            {
                double clouds = 0.6 + 0.15 * Math.Sin(0.11 * x + 3 * Math.Sin(0.07 * y) + phase) + 0.1 * Math.Sin(0.31 * y + 2 * Math.Sin(0.23 * x + phase));
                double day = earth.HasTerminator ? Math.Clamp(0.5 + flat * Math.Sin(bearing) / 0.25, 0, 1) : 1;
                light[i] += covered * (White * clouds * day - light[i]);
            }
        }
    }
}
