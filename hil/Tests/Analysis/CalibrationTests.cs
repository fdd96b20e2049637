using System.Text.Json.Nodes;
using Adcs.Ground.Calibration;
using Adcs.Ground.Fitting;
using Adcs.Ground.Link;
using Adcs.Ground.Logs;
using Adcs.Ground.Maths;
using Adcs.Simulation.Scenarios;
using Adcs.Tests.Support;
using FlightAdcs.Parameters;

namespace Adcs.Tests.Analysis;

[TestClass]
public sealed class CalibrationTests
{
    [TestMethod]
    public void AnySensorIsRecoveredWithinItsStatedUncertaintyDespiteOutliers()
    {
        var dice = new Random(11);
        Vector3d Draw(double size) => new Vector3d(dice.NextDouble() - 0.5, dice.NextDouble() - 0.5, dice.NextDouble() - 0.5) * (2 * size);
        for (int seed = 0; seed < 6; seed++)
        {
            var (gain, skew) = (Draw(0.15), Draw(0.05));
            var flight = new MadeUpFlight
            {
                Seed = seed,
                StepS = 4,
                DurationS = 3000,
                RateDegPerSec = Draw(4),
                OffsetNt = Draw(100_000),
                Distortion = new(new(1 + gain.X, skew.X, skew.Y), new(skew.X, 1 + gain.Y, skew.Z), new(skew.Y, skew.Z, 1 + gain.Z)),
                OutlierShare = 0.03 * seed,
            };
            var result = Calibrator.Calibrate(MadeUpFlight.ToLog(flight.Fly()), flight.Track);
            Assert.IsLessThan(Math.Min(200, 4 * result.OffsetSigmaNt.Norm()), (result.Correction.OffsetNt - flight.OffsetNt).Norm());
            Assert.IsLessThan(0.005, (result.Correction.Matrix * flight.Distortion * new Vector3d(1, 1, 1) - new Vector3d(1, 1, 1)).Norm());
            Assert.AreEqual(100, result.RmsAfterNt, 25);
            Assert.AreEqual(flight.OutlierShare, result.Outliers / 751.0, 0.04);
        }
    }

    [TestMethod]
    public void ABeaconEveryTwoMinutesIsEnough()
    {
        var flight = new MadeUpFlight { StepS = 120, DurationS = 12_000, RateDegPerSec = new(1, -1, 1) };
        var inMicrotesla = MadeUpFlight.ToLog(flight.Fly().Select(row => row with { ReadingNt = row.ReadingNt / 1000 })) with { Unit = null };
        var result = Calibrator.Calibrate(UnitCheck.ToNanotesla(inMicrotesla), flight.Track);
        Assert.IsLessThan(200, (result.Correction.OffsetNt - flight.OffsetNt).Norm());
    }

    [TestMethod]
    public void ScaleAndAnglesAreThoseOfTheSensors()
    {
        // X reads 10 % high, and Y leans 2° towards X.
        var axes = new Matrix3d(new(1.1, 0, 0), new(Math.Sin(double.DegreesToRadians(2)), Math.Cos(double.DegreesToRadians(2)), 0), new(0, 0, 0.9));
        var log = OnTheGround(i => axes * (Rotation.FromVector(new(0.013 * i, 0.007 * i, 2)) * Rotation.FromVector(new(0, 0.1 * i, 0)) * new Vector3d(48_000, 0, 0)));
        var correction = Calibrator.Calibrate(log, null, 48_000).Correction;
        Assert.IsLessThan(1e-3, (correction.Scale() - new Vector3d(1.1, 1, 0.9)).Norm());
        Assert.IsLessThan(0.1, (correction.NonOrthogonalityDeg() - new Vector3d(2, 0, 0)).Norm());
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void RingsOfReadingsAreRefusedHoweverMany(int rings)
    {
        // Noise gives one ring, or two, a thickness that a plain covariance would take for coverage.
        var log = OnTheGround(i => Rotation.FromVector(new(0, 0, 0.05 * i)) * new Vector3d(40_000, 0, i % rings == 0 ? 26_000 : -26_000), count: 8000);
        Assert.AreEqual(Refusal.NoRotation, Assert.ThrowsExactly<UnsupportedFitException>(() => Calibrator.Calibrate(log, null)).Kind);
    }

    [TestMethod]
    public void TheResultLoadsAsASpacecraftFileAndAsACommand()
    {
        using var scratch = new Scratch();
        var flight = new MadeUpFlight { StepS = 5, DurationS = 2000 };
        string log = scratch.Write("log.csv", MadeUpFlight.ToCsv(flight.Fly(), "", 100));
        var json = CliResult.Run("calibrate", log, "--orbit", scratch.Write("orbit.csv", flight.OrbitText), "--out", scratch.Folder, "--json").Json;

        var loaded = Scenario.Load(scratch.Write("craft.toml", "format = 1\n" + File.ReadAllText(scratch.PathOf("calibration.toml")))).Parameters;
        Assert.AreEqual(-90_800e-9, loaded.Get(Parameter.MagnetometerOffset, 1), 100e-9);
        Assert.AreEqual((double)json["correction"][0][1], loaded.Get(Parameter.MagnetometerCorrection, 1), 1e-6);
        Assert.IsNotEmpty(new CommandEncoder(new ParameterSet()).Parse((string)json["command"], DateTime.UnixEpoch).Packets);
        Assert.HasCount(402, File.ReadAllLines(scratch.PathOf("calibrated.csv")));
    }

    [TestMethod]
    public void SuchaiMatchesThePublishedOffset()
    {
        var json = Run(Repository.Reference("flight/suchai3_2023-12-11.csv"), "--orbit", Repository.Reference("flight/suchai3_2023-12-11.tle"));
        Assert.IsLessThanOrEqualTo(600, (double)json["rms_after_nT"]);
        Assert.IsLessThan(150, (new Vector3d((double)json["offset_nT"][0], (double)json["offset_nT"][1], (double)json["offset_nT"][2]) - new Vector3d(98_300, -30_700, -28_100)).Norm());
    }

    [TestMethod]
    public void ADriftingOffsetGivesAResultWithAWarning()
    {
        var json = Run(Repository.Reference("flight/suchai3_2023-09-04.csv"), "--orbit", Repository.Reference("flight/suchai3_2023-09-04.tle"));
        Assert.AreEqual(2390, (double)json["rms_after_nT"], 50);
        Assert.Contains("may drift", json["warnings"].ToJsonString());
    }

    [TestMethod]
    public void TheTumbleByHandCalibratesToHalfAPerCent() =>
        Assert.IsLessThanOrEqualTo(0.5, (double)Run(Repository.Reference("flight/hmc5883l_tumble.csv"))["rms_after_percent"]);

    private static JsonNode Run(params string[] args)
    {
        using var scratch = new Scratch();
        var result = CliResult.Run(["calibrate", .. args, "--out", scratch.Folder, "--json"]);
        Assert.AreEqual(0, result.Status, result.Error);
        return result.Json;
    }

    private static SensorLog OnTheGround(Func<int, Vector3d> field, int count = 1500)
    {
        var dice = new Random(4);
        double Noise() => 300 * (dice.NextDouble() - 0.5);
        return new SensorLog("bench", [.. Enumerable.Range(0, count).Select(i => new Reading(0.02 * i, field(i) + new Vector3d(7000 + Noise(), Noise(), Noise())))]);
    }
}
