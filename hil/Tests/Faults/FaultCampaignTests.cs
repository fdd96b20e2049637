using Adcs.Simulation.Faults;
using Adcs.Simulation.Scenarios;
using Adcs.Tests.Support;
using FlightAdcs.Modes;

namespace Adcs.Tests.Faults;

[TestClass]
public class FaultCampaignTests
{
    [TestMethod]
    public void EveryCaseIsDetectedSafeAndRecovered()
    {
        using var scratch = new Scratch();
        var result = CliResult.Run("faults", "--out", scratch.Folder);
        Assert.AreEqual(0, result.Status, result.Out);
        int count = FaultCase.For(new()).Count;
        Assert.Contains($"{count} of {count} cases met", File.ReadAllText(scratch.PathOf("report.html")));
    }

    [TestMethod]
    public void TheCampaignHasEveryKindOfFault()
    {
        string tables = string.Concat(FaultCase.For(new()).SelectMany(test => test.Tables));
        Assert.IsEmpty(FaultKeys.Kind.Choices.Where(kind => kind != "random" && !tables.Contains($"\"{kind}\"", StringComparison.Ordinal)));
    }

    [TestMethod]
    public void ACaseFailsIfItsFaultGoesUnnoticed()
    {
        using var scratch = new Scratch();
        string spacecraft = scratch.Write("lax.toml", "faults.field_max_uT = 800");
        var result = CliResult.Run("faults", "scale-ten-times", "--spacecraft", spacecraft, "--out", scratch.PathOf("out"));
        Assert.AreEqual(1, result.Status);
        Assert.Contains("no event fault-raised magnetometer-scale; the coils fired blind", result.Out);
    }

    [TestMethod]
    [DataRow(ControlLaw.BDot, double.PositiveInfinity)]
    [DataRow(ControlLaw.Spin, double.NegativeInfinity)]
    [DataRow(ControlLaw.Pointing, double.NaN)]
    public void NoSpoiltNumberDoesHarmOrEndsControl(ControlLaw law, double value)
    {
        // The first element stands for its array here. The results page has them all.
        var sweep = UpsetSweep.Fly(law, value, path => !path.EndsWith(']') || path.EndsWith("[0]", StringComparison.Ordinal));
        Assert.IsEmpty(sweep.Failures, string.Join('\n', sweep.Failures));
        Assert.IsGreaterThan(500, sweep.Tried);
    }

    [TestMethod]
    public void EveryNumberThatAFileCanNameExists()
    {
        var cells = FlightMemory.Cells(Flights.Launch("detumble").Flight.Application);
        Assert.IsEmpty(FlightMemory.Landmarks.Values.Where(end => !cells.Exists(cell => cell.Path.EndsWith(end, StringComparison.Ordinal))));
    }

    [TestMethod]
    public void ADayOfCrowdedFaultsLeavesNoCoilOnAndEndsInTheSpin()
    {
        using var scratch = new Scratch();
        string file = scratch.Write(
            "day.toml",
            "mode.goal = \"spin\"\nspin.rate_deg_s = 60\nground.record_coil_response = true\nrun.duration_s = 60000\n[[fault]]\nkind = \"random\"\nper_day = 200\nduration_s = 45000");
        var soak = new Soak(Scenario.Load(file), seed: 1);
        Assert.IsGreaterThan(80, soak.Watch.Satellite.Faults.Count);
        Assert.AreEqual(0, soak.Watch.LeftOn);
        Assert.IsLessThan(5.2, soak.LongestPulseS);
        Assert.AreEqual(soak.Holdings[0], soak.Holdings.Max());
        Assert.AreEqual(("spin", 0), soak.Watch.Status);
        Assert.AreEqual(60, soak.Watch.RateDegPerSec, 0.6);
    }
}
