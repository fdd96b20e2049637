using Adcs.Tests.Support;

namespace Adcs.Tests.CommandLine;

/// <summary>Slips on the command line are named, and sound input draws no false warning.</summary>
[TestClass]
public sealed class CarelessUserTests
{
    [TestMethod]
    [DataRow("field --lat 0 --lon 0 --date 2026 --alt-km 66,5", "--alt-km is \"66,5\", not a number")]
    [DataRow("orbit a.tle --minutes 1,5", "--minutes is \"1,5\", not a number")]
    [DataRow("rates a.csv --shift abc", "--shift is \"abc\", not a number")]
    [DataRow("sim detumble --runs 2.5", "--runs is \"2.5\", not a whole number")]
    [DataRow("sim detumble --runs 99999999999", "--runs is \"99999999999\", not a whole number of up to 9 digits")]
    [DataRow("faults --seed x", "--seed is \"x\", not a whole number")]
    public void ANumberThatIsNotPlainIsRefusedInWords(string line, string cause)
    {
        var result = CliResult.Run(line.Split(' '));
        Assert.AreEqual(2, result.Status);
        Assert.Contains(cause, result.Error);
    }

    [TestMethod]
    [DataRow("command ping", "--out")]
    [DataRow("command ping", "--record")]
    [DataRow("decode a.bin", "--out")]
    [DataRow("sim detumble", "--out")]
    [DataRow("sim detumble", "--orbit")]
    [DataRow("bench --check", "--port")]
    public void AnEmptyOptionIsRefusedByName(string line, string option)
    {
        var result = CliResult.Run([.. line.Split(' '), option, ""]);
        Assert.AreEqual(2, result.Status);
        Assert.Contains($"{option} is empty.", result.Error);
    }

    [TestMethod]
    public void AnIdWithoutAnOrbitFileIsNotPassedOver()
    {
        Assert.Contains("\"25544\" is not flown", CliResult.Run("design", "detumble", "--set", "orbit.id=25544").Error);
    }

    [TestMethod]
    public void ALateReadingIsNoGapButALostOneIs()
    {
        using var scratch = new Scratch();
        var times = Enumerable.Range(0, 60).Where(second => second != 40).Select(second => second == 20 ? 20.9 : second);
        string log = scratch.Write("log.csv", "t,mag_x_uT,mag_y_uT,mag_z_uT\n" + string.Concat(times.Select(t => $"{t},{30 * Math.Cos(t / 5)},{30 * Math.Sin(t / 5)},20\n")));
        Assert.Contains("Gaps in the usual step of 1 s: 1. The longest is 2 s", CliResult.Run("calibrate", log, "--out", scratch.Folder).Error);
    }
}
