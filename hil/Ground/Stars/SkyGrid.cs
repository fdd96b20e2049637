using System.Runtime.CompilerServices;
using Adcs.Ground.Maths;

namespace Adcs.Ground.Stars;

/// <summary>Finds the star nearest to a direction in constant time. Each star is entered in every cube that its reach touches.</summary>
internal sealed class SkyGrid(double reachRad)
{
    private const int Cells = 64;

    private readonly int[] _first = new int[Cells * Cells * Cells];

    // One bit a cube fits the processor's nearest cache, and most cubes are empty.
    private readonly ulong[] _occupied = new ulong[Cells * Cells];
    private readonly List<(Vector3d Direction, int Star, int Next)> _entries = [default];

    public void Add(int star, Vector3d direction)
    {
        for (int x = Cell(direction.X - reachRad); x <= Cell(direction.X + reachRad); x++)
        {
            for (int y = Cell(direction.Y - reachRad); y <= Cell(direction.Y + reachRad); y++)
            {
                for (int z = Cell(direction.Z - reachRad); z <= Cell(direction.Z + reachRad); z++)
                {
                    ref int first = ref _first[(x * Cells + y) * Cells + z];
                    _entries.Add((direction, star, first));
                    first = _entries.Count - 1;
                    _occupied[x * Cells + y] |= 1UL << z;
                }
            }
        }
    }

    /// <summary>The nearest star within an angle no larger than the grid's reach, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Nearest(Vector3d direction, double withinRad)
    {
        int column = Cell(direction.X) * Cells + Cell(direction.Y), z = Cell(direction.Z);
        return (_occupied[column] >> z & 1) == 0 ? -1 : NearestIn(column * Cells + z, direction, withinRad);
    }

    private static int Cell(double coordinate) => Math.Clamp(double.ConvertToIntegerNative<int>((coordinate + 1) * (Cells / 2)), 0, Cells - 1);

    private int NearestIn(int cube, Vector3d direction, double withinRad)
    {
        int nearest = -1;
        double best = 1 - withinRad * withinRad / 2;
        for (int at = _first[cube]; at != 0;)
        {
            var entry = _entries[at];
            double cosine = entry.Direction.Dot(direction);
            if (cosine > best)
            {
                (best, nearest) = (cosine, entry.Star);
            }

            at = entry.Next;
        }

        return nearest;
    }
}
