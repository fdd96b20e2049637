using System.Globalization;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;

namespace Adcs.Evidence.Studies;

/// <summary>Compares the table of <c>adcs attitude</c> with a simulation's truth.</summary>
internal static class LocalStudy
{
    /// <summary>Each row's numbers by heading. A time becomes mission milliseconds, and an empty cell null.</summary>
    public static List<Dictionary<string, double?>> ReadTable(string path)
    {
        static double? Value(string cell) => double.TryParse(cell, CultureInfo.InvariantCulture, out double number) ? number : MissionTime.ParseIso(cell);
        return [.. OutputTable.Read(path).Select(row => row.ToDictionary(cell => cell.Key, cell => Value(cell.Value)))];
    }

    public static Rotation? Attitude(Dictionary<string, double?> row, string stem = "q") =>
        row[$"{stem}w"] is { } w ? new Rotation(w, row[$"{stem}x"]!.Value, row[$"{stem}y"]!.Value, row[$"{stem}z"]!.Value).Normalized() : null;

    /// <summary>The errors in degrees of the angle of +X from the field (the better sign), and of the attitudes that have a single solution.</summary>
    public static (List<double> Angle, List<double> Attitude) Errors(string attitudePath, string truthPath)
    {
        var truth = ReadTable(truthPath).DistinctBy(row => Math.Round(row["utc"]!.Value / 1000)).ToDictionary(row => Math.Round(row["utc"]!.Value / 1000));
        List<double> angles = [], attitudes = [];
        foreach (var row in ReadTable(attitudePath))
        {
            if (truth.TryGetValue(Math.Round(row["utc"]!.Value / 1000), out var then))
            {
                double angle = double.RadiansToDegrees(new Vector3d(then["bx_nT"]!.Value, then["by_nT"]!.Value, then["bz_nT"]!.Value).AngleRad(Vector3d.UnitX));
                angles.Add(new[] { row["field_angle_deg"], row["other_field_angle_deg"] }.OfType<double>().Min(found => Math.Abs(found - angle)));
                if (row["other_qw"] is null && Attitude(row) is { } attitude)
                {
                    attitudes.Add(double.RadiansToDegrees(attitude.AngleRad(Attitude(then)!.Value)));
                }
            }
        }

        return (angles, attitudes);
    }
}
