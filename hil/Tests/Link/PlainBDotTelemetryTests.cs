using Adcs.Evidence.Studies;
using Adcs.Tests.Support;

namespace Adcs.Tests.Link;

/// <summary>With no filter running, a frame is packed and sent in one cycle.</summary>
[TestClass]
public class PlainBDotTelemetryTests
{
    [TestMethod]
    [DataRow(480, 295, 301)]
    [DataRow(40, 100, 200)]
    public void SensorsFramesKeepComingWithTheirPanels(int budget, int least, int most)
    {
        using var scratch = new Scratch();
        CliResult.Run("sim", "detumble", "--set", "detumble.law=bdot", "--set", $"link.budget_bytes_s={budget}", "--set", "run.duration_s=300", "--out", scratch.Folder);
        Assert.AreEqual(0, CliResult.Run("decode", scratch.PathOf("telemetry.bin"), "--out", scratch.PathOf("frames")).Status);
        var frames = OutputTable.Read(scratch.PathOf("frames/sensors.csv")).ToList();
        Assert.IsInRange(least, most, frames.Count);
        Assert.AreEqual(0, frames.Count(frame => frame["panel_px_counts"] == ""));
        Assert.IsLessThanOrEqualTo(300 * budget, new FileInfo(scratch.PathOf("telemetry.bin")).Length);
    }
}
