using Adcs.Ground.Link;
using Adcs.Tests.Support;

namespace Adcs.Tests.Link;

/// <summary>What the first release wrote, which every later one must still read. Never write these fixtures again.</summary>
[TestClass]
public class VersionOneTests
{
    private static readonly string Recording = Repository.PathOf("hil/Tests/Fixtures/recording-v1.bin");

    /// <summary>A later release may add columns at the end of a row.</summary>
    [TestMethod]
    [DataRow("status", "2026-03-01T12:00:15.200Z,,3,0,spin,spin,spin,1,1,1,0,1,0,1,129,magnetometer-silent coil-y-open,0.625,100,31.25,15,4,0,0")]
    [DataRow("sensors", "2026-03-01T12:00:15.590Z,,15,0,12500,-25000,37500,1,0.45,-6,3000,200,1500,210,4094,")]
    [DataRow("control", "2026-03-01T12:00:14.190Z,,7,0,spin,spin,1,-1.5,841.2,0.03,0.05,0.1,-0.05,0.025,80")]
    [DataRow("attitude", "2026-03-01T12:00:15.390Z,,3,0,0.200024,-0.399988,0.399988,0.799976,-1.5,841.2,0.028,0.5,1,1.5")]
    [DataRow("estimates", "2026-03-01T12:00:02.100Z,,0,0,0.08,-0.001,0.002,5800,-90800,-20900,,,,0.01")]
    [DataRow("history", "2026-03-01T12:00:00.190Z,,0,1,spin,129,magnetometer-silent coil-y-open,-1.5,841.2,0.03,12500,-25000,37500,0.626,1,0")]
    [DataRow("event", "2026-03-01T12:00:14.000Z,,4,0,playback-done,3,0,spin,")]
    [DataRow("answer", "2026-03-01T12:00:13.600Z,,4,0,4,playback,done,none,4,0")]
    [DataRow("parameter", "2026-03-01T12:00:08.500Z,,1,0,magnetometer.offset_nT,2,-20900,")]
    public void TheRecordingDecodes(string type, string lastRow)
    {
        using var scratch = new Scratch();
        var result = CliResult.Run("decode", Recording, "--out", scratch.Folder, "--json").Json;
        Assert.AreEqual((46, 0, 0), ((int)result["frames"], (int)result["rejected"], (int)result["gaps"]));
        Assert.StartsWith(lastRow, File.ReadLines(scratch.PathOf(type + ".csv")).Last());
    }

    [TestMethod]
    public void TheParameterImageLoadsWithItsCounter()
    {
        var craft = new Spacecraft();
        craft.Slots[0] = File.ReadAllBytes(Repository.PathOf("hil/Tests/Fixtures/parameters-v1.bin"));
        craft.Reset();
        Assert.AreEqual((3, 841, 400), (craft.Value("mode.goal"), craft.Value("spin.rate_deg_s"), craft.Value("link.budget_bytes_s")));
        Assert.AreEqual((-90800, 825681600.125, 14.71234567), (craft.Value("magnetometer.offset_nT", 1), craft.Value("elements.epoch_s"), craft.Value("elements.mean_motion_rev_day")));
        craft.Ground.NextCounter = 4;
        Assert.AreEqual("old-counter", craft.Send("ping"));
        Assert.AreEqual("done", craft.Send("ping"));
    }

    /// <summary>Operators keep signed commands in files, and a satellite in orbit keeps its parser.</summary>
    [TestMethod]
    public void ACommandIsSignedAsItWas()
    {
        const string ModeIdle = "c0001020d27200180000000001020121003ff00000000000002cb780f1815bba81c0";
        var craft = new Spacecraft();
        Assert.AreEqual(ModeIdle, Convert.ToHexStringLower(craft.Sign("mode idle").Line));
        Assert.AreEqual("done", craft.Send(Convert.FromHexString(ModeIdle)));
    }

    internal static List<Frame> Frames() => [.. TelemetryDecoder.Read(new MemoryStream(File.ReadAllBytes(Recording)))];
}
