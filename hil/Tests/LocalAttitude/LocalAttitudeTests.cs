using Adcs.Evidence.Studies;
using Adcs.Ground.Geomagnetism;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Tests.Orbits;
using Adcs.Tests.Support;

namespace Adcs.Tests.LocalAttitude;

[TestClass]
public sealed class LocalAttitudeTests
{
    private const int Rows = 1000;

    private static readonly string Elements = OrbitFileTests.Edited(OrbitFileTests.Vanguard.Replace("00179", "26179").Replace("1859667", "0010000").Replace("10.824", "14.824"));
    private static readonly long Start = OrbitFile.Parse(Elements, "sample").Latest.EpochUtcMilliseconds;

    [TestMethod]
    [DataRow("--axis=x")]
    [DataRow("--field-weight=0.7")]
    public void ThreeAxesGiveTheAttitudeWheneverTheSunShines(string option)
    {
        var (result, rows) = Run(field => field, option);
        Assert.AreEqual(0, (int)result.Json["sign_ambiguous"]);
        Assert.IsGreaterThan(Rows / 2, (int)result.Json["attitudes"]);
        var ephemeris = NewEphemeris();
        foreach (var (i, row) in rows.Index())
        {
            Assert.IsTrue(LocalStudy.Attitude(row) is not { } found || (found.AngleRad(Truth(i)) < 0.002 && !ephemeris.At(Time(i)).InEclipse), $"row {i}");
        }
    }

    [TestMethod]
    public void TwoAxesGiveBothSignsUntilTheSunRulesOneOut()
    {
        var (result, rows) = Run(field => field, "--mag=,mag_y_nT,mag_z_nT");
        Assert.IsGreaterThan(Rows / 4, (int)result.Json["sign_ambiguous"]);
        Assert.IsGreaterThan(Rows / 4, (int)result.Json["attitudes"]);
        var ephemeris = NewEphemeris();
        foreach (var (i, row) in rows.Index())
        {
            double truth = double.RadiansToDegrees((Truth(i) * ephemeris.At(Time(i)).FieldInertialTesla).AngleRad(Vector3d.UnitX));
            bool ambiguous = row["other_field_angle_deg"] is not null;
            string right = ambiguous && truth > 90 ? "other_" : "";
            Assert.AreEqual(truth, row[$"{right}field_angle_deg"].Value, 0.7, $"row {i}");
            Assert.IsTrue(ambiguous || row["sun_miss_deg"] is not null, "only the Sun can tell the sign");
            Assert.IsTrue(LocalStudy.Attitude(row, $"{right}q") is not { } found || found.AngleRad(Truth(i)) < 0.03, $"row {i}");
        }
    }

    [TestMethod]
    public void AnUncalibratedMagnetometerIsRefused()
    {
        var (result, _) = Run(field => field + new Vector3d(15_000, 0, 0));
        Assert.AreEqual(1, result.Status);
        Assert.Contains("adcs calibrate", result.Error);
    }

    [TestMethod]
    public void MixedUpAxesGiveNoAttitude()
    {
        var (result, _) = Run(field => new(field.Y, field.X, field.Z));
        Assert.AreEqual(0, (int)result.Json["attitudes"]);
        Assert.Contains("Check the axes", result.Error);
    }

    private static Ephemeris NewEphemeris() => new(OrbitFile.Parse(Elements, "sample"), GeomagneticModel.BuiltIn);

    private static long Time(int row) => Start + 6000L * row;

    private static Rotation Truth(int row) => Rotation.FromVector(new Vector3d(0.05, 0.02, -0.04) * row) * Rotation.FromVector(new(0, 0.013 * row, 1));

    private static (CliResult Result, List<Dictionary<string, double?>> Rows) Run(Func<Vector3d, Vector3d> magnetometer, params string[] options)
    {
        using var scratch = new Scratch();
        var ephemeris = NewEphemeris();
        var lines = Enumerable.Range(0, Rows).Select(i =>
        {
            var point = ephemeris.At(Time(i));
            var (field, sun) = (magnetometer(Truth(i) * point.FieldInertialTesla * 1e9), Truth(i) * point.SunInertial);
            return $"{MissionTime.ToIso(Time(i))},{field.X},{field.Y},{field.Z},{(point.InEclipse ? ",," : $"{sun.X},{sun.Y},{sun.Z}")}";
        });
        string log = scratch.Write("log.csv", string.Join('\n', lines.Prepend("time,mag_x_nT,mag_y_nT,mag_z_nT,sun_x,sun_y,sun_z")));
        var result = CliResult.Run(["attitude", log, "--orbit", scratch.Write("orbit.tle", Elements), "--out", scratch.Folder, "--json", .. options]);
        Assert.AreNotEqual(2, result.Status, result.Error);
        return (result, result.Status == 0 ? LocalStudy.ReadTable(scratch.PathOf("attitude.csv")) : []);
    }
}
