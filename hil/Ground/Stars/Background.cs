namespace Adcs.Ground.Stars;

/// <summary>The level and noise of an image without its stars, in tiles, so that stray light and the Earth raise only their own part.</summary>
internal sealed class Background
{
    public const int Tile = 16;

    private readonly GreyImage _levels;
    private readonly GreyImage _noise;

    /// <param name="quantum">The step between grey levels. Noise is never taken as less than half of it.</param>
    public Background(GreyImage image, float quantum)
    {
        int across = (image.Width + Tile - 1) / Tile, down = (image.Height + Tile - 1) / Tile;
        _levels = new(across, down, new float[across * down]);
        _noise = new(across, down, new float[across * down]);
        Span<float> samples = stackalloc float[Tile * Tile / 4];
        for (int tile = 0; tile < across * down; tile++)
        {
            int left = Math.Min(tile % across * Tile, image.Width - Tile), top = Math.Min(tile / across * Tile, image.Height - Tile);
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] = image[left + 2 * i % Tile, top + 2 * i / Tile * 2];
            }

            // The brightest and darkest eighth are left out. What remains of a normal distribution has 0.6 of its deviation.
            samples.Sort();
            var kept = samples[(samples.Length / 8)..^(samples.Length / 8)];
            double sum = 0, squares = 0;
            foreach (double level in kept)
            {
                sum += level;
                squares += level * level;
            }

            double mean = sum / kept.Length;
            _levels.Pixels[tile] = (float)mean;
            _noise.Pixels[tile] = Math.Max(quantum / 2, (float)(Math.Sqrt(Math.Max(0, squares / kept.Length - mean * mean)) / 0.6));
        }

        int[] darkest = [.. Enumerable.Range(0, across * down).OrderBy(tile => _levels.Pixels[tile]).Take(1 + across * down / 25)];
        SkyLevel = darkest.Average(tile => _levels.Pixels[tile]);
        SkyNoise = darkest.Average(tile => _noise.Pixels[tile]);
        LitLevel = SkyLevel + Math.Max(3 * SkyNoise, 0.15f * (_levels.Pixels.Max() - SkyLevel));
    }

    /// <summary>The level of the darkest tiles.</summary>
    public float SkyLevel { get; }

    public float SkyNoise { get; }

    /// <summary>Above the sky's noise and the stray light of the brightest thing in view. An area this bright is a body.</summary>
    public float LitLevel { get; }

    public float Level(int x, int y) => _levels[x / Tile, y / Tile];

    public float Noise(int x, int y) => _noise[x / Tile, y / Tile];
}
