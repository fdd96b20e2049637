using Adcs.Tests.Support;

namespace Adcs.Tests.Cycle;

[TestClass]
public class HardwareTests
{
    [TestMethod]
    [DataRow("mmc5983ma")]
    [DataRow("hmc5883l")]
    public void EitherChipFliesTurnedAndMiscalibratedWithABackwardsCoil(string chip)
    {
        var flight = Flights.Launch(
            "estcube1", $"magnetometer.chip={chip}", "magnetometer.mounting=[0,0.6,0.8, 0,-0.8,0.6, 1,0,0]", "magnetometer.offset_nT=[30000,-20000,10000]",
            "magnetometer.correction=[1.1,0.02,0, 0.02,0.9,0, 0,0,1.05]", "coils.moment_a_m2=[0.1,-0.1,0.1]", "initial.rate_deg_s=5", "spin.rate_deg_s=60");
        Assert.IsTrue(flight.FlyUntil(() => Math.Abs(flight.RateDegPerSec - 60) < 0.6, 8000));
        Assert.AreEqual(("spin", 0), flight.Status);
    }

    [TestMethod]
    public void ACloneIsNamedByDecode()
    {
        using var scratch = new Scratch();
        string scenario = scratch.Write("clone.toml", "magnetometer.chip = \"hmc5883l\"\nrun.duration_s = 20\n[[fault]]\nkind = \"magnetometer-clone\"");
        Assert.AreEqual(0, CliResult.Run("sim", scenario, "--out", scratch.PathOf("sim")).Status);
        var decoded = CliResult.Run("decode", scratch.PathOf("sim/telemetry.bin"), "--out", scratch.PathOf("decoded"));
        Assert.Contains("not an HMC5883L", File.ReadAllText(scratch.PathOf("decoded/report.html")));
        Assert.Contains("magnetometer-wrong-chip", decoded.Out + decoded.Error);
    }

    [TestMethod]
    public void ASelfTestOnCommandReportsEachCoilEvenInSafeModeAt841DegreesASecond()
    {
        var flight = Flights.LaunchWith(
            "[[command]]\nat_s = 10\nsend = \"self-test\"\n[[fault]]\nkind = \"coil-open\"\naxis = \"y\"\n[[fault]]\nkind = \"coil-reversed\"\naxis = \"z\"",
            "mode.goal=safe", "initial.rate_deg_s=841");
        flight.FlyFor(20);
        double[] shares = [.. flight.Events.Where(heard => heard.Name == "coil-tested").Select(heard => Math.Round(heard.Value))];
        CollectionAssert.AreEqual((double[])[1, 0, -1], shares);
        CollectionAssert.AreEqual((string[])["self-test", "safe"], flight.Modes());
    }

    [TestMethod]
    [DataRow("x")]
    [DataRow("y")]
    [DataRow("z")]
    public void BDotDetumblesWithACoilLostEvenUnnoticed(string axis)
    {
        var flight = Flights.LaunchWith($"[[fault]]\nkind = \"coil-open\"\naxis = \"{axis}\"", "detumble.law=bdot", "faults.self_test_period_s=0");
        Assert.IsTrue(flight.FlyUntil(() => flight.RateDegPerSec < 0.5, 15000));
    }

    [TestMethod]
    public void CoilsThatStayBackwardsGetEverRarerTries()
    {
        var flight = Flights.LaunchWith("[[fault]]\nkind = \"coil-reversed\"", "ground.record_coil_response=false");
        flight.FlyFor(12000);
        double[] stops = [.. flight.Events.Where(heard => heard.Text == "fault-raised rate-rising").Select(heard => heard.TimeS)];
        Assert.IsInRange(3, 5, stops.Length);
        double[] pauses = [.. flight.Events.Where(heard => heard.Text == "fault-cleared rate-rising").Zip(stops, (cleared, stopS) => Math.Round((cleared.TimeS - stopS) / 60))];
        CollectionAssert.AreEqual((double[])[10, 20, 40], pauses[..3]);
        Assert.IsLessThan(160, flight.RateDegPerSec);
    }

    [TestMethod]
    public void ASpinThatRunsAwayIsStopped()
    {
        var flight = Flights.LaunchWith(
            "[[fault]]\nkind = \"coil-reversed\"\nstart_s = 60",
            "ground.record_coil_response=false", "mode.goal=spin", "spin.rate_deg_s=30", "initial.rate_deg_s=40", Flights.MajorAxis);
        Assert.IsTrue(flight.FlyUntil(() => flight.Events.Exists(heard => heard.Text == "fault-raised rate-rising"), 3000));
        Assert.IsLessThan(100, flight.RateDegPerSec);
    }
}
