using Adcs.Ground.Fitting;
using Adcs.Ground.Logs;
using Adcs.Ground.Maths;
using Adcs.Ground.Reports;

namespace Adcs.Ground.LocalAttitude;

/// <param name="axisName">The body axis whose angle from the field is shown.</param>
internal sealed class LocalReport(SensorLog log, LocalHistory history, string axisName)
{
    public const string Title = "Attitude reading by reading";
    public const string TableFile = "attitude.csv";

    private readonly LogReport _parts = new(log);

    public IEnumerable<string[]> Summary()
    {
        int count = history.Fixes.Count;
        yield return [$"Angle of {axisName} from the field", $"median {Robust.Median(history.FieldAnglesDeg):0.0}°, from {history.FieldAnglesDeg.Min():0.0}° to {history.FieldAnglesDeg.Max():0.0}°"];
        if (history.Ambiguous > 0)
        {
            yield return ["Sign ambiguous", $"in {history.Ambiguous} of {count} readings. There the angle above assumes a positive unmeasured component; the table gives both."];
        }

        yield return ["Attitude from field and Sun", $"in {history.Attitudes} of {count} readings" + (history.AttitudePairs > 0 ? $", and one of two in {history.AttitudePairs} more" : "")];
        yield return ["Error of the field's strength", log.MissingAxis is null
            ? $"within {100 * history.StrengthError:0.0} % in nine readings of ten"
            : "two axes cannot show it; the readings are taken as calibrated"];
    }

    public HtmlReport Page()
    {
        Series Of(Func<LocalFix, double?> value) => _parts.Series(history.Fixes.Where(fix => value(fix) is not null), fix => fix.TimeS, fix => value(fix)!.Value);
        var angle = _parts.Chart($"Angle of {axisName} from the field", "deg").Points("angle", Of(fix => Deg(fix.FieldAngleRad)));
        var page = _parts.Begin(Title, "Each reading is solved by itself, without dynamics.", supported: true, Summary())
            .Chart(history.Ambiguous == 0 ? angle : angle.Points("other sign", Of(fix => Deg(fix.OtherFieldAngleRad))))
            .Chart(
                _parts.Chart("Measured field over the model's", "ratio").Points("", Of(fix => fix.StrengthRatio)).Limit("model", 1),
                "With three axes this should be 1. With two it is the measured part, and should not exceed 1.");
        if (history.Fixes.Any(fix => fix.SunMissRad is not null))
        {
            var miss = _parts.Chart("Error in the angle from field to Sun", "deg").Points("", Of(fix => Deg(fix.SunMissRad))).Limit("limit", Deg(LocalMethods.LargestSunMissRad)!.Value);
            page.Chart(miss, "The one check that two directions allow. The attitude's error is typically as large or larger.");
        }

        if (history.Attitudes > 0)
        {
            var turns = _parts.Vectors(
                _parts.Chart("Attitude as a rotation vector from TEME", "deg"), "", history.Fixes, fix => fix.TimeS,
                fix => fix.OtherBodyFromInertial is null ? fix.BodyFromInertial?.ToVector() * Angles.DegPerRad : null, points: true);
            page.Chart(turns, "Only readings with a single solution.");
        }

        return page;
    }

    public void Save(string folder)
    {
        string[] quaternion = ["qw", "qx", "qy", "qz"];
        using var csv = new CsvWriter(
            Path.Combine(folder, TableFile),
            [.. _parts.TimeHeadings, "field_angle_deg", .. quaternion, "other_field_angle_deg", .. quaternion.Select(name => $"other_{name}"), "strength_ratio", "sun_miss_deg"]);
        foreach (var fix in history.Fixes)
        {
            _parts.WriteTime(csv, fix.TimeS);
            Write(csv, fix.FieldAngleRad, fix.BodyFromInertial);
            Write(csv, fix.OtherFieldAngleRad, fix.OtherBodyFromInertial);
            csv.Number(fix.StrengthRatio, 4).Number(Deg(fix.SunMissRad) ?? double.NaN, 3).EndRow();
        }
    }

    private static double? Deg(double? radians) => radians * Angles.DegPerRad;

    private static void Write(CsvWriter csv, double? angleRad, Rotation? attitude)
    {
        csv.Number(Deg(angleRad) ?? double.NaN, 3).Number(attitude?.W ?? double.NaN, 6);
        LogReport.Write(csv, attitude is { } q ? new Vector3d(q.X, q.Y, q.Z) : null, 6);
    }
}
