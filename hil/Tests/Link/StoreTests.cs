using System.Buffers.Binary;
using Adcs.Ground.Link;
using Adcs.Tables;
using FlightAdcs.Commands;
using FlightAdcs.Parameters;

namespace Adcs.Tests.Link;

[TestClass]
public class StoreTests
{
    /// <summary>Each of the two writes is cut at every byte, leaving behind the cut what each kind of memory would.</summary>
    [TestMethod]
    [DataRow("old bytes")]
    [DataRow("erased flash")]
    [DataRow("nothing")]
    public void APowerCutAtAnyByteLeavesTheOldOrTheNewSet(string rest)
    {
        var craft = new Spacecraft();
        craft.Send("set spin.rate_deg_s=100 magnetometer.offset_nT=1,2,3");
        double[] old = craft.Values;
        var writes = new List<(int Slot, byte[][] Before, byte[] Data)>();
        craft.BeforeWrite = (slot, data) => writes.Add((slot, [.. craft.Slots], [.. data]));
        craft.Send("set spin.rate_deg_s=200 body.residual_dipole_a_m2=0.01,0.02,0.03");
        Assert.HasCount(2, writes);

        var loaded = new List<bool>();
        var rebooted = new Spacecraft();
        foreach (var (slot, before, data) in writes)
        {
            for (int cut = 0; cut <= data.Length; cut++)
            {
                before.CopyTo(rebooted.Slots, 0);
                rebooted.Slots[slot] = [.. data[..cut], .. rest switch { "old bytes" => before[slot][cut..], "nothing" => [], _ => Enumerable.Repeat<byte>(0xFF, data.Length - cut) }];
                rebooted.Reset();
                double[] values = rebooted.Values;
                loaded.Add(values.SequenceEqual(craft.Values));
                Assert.IsTrue(loaded[^1] || values.SequenceEqual(old), $"slot {slot}, byte {cut}");
            }
        }

        Assert.IsFalse(loaded[0]);
        Assert.IsTrue(loaded.SkipWhile(isNew => !isNew).All(isNew => isNew) && loaded[^1], "once the new set loads, it always does");
    }

    [TestMethod]
    public void DoneIsSaidOnlyOfWhatAResetWouldKeep()
    {
        var craft = new Spacecraft();
        craft.Uplink(craft.Sign("mode safe").Line);
        for (int cycle = 0; cycle < 100 && !craft.Of(FrameTable.Answer).Any(); cycle++)
        {
            craft.Run(1);
        }

        craft.Reset();
        Assert.AreEqual(0, craft.Value("mode.goal"));
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    public void ADamagedSlotLosesNothingAndIsRewrittenFirst(int slot)
    {
        var craft = new Spacecraft();
        var command = craft.Sign("mode safe");
        craft.Send(command);
        craft.Slots[slot][25] ^= 4;
        var order = new List<int>();
        craft.BeforeWrite = (written, _) => order.Add(written);
        craft.Reset();
        Assert.AreEqual("already-done", craft.Send(command));
        Assert.AreEqual(0, craft.Value("mode.goal"));
        Assert.AreEqual(slot, craft.Of(FrameTable.Event).Single(frame => frame.Name("event") == "store-corrupt")["detail"]);
        Assert.AreEqual(slot, order[0]);
        CollectionAssert.AreEqual(craft.Slots[0], craft.Slots[1]);
    }

    [TestMethod]
    public void WithBothSlotsRuinedTheDefaultsFly()
    {
        var random = new Random(2);
        var craft = new Spacecraft();
        craft.Send("mode safe");
        byte[] image = craft.Slots[0];
        for (int trial = 0; trial < 300; trial++)
        {
            for (int slot = 0; slot < 2; slot++)
            {
                craft.Slots[slot] = image[..random.Next(38, image.Length)];
                craft.Slots[slot][random.Next(38)] ^= (byte)random.Next(1, 256);
            }

            craft.Reset();
            Assert.AreEqual(2, craft.Value("mode.goal"));
        }

        craft.Run(50);
        Assert.AreEqual(2, craft.Events.Count(name => name == "store-corrupt"));
    }

    [TestMethod]
    public void AFailingStoreIsReportedKeepsItsGoodSlotAndIsTriedAgain()
    {
        var craft = new Spacecraft();
        craft.Send("mode idle");
        craft.StoreFails = true;
        Assert.AreEqual("done-not-stored", craft.Send("mode safe"));
        craft.Run(2000);
        Assert.IsInRange(4, 8, craft.Writes);
        Assert.AreEqual(1, craft.Events.Count(name => name == "store-failed"));
        Assert.AreEqual(1, craft.Slots.Count(slot => slot.Length > 100));
        craft.StoreFails = false;
        craft.Run(700);
        craft.Reset();
        Assert.AreEqual(0, craft.Value("mode.goal"));
    }

    [TestMethod]
    public void StorageGoesOnWhileTelemetryFillsEveryCycle()
    {
        var craft = new Spacecraft(("link.sensors_period_s", 0.01));
        Assert.AreEqual("done", craft.Send(craft.Sign("mode safe").Line, 40));
    }

    [TestMethod]
    public void EveryParameterFitsInTheImageAtOnce()
    {
        var craft = new Spacecraft();
        foreach (var row in ParameterTable.All.Where(row => row.Kind != ParameterKind.Key))
        {
            double first = row.Default[0], step = row.Kind == ParameterKind.Real ? 1e-9 : 1;
            Assert.IsTrue(craft.Link.Parameters.TrySet((Parameter)row.Id, 0, row.Allows(first + step) ? first + step : first - step), row.Key);
        }

        craft.Link.Parameters.TrySet(Parameter.ElementsMeanMotion, 0, 15);
        double[] values = craft.Values;
        Assert.AreEqual("done", craft.Send("ping"));
        craft.Reset();
        CollectionAssert.AreEqual(values, craft.Values);
        Assert.IsLessThanOrEqualTo(4032, craft.Slots[0].Length, "the boards' slot");
    }

    [TestMethod]
    public void AnImageOfAnotherReleaseGivesWhatThisOneCanUse()
    {
        static byte[] Entry(int id, params double[] values) => [(byte)id, (byte)values.Length, .. values.SelectMany(value => BitConverter.GetBytes(value).Reverse())];
        byte[] image =
        [
            .. "FAP\u0001"u8, .. new byte[16],
            .. Entry(255, 1, 2), .. Entry((int)Parameter.LinkKey, 1, 2, 3, 4), .. Entry((int)Parameter.CoilsSettle, 7, 8),
            .. Entry((int)Parameter.ModeGoal, 1), .. Entry((int)Parameter.SpinRate, 5000), .. new byte[8],
        ];
        BinaryPrimitives.WriteInt32BigEndian(image.AsSpan(4), image.Length - 8);
        BinaryPrimitives.WriteInt64BigEndian(image.AsSpan(^8), new SipHash(0, 0).Of(image, image.Length - 8));
        var craft = new Spacecraft();
        craft.Slots[0] = craft.Slots[1] = image;
        craft.Reset();
        Assert.AreEqual("done", craft.Send("ping"));
        Assert.AreEqual((7, 2, 360), (craft.Value("coils.settle_ms"), craft.Value("mode.goal"), craft.Value("spin.rate_deg_s")));
        Assert.AreEqual("spin.rate_deg_s", FrameWords.Subject(craft.Of(FrameTable.Event).Single(frame => frame.Name("event") == "stored-value-refused")));
    }
}
