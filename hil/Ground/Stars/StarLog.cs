using Adcs.Ground.Input;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Ground.Reports;

namespace Adcs.Ground.Stars;

/// <summary>The table that collects star attitudes and nadirs, one image a row, in the columns that <c>adcs reconstruct</c> reads.</summary>
internal static class StarLog
{
    private static readonly string[] Columns = ["time", "star_j2000_qw", "star_j2000_qx", "star_j2000_qy", "star_j2000_qz", "nadir_x", "nadir_y", "nadir_z"];

    /// <summary>Adds a row. A file that holds anything else is left alone.</summary>
    public static void Append(string path, long utcMilliseconds, Rotation? bodyFromJ2000, Vector3d? nadirBody)
    {
        string header = string.Join(',', Columns);
        string old = File.Exists(path) ? File.ReadAllText(path, System.Text.Encoding.Latin1) : "";
        if (old.Length == 0)
        {
            OutputFile.WriteText(path, header + "\n");
        }
        else if (!old.StartsWith(header + "\n", StringComparison.Ordinal) && !old.StartsWith(header + "\r", StringComparison.Ordinal))
        {
            throw new InputException(path, 1, $"this is not a table as adcs stars writes it (its header would be {header}), so nothing was added");
        }

        double?[] values = [bodyFromJ2000?.W, bodyFromJ2000?.X, bodyFromJ2000?.Y, bodyFromJ2000?.Z, nadirBody?.X, nadirBody?.Y, nadirBody?.Z];
        string row = string.Join(',', values.Select(value => $"{value:0.0000000}").Prepend(MissionTime.ToIso(utcMilliseconds)));
        File.AppendAllText(path, (old.Length == 0 || old.EndsWith('\n') ? "" : "\n") + row + "\n");
    }
}
