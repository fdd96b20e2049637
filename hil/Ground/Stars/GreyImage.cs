namespace Adcs.Ground.Stars;

/// <summary>Brightness in any linear unit, row by row from the top left. Pixel centres lie at whole coordinates.</summary>
internal sealed class GreyImage(int width, int height, float[] pixels)
{
    public int Width => width;

    public int Height => height;

    public float[] Pixels => pixels;

    /// <summary>Outside the image, the nearest pixel on its border.</summary>
    public float this[int x, int y] => pixels[Math.Clamp(y, 0, height - 1) * width + Math.Clamp(x, 0, width - 1)];

    /// <summary>The step between grey levels: 4 for 64 levels stretched over 8 bits. Levels must be whole and below 65536.</summary>
    public float Quantum()
    {
        var used = new bool[1 << 16];
        foreach (float level in pixels)
        {
            used[(ushort)level] = true;
        }

        int step = int.MaxValue, levels = 1, first = Array.IndexOf(used, true), last = first;
        for (int next; (next = Array.IndexOf(used, true, last + 1)) >= 0; last = next)
        {
            step = Math.Min(step, next - last);
            levels++;
        }

        // A drawn image may use only black and white, which says nothing about a camera's steps.
        return levels == 1 ? 1 : Math.Min(step, Math.Max(1, (last - first) / 32f));
    }

    /// <summary>Blurred with weights 1, 2, 1 along both axes, which is close to the shape of a star and divides noise by 2.7.</summary>
    public GreyImage Smoothed()
    {
        var column = new float[width];
        var result = new float[pixels.Length];
        for (int y = 0; y < height; y++)
        {
            int row = y * width, above = Math.Max(y - 1, 0) * width, below = Math.Min(y + 1, height - 1) * width;
            for (int x = 0; x < width; x++)
            {
                column[x] = pixels[above + x] + 2 * pixels[row + x] + pixels[below + x];
            }

            for (int x = 0; x < width; x++)
            {
                result[row + x] = (column[Math.Max(x - 1, 0)] + 2 * column[x] + column[Math.Min(x + 1, width - 1)]) / 16;
            }
        }

        return new(width, height, result);
    }

    /// <summary>Each square of <paramref name="factor"/> pixels a side averaged into one.</summary>
    public GreyImage Binned(int factor)
    {
        int across = width / factor, down = height / factor;
        var result = new float[across * down];
        for (int y = 0; y < down * factor; y++)
        {
            for (int x = 0; x < across * factor; x++)
            {
                result[y / factor * across + x / factor] += pixels[y * width + x] / (factor * factor);
            }
        }

        return new(across, down, result);
    }
}
