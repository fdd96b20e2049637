using Adcs.Evidence.Studies;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;
using Adcs.Tests.Support;

namespace Adcs.Tests.Simulation;

/// <summary>Validates <c>adcs sim</c> as users run it: its files, its campaigns and its exit status.</summary>
[TestClass]
public sealed class SimCommandTests
{
    private static readonly string[] Short = ["sim", "detumble", "--set", "run.duration_s=200", "--set", "run.detumbled_below_deg_s=27", "--json"];

    [TestMethod]
    public void ANewUsersOwnSatelliteFliesAndItsFilesAgree()
    {
        using var scratch = new Scratch();
        string path = scratch.PathOf("mine.toml");
        CliResult.Run("init", path);
        File.WriteAllText(path, File.ReadAllText(path).Replace("My satellite", "<b>Mine</b>").Replace("rate_deg_s = 30", "rate_deg_s = 8").Replace("duration_s = 20000", "duration_s = 6000"));
        var result = CliResult.Run("sim", path, "--out", scratch.Folder, "--json");
        Assert.AreEqual(0, result.Status, result.Error);
        Assert.AreEqual(File.ReadAllText(scratch.PathOf("summary.json")).Trim(), result.Out.ReplaceLineEndings("\n").Trim());
        StringAssert.Contains(result.Error, "100 %");

        double[] rates = Rates(scratch);
        int detumbled = (int)(double)result.Json["runs"]![0]!["detumble_s"]!;
        Assert.HasCount(6001, rates);
        Assert.AreEqual(8, rates[0], 1e-4);
        Assert.IsGreaterThanOrEqualTo(0.4999, rates[detumbled - 1]);
        Assert.IsLessThan(0.5001, rates[detumbled..(detumbled + 61)].Max());

        string report = File.ReadAllText(scratch.PathOf("report.html"));
        StringAssert.Contains(report, "&lt;b&gt;Mine");
        Assert.DoesNotContain("src=", report);
        Assert.IsGreaterThan(6000, new FileInfo(scratch.PathOf("telemetry.bin")).Length / 35);
    }

    [TestMethod]
    public void ASeedGivesTheSameRunWhateverTheThreadsAndRangesMerge()
    {
        using var scratch = new Scratch();
        CliResult Fly(string name, int seed, int runs, int threads) =>
            CliResult.Run([.. Short, "--seed", $"{seed}", "--runs", $"{runs}", "--threads", $"{threads}", "--out", scratch.PathOf(name)]);
        var whole = Fly("whole", 1, 6, 1);
        Assert.AreEqual(whole.Out, Fly("threaded", 1, 6, 4).Out);
        Assert.HasCount(6, whole.Json["runs"]!.AsArray().Select(run => (double)run!["coil_power_max_w"]!).Distinct().ToList());

        // Seed 5 is recorded here and was not above, so this also shows that recording changes nothing.
        Fly("a", 1, 4, 2);
        Fly("b", 5, 2, 1);
        CliResult Merge(params string[] parts) => CliResult.Run(["sim", "--json", "--out", scratch.PathOf("merged"), "--merge", .. parts.Select(scratch.PathOf)]);
        Assert.AreEqual(whole.Out, Merge("b", "a/summary.json").Out);
        StringAssert.Contains(Merge("a", "whole").Error, "seed 1 is also in");

        CliResult.Run([.. Short, "--seed", "9", "--set", "errors.albedo=0.1", "--out", scratch.PathOf("other")]);
        StringAssert.Contains(Merge("a", "other").Error, "other settings");
        scratch.Write("cut.json", whole.Out[..300]);
        StringAssert.Contains(Merge("cut.json").Error, "not complete JSON");
        scratch.Write("list.json", "[1]");
        StringAssert.Contains(Merge("list.json").Error, "is not a summary.json");
        Assert.AreEqual(2, CliResult.Run("sim", "--merge", scratch.PathOf("a"), "--out", scratch.PathOf("a")).Status, "A part is an input.");
    }

    [TestMethod]
    public void AMissedRequirementExitsWithOneAndANull()
    {
        using var scratch = new Scratch();
        var result = CliResult.Run("sim", "detumble", "--set", "run.duration_s=20", "--out", scratch.Folder, "--json");
        Assert.AreEqual(1, result.Status);
        Assert.IsNull(result.Json["runs"]![0]!["detumble_s"]);
        Assert.AreEqual(20, (double)result.Json["simulated_s"]!);
    }

    [TestMethod]
    public void ATimedCommandReachesTheFlightCode()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("stop.toml", "[run]\nduration_s = 60\n[[command]]\nat_s = 30\nsend = \"mode idle\"");
        Assert.AreEqual(0, CliResult.Run("sim", path, "--out", scratch.Folder).Status);
        string[] modes = [.. File.ReadLines(scratch.PathOf("truth.csv")).Skip(1).Select(line => line.Split(',')[2])];
        Assert.AreEqual("detumble", modes[29]);
        Assert.AreEqual("idle", modes[33]);
    }

    [TestMethod]
    public void EstCube1SpinsUpOnItsRealElements()
    {
        using var scratch = new Scratch();
        var result = CliResult.Run("sim", "estcube1", "--orbit", Repository.Reference("orbit/estcube1_2015-03.tle"), "--out", scratch.Folder);
        Assert.AreEqual(0, result.Status, result.Out);
        StringAssert.Contains(result.Error, "outside the on-board field model's years");
        StringAssert.Contains(File.ReadLines(scratch.PathOf("truth.csv")).Last(), ",2015-03-");
        Assert.AreEqual(360, Rates(scratch)[^1], 3.6);
    }

    [TestMethod]
    public void ALongerRunAllocatesNoMore()
    {
        static long Allocated(int seconds)
        {
            var run = new Run(Scenario.Load("detumble", $"run.duration_s={seconds}", "run.stop_when_settled=false"), 1);
            long before = GC.GetAllocatedBytesForCurrentThread();
            run.Fly();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Ten thousand more cycles, and under a byte for each.
        Allocated(100);
        Assert.IsLessThan(10_000, Allocated(1100) - Allocated(100));
    }

    private static double[] Rates(Scratch scratch) => [.. StateRow.ReadTruth(scratch.Folder).Select(row => double.RadiansToDegrees(row.RateRadPerSec.Norm()))];
}
