using Adcs.Tests.Support;

namespace Adcs.Tests.Faults;

[TestClass]
public class FaultFileTests
{
    [TestMethod]
    [DataRow("kind = \"gremlin\"", 3, "fault.kind must be one of magnetometer-silent")]
    [DataRow("start_s = 5", 2, "fault.kind is missing")]
    [DataRow("kind = \"reset\"\nduration_s = 5", 4, "fault.duration_s does not apply to \"reset\"")]
    [DataRow("kind = \"hang\"\nduration_s = nan", 4, "fault.duration_s must be")]
    [DataRow("kind = \"hang\"\nstart_s = -1", 4, "fault.start_s must be")]
    [DataRow("kind = \"coil-open\"\naxis = \"w\"", 4, "fault.axis must be one of")]
    [DataRow("kind = \"coil-open\"\nstart = 3", 4, "fault.start_s")]
    public void ABadFaultIsRefusedWithItsLine(string table, int line, string cause)
    {
        using var scratch = new Scratch();
        var result = CliResult.Run("sim", scratch.Write("bad.toml", $"format = 1\n[[fault]]\n{table}"), "--out", scratch.PathOf("out"));
        Assert.AreEqual(2, result.Status);
        Assert.MatchesRegex($@"bad\.toml\D+{line}\b", result.Error);
        Assert.Contains(cause, result.Error);
    }

    [TestMethod]
    public void AnUnknownCaseIsRefusedWithTheNearestName()
    {
        var result = CliResult.Run("faults", "lockupp");
        Assert.AreEqual(2, result.Status);
        Assert.Contains("lockup?", result.Error);
    }

    [TestMethod]
    public void OverlappingFaultsEndEachAtItsOwnTime()
    {
        var flight = Flights.LaunchWith("[[fault]]\nkind = \"magnetometer-silent\"\nstart_s = 10\nduration_s = 30\n[[fault]]\nkind = \"magnetometer-silent\"\nstart_s = 15\nduration_s = 5");
        flight.FlyFor(60);
        Assert.AreEqual(45, flight.Events.Single(heard => heard.Name == "fault-cleared").TimeS, 1);
    }
}
