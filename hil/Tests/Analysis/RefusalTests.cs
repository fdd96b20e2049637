using Adcs.Ground.Maths;
using Adcs.Tests.Support;

namespace Adcs.Tests.Analysis;

/// <summary>A fit that the data cannot support names its reason, exits with 1 and leaves no numbers behind.</summary>
[TestClass]
public sealed class RefusalTests
{
    private static readonly MadeUpFlight Flight = new() { DurationS = 2400, StepS = 4 };
    private static readonly List<Truth> Rows = Flight.Fly();
    private static readonly string[] Commands = ["calibrate", "rates", "reconstruct"];

    [TestMethod]
    public void TooShort()
    {
        AssertRefused("too_short", Commands, MadeUpFlight.ToCsv(Rows.Take(12)), Flight);
        AssertRefused("too_short", ["calibrate", "reconstruct"], MadeUpFlight.ToCsv((Flight with { DurationS = 20, StepS = 0.5 }).Fly()), Flight);
    }

    [TestMethod]
    public void NoRotation()
    {
        var dice = new Random(1);
        var still = Rows.ConvertAll(row => row with { ReadingNt = new Vector3d(20_000 + dice.Next(300), -5000 + dice.Next(300), 30_000 + dice.Next(300)) });
        AssertRefused("no_rotation", Commands, MadeUpFlight.ToCsv(still), Flight);
        AssertRefused("no_rotation", Commands, MadeUpFlight.ToCsv(Rows.Select(row => row with { ReadingNt = default }), unit: ""), Flight);

        // A body at rest in orbit still sees the field turn.
        var atRest = Flight with { RateDegPerSec = default, DipoleAm2 = default, InertiaKgM2 = Matrix3d.Identity, DurationS = 900 };
        AssertRefused("no_rotation", ["calibrate"], MadeUpFlight.ToCsv(atRest.Fly()), atRest);
        AssertRefused("no_rotation", ["rates"], MadeUpFlight.ToCsv(atRest.Fly()), null);
    }

    [TestMethod]
    public void Aliased()
    {
        var tumbling = Flight with { RateDegPerSec = new(20, -35, 45), DurationS = 400 };
        Assert.Contains("above 45 deg/s", AssertRefused("aliased", ["rates", "reconstruct"], MadeUpFlight.ToCsv(tumbling.Fly()), tumbling));

        // A steady spin of 50 deg/s looks exactly like one of 40 deg/s the other way.
        var spinning = tumbling with { RateDegPerSec = new(0, 0, 50), InertiaKgM2 = Matrix3d.Diagonal(new(0.01, 0.01, 0.015)) };
        AssertRefused("aliased", ["rates"], MadeUpFlight.ToCsv(spinning.Fly()), spinning);
    }

    [TestMethod]
    public void AGyroExposesAnAliasThatTheFieldCannot()
    {
        var spinning = Flight with { RateDegPerSec = new(0, 0, 100), InertiaKgM2 = Matrix3d.Diagonal(new(0.01, 0.01, 0.015)), DurationS = 200 };
        string table = MadeUpFlight.ToCsv(spinning.Fly()).Replace("\n", ",0,0,100\n").Replace("mag_z_nT,0,0,100", "mag_z_nT,gyro_x,gyro_y,gyro_z");
        Assert.Contains("the gyro", AssertRefused("aliased", ["rates"], table, null));
    }

    [TestMethod]
    public void WrongOrbit()
    {
        string table = MadeUpFlight.ToCsv(Rows);
        AssertRefused("wrong_orbit", Commands, table, Flight with { InclinationDeg = 51.6 });
        AssertRefused("wrong_orbit", ["reconstruct"], table, Flight with { AnomalyDeg = 190 });
        AssertRefused("wrong_orbit", ["reconstruct"], table, Flight with { NodeDeg = 60 });
        AssertRefused("wrong_orbit", ["calibrate"], table.Replace("2026-03", "2026-07"), Flight);
        AssertRefused("no_fit", ["calibrate"], table, null);
    }

    [TestMethod]
    public void AWrongClockIsMeasured()
    {
        Assert.Contains("-3600 s", AssertRefused("wrong_orbit", ["calibrate"], MadeUpFlight.ToCsv(Rows.Select(row => row with { TimeS = row.TimeS + 3600 })), Flight));
        Assert.Contains("+60 s", AssertRefused("wrong_orbit", ["calibrate"], MadeUpFlight.ToCsv(Rows), Flight, "--shift", "-60"));
    }

    [TestMethod]
    public void LeftHandedAxes() =>
        Assert.Contains("left-handed", AssertRefused("no_fit", ["reconstruct"], MadeUpFlight.ToCsv(Rows), Flight, "--mag", "mag_x,mag_z,mag_y"));

    [TestMethod]
    public void WrongUnit()
    {
        Assert.Contains("look like mG", AssertRefused("wrong_unit", Commands, MadeUpFlight.ToCsv(Rows, "", 100), Flight, "--unit", "uT"));
        AssertRefused("wrong_unit", ["calibrate"], MadeUpFlight.ToCsv(Rows, " (nT)", 1000), Flight);
        Assert.Contains("counts", AssertRefused("wrong_unit", ["rates"], MadeUpFlight.ToCsv(Rows, "", 12), null));
    }

    [TestMethod]
    public void AModelOutsideItsYears()
    {
        using var scratch = new Scratch();
        string orbit = scratch.Write("old.csv", Flight.OrbitText.Replace("2026", "2011"));
        Assert.Contains("--model", AssertRefused("model_years", Commands, MadeUpFlight.ToCsv(Rows).Replace("2026-", "2011-"), null, "--orbit", orbit));
    }

    [TestMethod]
    public void AnAmbiguousUnitIsAskedFor()
    {
        // A ring of 40 about a mean of 400 is a stabilised satellite in mG, or a spinning one with a large offset in µT.
        using var scratch = new Scratch();
        string table = "x,y,z\n" + string.Concat(Enumerable.Range(0, 100).Select(i => $"{40 * Math.Cos(i)},{40 * Math.Sin(i)},400\n"));
        var result = CliResult.Run("calibrate", scratch.Write("log.csv", table), "--out", scratch.Folder);
        Assert.AreEqual(2, result.Status);
        Assert.Contains("the unit is ambiguous", result.Error);
        Assert.Contains("mG or uT", result.Error);
    }

    [TestMethod]
    public void SuchaiSampledBelowItsSpinIsRefused()
    {
        string table = File.ReadAllText(Repository.Reference("flight/suchai3_2022-09-19.csv"));
        string orbit = Repository.Reference("flight/suchai3_2022-09-19.tle");
        AssertRefused("too_short", ["calibrate"], table, null, "--orbit", orbit);
        AssertRefused("aliased", ["reconstruct"], table, null, "--orbit", orbit);
        Assert.Contains("above 180 deg/s", AssertRefused("aliased", ["rates"], table, null));
    }

    /// <summary>Returns what the last command printed as its error.</summary>
    private static string AssertRefused(string kind, string[] commands, string table, MadeUpFlight orbit, params string[] options)
    {
        using var scratch = new Scratch();
        string[] orbitOption = orbit is null ? [] : ["--orbit", scratch.Write("orbit.csv", orbit.OrbitText)];
        string error = "";
        foreach (string command in commands)
        {
            var (key, file) = command switch { "calibrate" => ("offset_nT", "calibrated.csv"), "rates" => ("rate_deg_s", "rates.csv"), _ => ("residual_rms_deg", "attitude.csv") };
            string stale = scratch.Write(file, "an earlier result");
            var result = CliResult.Run([command, scratch.Write("log.csv", table), .. orbitOption, .. options, "--out", scratch.Folder, "--json"]);
            error = result.Error;
            Assert.AreEqual(1, result.Status, $"{command}: {result.Out}{error}");
            Assert.AreEqual(kind, (string)result.Json["refused"], $"{command}: {error}");
            Assert.IsNull(result.Json[key]);
            Assert.IsFalse(File.Exists(stale));
            Assert.Contains("No result.", File.ReadAllText(scratch.PathOf("report.html")));
        }

        return error;
    }
}
