using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Adcs.Firmware.Tools;
using Adcs.Ground.Maths;
using Adcs.Tests.Support;

namespace Adcs.Tests.Link;

[TestClass]
public class CosimTests
{
    [TestMethod]
    public void TheExampleDetumblesAndThenSpinsOnCommand()
    {
        string output = OutsideProgram.Run("python3", Repository.PathOf("examples/cosim.py"), "1401", Tool.Dotnet, VirtualBoardProcess.Beside("adcs.dll"));
        Assert.Contains("command 1: done", output);
        var last = Regex.Match(output, @"1400 s +spin +true +([\d.]+) deg/s +estimated +([\d.]+)");
        Assert.IsTrue(last.Success, output);
        double rate = double.Parse(last.Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.IsGreaterThan(8, rate);
        Assert.AreEqual(rate, double.Parse(last.Groups[2].Value, CultureInfo.InvariantCulture), 0.5);
    }

    /// <summary>A plant with a fixed step, spinning freely at 20 deg/s about the body's Z.</summary>
    [TestMethod]
    [DataRow(0.1, "mmc5983ma")]
    [DataRow(0.02, "mmc5983ma")]
    [DataRow(0.1, "hmc5883l")]
    public void AFixedStepPlantIsSampledAtTenHertzAndBraked(double stepS, string chip)
    {
        static Vector3d Field(double timeS) => new(30000 * Math.Cos(0.349 * timeS), -30000 * Math.Sin(0.349 * timeS), 10000);
        double[] times = [.. Enumerable.Range(0, (int)Math.Round(10 / stepS)).Select(step => 5000 + step * stepS)];
        var lines = times.Select(time => FormattableString.Invariant($"{{\"t_s\":{time},\"field_nT\":[{Field(time).X},{Field(time).Y},10000],\"panels\":[1,0,0,0,0,0]}}"));
        var result = Run("{\"command\":\"get detumble.law\"}\n" + string.Join('\n', lines), "--set", "detumble.law=bdot", "--set", $"magnetometer.chip={chip}");
        var replies = result.Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(line => JsonNode.Parse(line)).ToList();
        Assert.HasCount(times.Length, replies);
        Assert.AreEqual(100, replies.Count(reply => (bool)reply["sampled"]));
        foreach (var (time, reply) in times.Zip(replies).Where(pair => (bool)pair.Second["sampled"]).Skip(20))
        {
            var dipole = reply["dipole_a_m2"].AsArray().Select(value => (double)value).ToArray();
            Assert.IsLessThan(0, new Vector3d(dipole[0], dipole[1], dipole[2]).Cross(Field(time)).Z);
            Assert.IsTrue(time <= (double)reply["on_s"] && (double)reply["on_s"] + 0.05 < (double)reply["off_s"] && (double)reply["off_s"] < (double)reply["next_s"], reply.ToJsonString());
        }

        var news = replies.SelectMany(reply => reply["news"].AsArray()).ToList();
        Assert.AreEqual("done", (string)news.Single(item => (string)item["frame"] == "answer")["result"]);
        Assert.AreEqual("detumble.law", (string)news.Single(item => (string)item["frame"] == "parameter")["parameter"]);
    }

    [TestMethod]
    [DataRow("1 2 3", "not a JSON object")]
    [DataRow("[1]", "not a JSON object")]
    [DataRow("{}", "t_s must be")]
    [DataRow("{\"t\":1}", "is not a key")]
    [DataRow("{\"t_s\":1.1,\"field_nT\":[1,2]}", "field_nT must be 3 numbers")]
    [DataRow("{\"t_s\":1.1,\"field_nT\":[1,2,1e999]}", "field_nT must be 3 numbers")]
    [DataRow("{\"t_s\":0.5,\"field_nT\":[1,2,3]}", "went back")]
    [DataRow("{\"t_s\":500,\"field_nT\":[1,2,3]}", "after next_s")]
    [DataRow("{\"command\":\"spin 901\"}", "spin.rate_deg_s must be")]
    public void ABadLineIsNamedOnBothStreams(string line, string cause)
    {
        var result = Run("{\"t_s\":1,\"field_nT\":[20000,0,30000]}\r\n\r\n" + line);
        Assert.AreEqual(2, result.Status);
        Assert.Contains("line 3", result.Error);
        Assert.Contains(cause, (string)JsonNode.Parse(result.Out.Trim().Split('\n')[^1])["error"]);
    }

    private static CliResult Run(string input, params string[] options) => CliResult.Run(new MemoryStream(Encoding.UTF8.GetBytes(input)), ["cosim", "detumble", .. options]);
}
