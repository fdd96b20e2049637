using Adcs.Ground.Logs;
using Adcs.Ground.Maths;

namespace Adcs.Tests.Analysis;

/// <summary>Each made-up reading carries its true time as its X, so a wrong stamp that survives is seen.</summary>
[TestClass]
public sealed class TimeRepairTests
{
    [TestMethod]
    public void ShuffledAndRepeatedRowsComeBackInOrder()
    {
        var dice = new Random(2);
        int[] times = [.. Enumerable.Range(0, 500), .. Enumerable.Range(100, 50)];
        dice.Shuffle(times);
        var log = Repair(times.Select(time => ((double)time, (double)time)));
        CollectionAssert.AreEqual(Enumerable.Range(0, 500).Select(time => (double)time).ToList(), log.Readings.Select(reading => reading.TimeS).ToList());
        Assert.Contains("Repeated rows left out: 50.", log.Warnings);
    }

    [TestMethod]
    [DataRow(100.0)]
    [DataRow(-100.0)]
    [DataRow(-1e9)]
    public void ABlockWithAWrongClockIsLeftOutAndReported(double errorS)
    {
        var log = Repair(Enumerable.Range(0, 500).Select(time => (time + (time is >= 200 and < 220 ? errorS : 0), (double)time)));
        Assert.HasCount(480, log.Readings);
        Assert.IsTrue(log.Readings.All(reading => reading.TimeS == reading.Field.Value.X));
        Assert.IsTrue(log.Warnings.Any(warning => warning.StartsWith("Clock jump", StringComparison.Ordinal)));
        Assert.Contains("The longest is 21 s", log.Warnings[^1]);
    }

    [TestMethod]
    public void ReadingsThatShareWholeSecondsAreSpreadOut()
    {
        var log = Repair(Enumerable.Range(7, 100).Select(tenth => (Math.Floor(tenth / 10.0), tenth / 10.0)));
        Assert.HasCount(100, log.Readings);
        Assert.IsLessThan(1e-9, log.Readings.Max(reading => Math.Abs(reading.TimeS - reading.Field.Value.X)));
        Assert.Contains("spread evenly", log.Warnings.Single());
    }

    [TestMethod]
    public void RoundedStampsAreKnownByTheirUnevenSteps()
    {
        Assert.AreEqual(0.289, Repair(Enumerable.Range(0, 100).Select(i => (Math.Floor(2.3 * i), 2.3 * i))).StampErrorS, 0.001);
        Assert.AreEqual(0, Repair(Enumerable.Range(0, 100).Select(i => (2.0 * i, 2.0 * i))).StampErrorS);
    }

    private static SensorLog Repair(IEnumerable<(double Stamp, double Truth)> rows) =>
        TimeRepair.Apply(new SensorLog("log", [.. rows.Select(row => new Reading(row.Stamp, new Vector3d(row.Truth, 0, 0)))]) { Times = TimeKind.Elapsed });
}
