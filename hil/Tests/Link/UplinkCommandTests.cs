using Adcs.Ground.Link;
using Adcs.Tests.Support;
using FlightAdcs.Drivers.Ports;

namespace Adcs.Tests.Link;

/// <summary>The ground's side of a command: its words, and its way over a bad link.</summary>
[TestClass]
public class UplinkCommandTests
{
    [TestMethod]
    public void TheSavedBytesOfAnElementSetGiveTheSatelliteItsDigits()
    {
        using var scratch = new Scratch();
        string key = scratch.Write("own.toml", $"[link]\nkey = \"{Spacecraft.Key}\"\n");
        string orbit = scratch.Write("orbit.csv", """
            OBJECT_NAME,NORAD_CAT_ID,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,MEAN_ANOMALY,BSTAR
            TEST,99999,2026-01-01T00:00:00.125,14.71234567,0.0009876,98.1234,359.9999,12.3456,347.6543,0.00012345
            """);
        Assert.AreEqual(0, CliResult.Run("command", "--spacecraft", key, "--out", scratch.PathOf("up.bin"), "elements", orbit).Status);
        var craft = new Spacecraft();
        Assert.AreEqual("part-held done", craft.Send(File.ReadAllBytes(scratch.PathOf("up.bin"))));
        Assert.AreEqual(
            (820540800.125, 14.71234567, 359.9999, 0.00012345),
            (craft.Value("elements.epoch_s"), craft.Value("elements.mean_motion_rev_day"), craft.Value("elements.node_deg"), craft.Value("elements.bstar")));
    }

    [TestMethod]
    [DataRow("fly", "is not a command")]
    [DataRow("reboot now", "is not a command")]
    [DataRow("mode self-test", "must be one of")]
    [DataRow("spin NaN", "is not a number")]
    [DataRow("set spin.rate_deg_s=1,5", "takes 1 value")]
    [DataRow("set spin.rate=5", "spin.rate_deg_s")]
    [DataRow("set spin.rate_deg_s", "KEY=VALUE")]
    [DataRow("set spin.rate_deg_s=1 spin.rate_deg_s=2", "twice")]
    [DataRow("set body.inertia_kg_m2=[[1, 0, 0], [0, 1, 0], [0, 0, 3]]", "no rigid body")]
    [DataRow("get link.key", "neither read nor set")]
    [DataRow("time 1999-12-31", "from 2000")]
    [DataRow("shift-time 1e9", "within a day")]
    [DataRow("playback -1", "playback takes")]
    [DataRow("ping --counter 0", "--counter must be")]
    public void UnfitWordsAreRefusedOnTheGround(string words, string cause)
    {
        var result = CliResult.Run(["command", .. words.Split(' ')]);
        Assert.AreEqual((2, ""), (result.Status, result.Out));
        Assert.Contains(cause, result.Error);
    }

    [TestMethod]
    public void AnUploadGetsThroughALinkThatLosesAThirdOfEverything()
    {
        var craft = new Spacecraft();
        var sender = new CommandSender(new LossyRadio(craft), TimeSpan.FromMilliseconds(5), Stream.Null);
        for (int i = 1; i <= 10; i++)
        {
            var command = craft.Sign($"set magnetometer.offset_nT={i},{i},{i} body.residual_dipole_a_m2={i},0,0 spin.axis=0,0,1");
            Assert.IsTrue(sender.Send(() => command, tries: 50).IsDone);
            Assert.AreEqual((i, i), (craft.Value("magnetometer.offset_nT", 2), craft.Value("body.residual_dipole_a_m2")));
        }

        Assert.AreEqual(20, craft.Writes, "each command is carried out once");
    }

    private sealed class LossyRadio(Spacecraft craft) : ISerialLink
    {
        private readonly Random _random = new(8);
        private readonly Queue<byte> _heard = new();

        public int Read(byte[] buffer, int offset, int count)
        {
            int taken = 0;
            for (; taken < count && _heard.Count > 0; taken++)
            {
                buffer[offset + taken] = _heard.Dequeue();
            }

            return taken;
        }

        public void Write(byte[] buffer, int offset, int count)
        {
            craft.Frames.Clear();
            craft.Send(_random.Next(3) == 0 ? [] : buffer[offset..(offset + count)], 50);
            craft.Frames.Where(_ => _random.Next(3) != 0).SelectMany(frame => KissFraming.Wrap(frame.ToArray())).ToList().ForEach(_heard.Enqueue);
        }
    }
}
