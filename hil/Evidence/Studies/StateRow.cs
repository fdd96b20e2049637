using Adcs.Ground.Logs;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Tables;

namespace Adcs.Evidence.Studies;

/// <summary>A row of the simulator's <c>truth.csv</c> or of a reconstruction's <c>attitude.csv</c>.</summary>
/// <param name="FieldNt">Zero where the row has no reading.</param>
internal sealed record StateRow(double TimeS, Rotation BodyFromInertial, Vector3d RateRadPerSec, Vector3d FieldNt)
{
    public static StateRow[] ReadTruth(string folder) => Read(Path.Combine(folder, "truth.csv"), "b*_nT");

    public static StateRow[] ReadFit(string folder) => Read(Path.Combine(folder, "attitude.csv"), "mag_*_nT");

    private static StateRow[] Read(string path, string fieldColumns) => [.. OutputTable.Read(path).Select(row => Parse(row, fieldColumns))];

    private static StateRow Parse(Dictionary<string, string> row, string fieldColumns)
    {
        double Number(string name) => NumberStyle.Point.Parse(row[name])!.Value;
        double[] field = [.. Names.Axes(fieldColumns).Select(name => NumberStyle.Point.Parse(row[name]) ?? 0)];
        return new(
            MissionTime.ParseIso(row["utc"])!.Value / 1000.0,
            new(Number("qw"), Number("qx"), Number("qy"), Number("qz")),
            new Vector3d(Number("wx_deg_s"), Number("wy_deg_s"), Number("wz_deg_s")) * Angles.RadPerDeg,
            new(field[0], field[1], field[2]));
    }
}
