using System.Buffers.Binary;
using Adcs.Ground.Link;
using Adcs.Tables;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Commands;
using FlightAdcs.Parameters;

namespace Adcs.Tests.Link;

/// <summary>What the flight code does with the ground's commands, and with everything else on the uplink.</summary>
[TestClass]
public class CommandTests
{
    private const string Calibration = "set magnetometer.offset_nT=100,-200,300 magnetometer.correction=1.1,0,0,0,0.9,0,0,0,1";

    [TestMethod]
    public void EachCommandHasItsEffect()
    {
        var craft = new Spacecraft();
        Assert.AreEqual("part-held done", craft.Send("spin -100 0,0.6,0.8"));
        Assert.AreEqual((3, -100, 0.8), (craft.Value("mode.goal"), craft.Value("spin.rate_deg_s"), craft.Value("spin.axis", 2)));
        Assert.AreEqual("clock-unset", craft.Send("shift-time 5"));

        long sentAt = craft.Now;
        Assert.AreEqual("done", craft.Send("time 2026-01-01T00:00:00Z"));
        Assert.AreEqual(820540800000, craft.State.Clock.Milliseconds(sentAt), 200.0, "right to two cycles");
        long before = craft.State.Clock.Milliseconds(0);
        Assert.AreEqual("done", craft.Send("shift-time -1.25"));
        Assert.AreEqual(before - 1250, craft.State.Clock.Milliseconds(0));

        Assert.AreEqual("done done", craft.Send([.. craft.Sign("self-test").Line, .. craft.Sign("clear-faults").Line]));
        Assert.IsTrue(craft.State.SelfTestRequested && craft.State.ClearFaultsRequested);
        Assert.AreEqual("done", craft.Send("defaults"));
        CollectionAssert.AreEqual(new Spacecraft().Values, craft.Values);
    }

    [TestMethod]
    public void ARebootWaitsForItsAnswerAndIsNotRepeated()
    {
        var craft = new Spacecraft();
        var reboot = craft.Sign("reboot");
        craft.Uplink(reboot.Line);
        for (int cycle = 0; cycle < 100 && !craft.State.RebootRequested; cycle++)
        {
            craft.Run(1);
        }

        Assert.IsTrue(craft.State.RebootRequested);
        Assert.AreEqual("done", craft.Of(FrameTable.Answer).Single().Name("result"));
        craft.Reset();
        Assert.AreEqual("already-done", craft.Send(reboot));
        Assert.IsFalse(craft.State.RebootRequested);
    }

    [TestMethod]
    public void AReplayChangesNothingBeforeOrAfterAReset()
    {
        var craft = new Spacecraft();
        var old = craft.Sign("mode safe");
        craft.Send(old);
        craft.Send("mode idle");
        int writes = craft.Writes;
        Assert.AreEqual("already-done", craft.Send(old));
        craft.Reset();
        Assert.AreEqual("old-counter", craft.Send(old));
        Assert.AreEqual((1, writes), (craft.Value("mode.goal"), craft.Writes));
    }

    [TestMethod]
    public void AnotherCommandWithAUsedCounterIsNotCalledDone()
    {
        var craft = new Spacecraft();
        craft.Send("mode idle");
        craft.Ground.NextCounter = 1;
        Assert.AreEqual("old-counter", craft.Send("mode safe"));
    }

    [TestMethod]
    public void NoSingleFlippedBitPasses()
    {
        var craft = new Spacecraft();
        double[] values = craft.Values;
        byte[] packet = craft.Sign("mode safe").Packets[0];
        for (int bit = 0; bit < 8 * packet.Length; bit++)
        {
            byte[] damaged = [.. packet];
            damaged[bit / 8] ^= (byte)(1 << bit % 8);
            Assert.Contains(craft.Send(KissFraming.Wrap(damaged), 10), ["", "bad-tag"]);
        }

        CollectionAssert.AreEqual(values, craft.Values);
        Assert.AreEqual(0, craft.Writes);
        Assert.AreEqual("done", craft.Send(KissFraming.Wrap(packet)));
    }

    [TestMethod]
    [DataRow("spin.rate_deg_s", new[] { 901.0 }, "out-of-range")]
    [DataRow("mode.goal", new[] { 1.5 }, "out-of-range")]
    [DataRow("mode.goal", new[] { 6.0 }, "out-of-range")]
    [DataRow("spin.rate_deg_s", new[] { 1.0, 2.0 }, "unknown-parameter")]
    [DataRow("link.key", new[] { 1.0, 2, 3, 4 }, "secret")]
    [DataRow("body.inertia_kg_m2", new[] { 1.0, 0, 0, 0, 1, 0, 0, 0, 2.1 }, "impossible")]
    [DataRow("body.inertia_kg_m2", new[] { 1.0, 0.1, 0, 0, 1, 0, 0, 0, 1 }, "impossible")]
    [DataRow("magnetometer.mounting", new[] { 1.0, 0, 0, 1, 0, 0, 0, 0, 1 }, "impossible")]
    [DataRow("magnetometer.correction", new[] { 1.0, 2, 3, 2, 4, 6, 0, 0, 1 }, "impossible")]
    [DataRow("spin.direction_inertial", new[] { 0.0, 0, 0 }, "impossible")]
    public void AnUnfitValueIsRefusedByName(string key, double[] values, string result)
    {
        var craft = new Spacecraft();
        Assert.EndsWith(result, craft.Send(craft.Ground.Set(key, values)));
        Assert.AreEqual(key, craft.Of(FrameTable.Answer).Last().Name("parameter"));
        CollectionAssert.AreEqual(new Spacecraft().Values, craft.Values);
        Assert.AreEqual(0, craft.Writes);
    }

    [TestMethod]
    [DataRow(15.1, 0.001, "done")]
    [DataRow(2.0, 0.001, "impossible")]
    [DataRow(15.1, 0.1, "impossible")]
    public void AnOrbitMustBeLowAndAboveTheGround(double revolutionsPerDay, double eccentricity, string result)
    {
        var craft = new Spacecraft();
        (string Key, double Value)[] orbit = [("elements.epoch_s", 8e8), ("elements.mean_motion_rev_day", revolutionsPerDay), ("elements.eccentricity", eccentricity)];
        Assert.AreEqual(result, craft.Send(craft.Ground.Set(orbit.Select(item => (ParameterTable.Find(item.Key), new[] { item.Value })))));
    }

    [TestMethod]
    public void TheUplinksInertiaRuleAgreesWithTheEigenvalues()
    {
        var random = new Random(9);
        var set = new ParameterSet();
        int possible = 0;
        for (int trial = 0; trial < 5000; trial++)
        {
            double[] e = [.. Enumerable.Range(0, 6).Select(_ => random.NextDouble())];
            double[] j = [2 * e[0], e[3] - 0.5, e[4] - 0.5, e[3] - 0.5, 2 * e[1], e[5] - 0.5, e[4] - 0.5, e[5] - 0.5, 2 * e[2]];
            set.Assign(ParameterTable.Find("body.inertia_kg_m2"), j);
            possible += set.FindImpossible() == Parameter.None ? 1 : 0;
            Assert.AreEqual(new Inertia().TrySet(j[0], j[4], j[8], j[1], j[2], j[5]), set.FindImpossible() == Parameter.None);
        }

        Assert.IsInRange(500, 4500, possible);
    }

    [TestMethod]
    public void AnUploadAppliesOnlyWhenItsLastPartArrivesInAnyOrder()
    {
        var craft = new Spacecraft();
        var parts = craft.Sign(Calibration).Packets.Select(packet => KissFraming.Wrap(packet)).ToList();
        double[] before = craft.Values;
        Assert.AreEqual("part-held part-held part-held", craft.Send([.. parts[2], .. parts[0], .. parts[2]]));
        CollectionAssert.AreEqual(before, craft.Values);
        Assert.AreEqual("done already-done", craft.Send([.. parts[1], .. parts[0]]));
        Assert.AreEqual((-200, 0.9), (craft.Value("magnetometer.offset_nT", 1), craft.Value("magnetometer.correction", 4)));
    }

    [TestMethod]
    public void PartsOfTwoUploadsNeverMix()
    {
        var craft = new Spacecraft();
        var first = craft.Sign(Calibration);
        craft.Ground.NextCounter = first.Counter;
        var twin = craft.Sign(Calibration.Replace("1.1", "1.2"));
        var newer = craft.Sign(Calibration.Replace("1.1", "1.3"));
        byte[] Line(params byte[][] packets) => [.. packets.SelectMany(packet => KissFraming.Wrap(packet))];
        Assert.DoesNotContain("done", craft.Send(Line(first.Packets[0], twin.Packets[1], first.Packets[2])));
        Assert.AreEqual("part-held old-counter part-held done", craft.Send(Line(newer.Packets[0], first.Packets[1], newer.Packets[1], newer.Packets[2])));
        Assert.AreEqual(1.3, craft.Value("magnetometer.correction"));
    }

    [TestMethod]
    public void EveryParameterButTheKeyReadsBackExactly()
    {
        var craft = new Spacecraft();
        craft.Send("set elements.bstar=0.000012345678901234");
        craft.Send(craft.Sign("get").Line, 400);
        var readings = new ParameterReadings();
        craft.Of(FrameTable.Parameter).ToList().ForEach(readings.Add);
        CollectionAssert.AreEqual(ParameterTable.All.Where(row => row.Key != "link.key").ToList(), readings.Whole.Select(item => item.Row).ToList());
        Assert.IsTrue(readings.Whole.All(item => item.Values.SequenceEqual(craft.Link.Parameters.ValuesOf(item.Row))));
        Assert.AreEqual("secret", craft.Send(craft.Ground.Get([ParameterTable.Find("link.key")])));
    }

    [TestMethod]
    public void SignedNonsenseIsAnsweredAndLeavesAPossibleSet()
    {
        var random = new Random(5);
        var craft = new Spacecraft();
        var signer = CommandPacket.Signer(craft.Defaults);
        var results = new HashSet<string>();
        for (int trial = 0; trial < 3000; trial++)
        {
            byte[] packet = craft.Ground.Sign(new(random.Next(3) == 0 ? random.Next(13) : 2, "", ""), [Nonsense(random)]).Packets[0];
            packet[CommandPacket.PartAt] = (byte)(random.Next(4) == 0 ? random.Next(256) : 1);
            BinaryPrimitives.WriteInt64LittleEndian(packet.AsSpan(^8), signer.Of(packet, packet.Length - 8));
            double[] before = craft.Values;
            craft.Frames.Clear();
            craft.Uplink(KissFraming.Wrap(packet));
            for (int wait = 0; wait < 100 && !craft.Of(FrameTable.Answer).Any(); wait++)
            {
                craft.Run(6);
            }

            string result = craft.Of(FrameTable.Answer).Single().Name("result");
            results.Add(result);
            Assert.IsTrue(result == "done" || before.SequenceEqual(craft.Values), $"trial {trial}: {result}");
            Assert.IsNull(craft.Link.Parameters.Impossibility());
        }

        CollectionAssert.IsSubsetOf(new[] { "done", "part-held", "malformed", "unknown-command", "unknown-parameter", "out-of-range", "impossible", "secret" }, results.ToList());
    }

    [TestMethod]
    [DataRow("noise")]
    [DataRow("delimiters")]
    [DataRow("forged")]
    [DataRow("replayed")]
    public void AFloodIsReadInBoundedStepsAndLeavesTelemetryAndCommandsWorking(string kind)
    {
        var craft = new Spacecraft();
        var replayed = craft.Sign("mode idle");
        craft.Send(replayed);
        var (values, writes) = (craft.Values, craft.Writes);
        var random = new Random(1);
        byte[] forged = new CommandEncoder(new ParameterSet(), 99).Parse("mode safe", default).Line;
        craft.Uplink([.. Enumerable.Range(0, 20000).Select(at => kind switch
        {
            "noise" => (byte)random.Next(256),
            "delimiters" => random.GetItems<byte>([0xC0, 0, 0xDB, 0x10, 32], 1)[0],
            "forged" => forged[at % forged.Length],
            _ => replayed.Line[at % replayed.Line.Length],
        })]);
        craft.Frames.Clear();
        for (int cycle = 0; cycle < 300; cycle++)
        {
            int before = craft.BytesRead;
            craft.Run(1);
            Assert.IsLessThanOrEqualTo(64, craft.BytesRead - before);
        }

        Assert.IsGreaterThanOrEqualTo(5, craft.Of(FrameTable.Status).Count());
        Assert.IsGreaterThanOrEqualTo(22, craft.Of(FrameTable.Sensors).Count());
        Assert.AreEqual(kind == "replayed" ? 0 : 1, craft.Events.Count(name => name == "uplink-noise"));
        craft.Run(3000);
        CollectionAssert.AreEqual(values, craft.Values);
        Assert.AreEqual(writes, craft.Writes);
        Assert.EndsWith("done", craft.Send("mode safe"));
    }

    private static byte[] Nonsense(Random random)
    {
        var argument = new byte[random.Next(3) == 0 ? random.Next(41) : 10 * random.Next(1, 3)];
        random.NextBytes(argument);
        for (int at = 0; at + 10 <= argument.Length && random.Next(8) != 0; at += 10)
        {
            var row = ParameterTable.All[random.Next(ParameterTable.All.Count)];
            double[] choices = [row.Min, row.Max, row.Max + 1, 0, 1, double.NaN, row.Min + random.NextDouble() * (row.Max - row.Min)];
            (argument[at], argument[at + 1]) = ((byte)row.Id, (byte)random.Next(row.Count));
            BinaryPrimitives.WriteDoubleBigEndian(argument.AsSpan(at + 2), row.Key == "link.budget_bytes_s" ? 500 : choices[random.Next(choices.Length)]);
        }

        return argument;
    }
}
