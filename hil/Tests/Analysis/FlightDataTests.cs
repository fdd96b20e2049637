using System.Text.Json.Nodes;
using Adcs.Evidence.Studies;
using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Tests.Support;

namespace Adcs.Tests.Analysis;

/// <summary>The commands on real telemetry, and on what the simulator's satellites send down.</summary>
[TestClass]
public sealed class FlightDataTests
{
    [TestMethod]
    public void SuchaiIsReconstructedAndAgreesWithItsGyro()
    {
        using var scratch = new Scratch();
        string arc = Repository.Reference("flight/suchai3_2023-12-11.csv");
        var json = Run(scratch, "reconstruct", arc, "--orbit", Path.ChangeExtension(arc, "tle"), "--gyro", "acc_x,acc_y,acc_z", "--gyro-bias", "-3.8,0,-0.7");
        Assert.IsLessThanOrEqualTo(3, (double)json["residual_rms_deg"]);
        Assert.IsLessThan(1, (double)json["check"]["rms_difference_deg_s"]);
        Assert.AreEqual(1, (double)json["coverage"], 0.01);
    }

    [TestMethod]
    [DataRow("2023-12-11", 24.3)]
    [DataRow("2023-09-04", 56.0)]
    public void SuchaiRatesNeedNeitherOrbitNorGyro(string day, double gyroDegPerSec)
    {
        using var scratch = new Scratch();
        var json = Run(scratch, "rates", Repository.Reference($"flight/suchai3_{day}.csv"), "--to", "600");
        Assert.AreEqual(gyroDegPerSec, (double)json["rate_deg_s"], 1);
        Assert.AreEqual(180, (double)json["nyquist_deg_s"]);
        Assert.IsNull(json["check"]);
    }

    [TestMethod]
    public void ARecordingIsReconstructedInBodyAxesThroughTheMounting()
    {
        using var scratch = new Scratch();
        string craft = scratch.Write("craft.toml", "format = 1\n[magnetometer]\nmounting = [[0, 1, 0], [0, 0, 1], [1, 0, 0]]\n");
        Simulate(scratch, "attitude", "--spacecraft", craft, "--set", "run.duration_s=2500");
        Run(scratch, "reconstruct", scratch.PathOf("telemetry.bin"), "--orbit", scratch.PathOf("orbit.tle"), "--spacecraft", craft);
        Assert.IsLessThan(1, ErrorDeg(scratch));
    }

    [TestMethod]
    [DataRow("rate")]
    [DataRow("bdot")]
    public void DetumblingInEclipseIsReconstructedFromTheCoilsMeanDipole(string law)
    {
        using var scratch = new Scratch();
        Simulate(scratch, "detumble", "--seed", "3", "--set", "run.duration_s=1500", "--set", $"detumble.law={law}");
        Assert.IsTrue(OutputTable.Read(scratch.PathOf("truth.csv")).Take(600).All(row => row["sunlight"] == "0"), "this seed starts in eclipse");
        var json = Run(scratch, "reconstruct", scratch.PathOf("telemetry.bin"), "--orbit", scratch.PathOf("orbit.tle"), "--spacecraft", "detumble");
        Assert.IsGreaterThan(0.95, (double)json["coverage"]);
        Assert.IsLessThan(1, ErrorDeg(scratch, findClockError: true));
    }

    [TestMethod]
    public void EachKindOfMeasurementImprovesMuninsTwoAxes()
    {
        using var scratch = new Scratch();
        Simulate(scratch, "munin", "--set", "run.duration_s=300000");
        string[] command = ["reconstruct", scratch.PathOf("measurements.csv"), "--orbit", scratch.PathOf("orbit.tle"), "--spacecraft", "munin", "--to", "2900"];
        double With(string sensors)
        {
            Run(scratch, [.. command, "--use", sensors]);
            return ErrorDeg(scratch);
        }

        double fieldAlone = With("field");
        Assert.IsLessThan(5, fieldAlone);
        Assert.IsLessThan(fieldAlone, With("limb"));
        Assert.IsLessThan(Math.Min(fieldAlone, 0.7), With("sun"));
        Assert.IsLessThan(0.3, With("stars"));

        // Two axes give no strength by which to check the orbit, so the motion itself must refuse a wrong one.
        Assert.AreEqual(1, CliResult.Run([.. command[..^1], "1500", "--shift", "1500", "--out", scratch.Folder]).Status);
    }

    [TestMethod]
    public void PicturesInJ2000ComeFromATableOfTheirOwn()
    {
        using var scratch = new Scratch();
        var flight = new MadeUpFlight { DurationS = 400, StepS = 2 };
        var rows = flight.Fly();
        string pictures = "time,star_j2000_qw,star_j2000_qx,star_j2000_qy,star_j2000_qz,nadir_x,nadir_y,nadir_z\n" + string.Concat(rows.Where((_, i) => i % 20 == 5).Select(row =>
        {
            long utc = (long)(row.TimeS * 1000);
            var q = row.BodyFromInertial * Precession.TemeFromJ2000(utc);
            return $"{MissionTime.ToIso(utc)},{q.W},{q.X},{q.Y},{q.Z},,,\n";
        }));
        string log = scratch.Write("log.csv", MadeUpFlight.ToCsv(rows.Where((_, i) => i % 40 != 5)));
        var json = Run(scratch, "reconstruct", log, "--orbit", scratch.Write("orbit.csv", flight.OrbitText), "--pictures", scratch.Write("stars.csv", pictures));
        Assert.IsLessThan(0.05, (double)json["star_residual_rms_deg"]);

        // Precession has turned the frames 0.36° apart.
        Assert.IsLessThan(0.1, double.RadiansToDegrees(StateRow.ReadFit(scratch.Folder)[0].BodyFromInertial.AngleRad(rows[0].BodyFromInertial)));
    }

    private static void Simulate(Scratch scratch, params string[] args) => Assert.AreNotEqual(2, CliResult.Run(["sim", .. args, "--out", scratch.Folder]).Status);

    private static JsonNode Run(Scratch scratch, params string[] args)
    {
        var result = CliResult.Run([.. args, "--out", scratch.Folder, "--json"]);
        Assert.AreEqual(0, result.Status, result.Error);
        Assert.Contains("100 %", result.Error);
        return result.Json;
    }

    private static double ErrorDeg(Scratch scratch, bool findClockError = false) =>
        Robust.Rms(ReconstructionStudy.ErrorsDeg(scratch.Folder, scratch.Folder, findClockError));
}
