using System.Text.Json.Nodes;
using Adcs.Evidence.Studies;
using Adcs.Ground.Link;
using Adcs.Tables;
using Adcs.Tests.Support;

namespace Adcs.Tests.Link;

/// <summary>Not in parallel, because a freed pseudo-terminal's name is given to the next board that starts.</summary>
[TestClass]
[DoNotParallelize]
public class BenchTests
{
    [TestMethod]
    [DataRow("mmc5983ma", "rate")]
    [DataRow("mmc5983ma", "bdot")]
    [DataRow("hmc5883l", "rate")]
    public void TheBoardDetumblesAsTheSimulatorDoesThroughAPulledCable(string chip, string law)
    {
        using var scratch = new Scratch();
        using var board = new VirtualBoardProcess("bench", "detumble", "pull=20000,1");
        string[] scenario = ["detumble", "--set", "run.duration_s=40", "--set", $"magnetometer.chip={chip}", "--set", $"detumble.law={law}", "--json"];
        var result = CliResult.Run(["bench", "--port", board.Port, "--out", scratch.PathOf("bench"), .. scenario]);
        CliResult.Run(["sim", "--out", scratch.PathOf("sim"), .. scenario]);

        Assert.IsNull(result.Json["board"]["stopped"], result.Error);
        Assert.IsGreaterThanOrEqualTo(2, (int)result.Json["board"]["repeats"]);
        Assert.AreEqual(400, (int)result.Json["board"]["cycles"], 25);
        double simulated = RateLost(scratch.PathOf("sim"));
        Assert.IsGreaterThan(0.3, simulated);
        Assert.AreEqual(simulated, RateLost(scratch.PathOf("bench")), 0.3 * simulated);
        Assert.Contains("Busy time", File.ReadAllText(scratch.PathOf("bench/report.html")));
    }

    [TestMethod]
    public void ACableThatStaysOutEndsTheRunAndKeepsWhatWasFlown()
    {
        using var scratch = new Scratch();
        using var board = new VirtualBoardProcess("bench", "detumble", "pull=15000");
        var result = CliResult.Run("bench", "--port", board.Port, "detumble", "--timeout", "3", "--out", scratch.Folder);
        Assert.AreEqual(1, result.Status);
        Assert.Contains("did not answer", result.Error);
        Assert.IsGreaterThan(5, File.ReadAllLines(scratch.PathOf("truth.csv")).Length);
        Assert.Contains("The run stopped after", File.ReadAllText(scratch.PathOf("report.html")));
        Assert.IsNotEmpty(Frames(scratch.PathOf("telemetry.bin")));
    }

    [TestMethod]
    public void OneBoardFliesInRealTimeAndThenThroughCommandsAndAReboot()
    {
        using var scratch = new Scratch();
        using var board = new VirtualBoardProcess("bench", "detumble");
        var paced = CliResult.Run("bench", "--port", board.Port, "detumble", "--real-time", "--set", "run.duration_s=3", "--out", scratch.Folder, "--json");
        Assert.IsGreaterThan(2.8, (double)paced.Json["board"]["wall_s"]);

        string file = scratch.Write("own.toml", "[run]\nduration_s = 25\n[[command]]\nat_s = 6\nsend = \"mode idle\"\n[[command]]\nat_s = 10\nsend = \"reboot\"\n");
        Assert.AreEqual(0, CliResult.Run("bench", "--port", board.Port, file, "--out", scratch.Folder).Status);
        var frames = Frames(scratch.PathOf("telemetry.bin"));
        Assert.AreEqual(2, frames.Count(frame => frame.Type == FrameTable.Event && frame.Name("event") == "boot"));
        Assert.AreEqual("idle", frames.Last(frame => frame.Type == FrameTable.Status).Name("goal"));
    }

    [TestMethod]
    public void TheChecklistPassesSoundHardwareAndMeasuresItsCoils()
    {
        using var board = new VirtualBoardProcess("bench", "detumble", "errors.coil_moment_percent=0", "coils.response_uT=[[50,5,0],[0,-60,0],[0,0,70]]");
        var result = CliResult.Run("bench", "--port", board.Port, "--check", "--json");
        Assert.AreEqual(0, result.Status, result.Out);
        foreach (var (expected, measured) in new[] { 50, 5, 0, 0, -60, 0, 0, 0, 70 }.Zip(result.Json["response_uT"].AsArray()))
        {
            Assert.AreEqual(expected, (double)measured, 0.5);
        }

        var other = CliResult.Run("bench", "--port", board.Port, "--check", "detumble", "--set", "magnetometer.chip=hmc5883l", "--json");
        Assert.AreEqual("magnetometer", Failed(other.Json));
    }

    [TestMethod]
    public void TheChecklistNamesAnOpenCoilAReversedOneAndADeadPanel()
    {
        using var board = new VirtualBoardProcess("bench", "detumble", "coils.response_uT=[[0,0,0],[0,-60,0],[0,0,70]]", "panels.dark_counts=[900,900,0,900,900,900]", "panels.full_sun_counts=[999,999,1,999,999,999]");
        var result = CliResult.Run("bench", "--port", board.Port, "--check", "detumble", "--set", "coils.response_uT=[[50,0,0],[0,60,0],[0,0,70]]", "--json");
        Assert.AreEqual((1, "panel +Y, coil X, coil Y as recorded"), (result.Status, Failed(result.Json)));
    }

    [TestMethod]
    public void AFlightImageTakesCommandsAndSendsTelemetryButRefusesTheBench()
    {
        using var scratch = new Scratch();
        string file = scratch.Write("own.toml", $"[link]\nkey = \"{Spacecraft.Key}\"\n");
        using var board = new VirtualBoardProcess("flight", file);
        CliResult Command(params string[] words) => CliResult.Run(["command", "--port", board.Port, "--spacecraft", file, .. words]);

        Assert.AreEqual(0, Command("spin", "-12.5", "0,0,1").Status);
        Assert.Contains("spin.rate_deg_s = -12.5", Command("get", "spin").Out);
        Assert.IsGreaterThan(1, (int)Command("playback", "--record", scratch.PathOf("log.bin"), "--json").Json["played_back"]);
        Assert.AreEqual(1, Frames(scratch.PathOf("log.bin")).Count(frame => frame.Type == FrameTable.History));
        Assert.AreEqual("old-counter", (string)Command("ping", "--counter", "7", "--json").Json["result"]);
        var forged = CliResult.Run("command", "--port", board.Port, "reboot", "--tries", "1", "--json");
        Assert.AreEqual((1, "bad-tag"), (forged.Status, (string)forged.Json["result"]));

        var heard = CliResult.Run("decode", "--port", board.Port, "--seconds", "2.5", "--out", scratch.Folder, "--json");
        Assert.HasCount((int)heard.Json["frames"], Frames(scratch.PathOf("telemetry.bin")));
        var bench = CliResult.Run("bench", "--port", board.Port, "detumble", "--timeout", "2.5", "--out", scratch.Folder);
        Assert.AreEqual(2, bench.Status);
        Assert.Contains("runs a flight image", bench.Error);
    }

    [TestMethod]
    public void APortThatIsNoneIsRefusedByName()
    {
        using var scratch = new Scratch();
        foreach (string port in new[] { scratch.PathOf("absent"), scratch.Write("plain-file", "text") })
        {
            var result = CliResult.Run("bench", "--port", port, "detumble");
            Assert.AreEqual(2, result.Status);
            Assert.Contains(port, result.Error);
        }
    }

    private static string Failed(JsonNode result) => string.Join(", ", result["checks"].AsArray().Where(check => !(bool)check["passed"]).Select(check => (string)check["name"]));

    private static List<Frame> Frames(string path) => [.. TelemetryDecoder.Read(new MemoryStream(File.ReadAllBytes(path)))];

    private static double RateLost(string folder)
    {
        var rows = StateRow.ReadTruth(folder);
        return double.RadiansToDegrees(rows[0].RateRadPerSec.Norm() - rows[^1].RateRadPerSec.Norm());
    }
}
