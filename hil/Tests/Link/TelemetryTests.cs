using Adcs.Tables;
using FlightAdcs.Modes;
using FlightAdcs.Navigation;
using FlightAdcs.Telemetry;

namespace Adcs.Tests.Link;

/// <summary>What the flight code sends, and when.</summary>
[TestClass]
public class TelemetryTests
{
    private const double Degree = Math.PI / 180;

    [TestMethod]
    public void EveryValueComesBackWithinHalfAStep()
    {
        var random = new Random(10);
        for (int trial = 0; trial < 100; trial++)
        {
            double[] v = [.. Enumerable.Range(0, 9).Select(_ => 2 * random.NextDouble() - 1)];
            var craft = new Spacecraft();
            var (state, navigation) = (craft.State, craft.State.Navigation);
            state.Sample.FieldValid = state.Sample.PanelsValid = state.Rate.Valid = navigation.AttitudeValid = navigation.BiasValid = navigation.SpinAxisValid = true;
            (state.Mode, state.Law, state.Faults, state.CoilPowerWatts) = (Mode.SunPointing, ControlLaw.Pointing, 0xA5_0001, 1.234);
            (state.Sample.FieldMicroseconds, state.Sample.PanelMicroseconds, navigation.AttitudeMicroseconds) = (7_000_450, 6_994_200, 6_500_000);
            (navigation.Ephemeris, navigation.DeadPanels) = (EphemerisStatus.OldElements, 33);
            craft.ReadField(799e-6 * v[0], 799e-6 * v[1], 799e-6 * v[2]);
            state.Rate.RateBodyRadPerSec.Set(900 * Degree * v[3], 900 * Degree * v[4], 900 * Degree * v[5]);
            state.CoilImpulseBodyAm2Microseconds.Set(7_000_450 * v[6], 7_000_450 * v[7], 7_000_450 * v[8]);
            state.Pulse.OffMicroseconds = 83_000;
            navigation.RateBodyRadPerSec.Set(state.Rate.RateBodyRadPerSec);
            navigation.BodyFromInertial.Set(v[0], v[1], v[2], v[3]);
            navigation.AttitudeSigmaRad.Set(Degree, 2 * Degree, 3 * Degree);
            navigation.ResidualBodyAm2.Set(v[6], v[7], v[8]);
            navigation.BiasBodyTesla.Set(1e-4 * v[0], 1e-4 * v[1], 1e-4 * v[2]);
            navigation.SpinAxisInertial.Set(v[3], v[4], v[5]);
            new[] { 0, 1, 2048, 4094, 4095, -1 }.CopyTo(state.Sample.PanelCounts, 0);
            craft.Run(8);
            Expect(craft, FrameTable.Control, [5, 4, 1, 900 * v[3], 900 * v[4], 900 * v[5], 0, v[6], v[7], v[8], 83]);
            craft.Send("playback");

            Expect(craft, FrameTable.Sensors, [799e3 * v[0], 799e3 * v[1], 799e3 * v[2], 1, 0.45, -6.25, 0, 1, 2048, 4094, 4094, double.NaN]);
            Expect(craft, FrameTable.Attitude, [v[0], v[1], v[2], v[3], 900 * v[3], 900 * v[4], 900 * v[5], 1, 2, 3]);
            Expect(craft, FrameTable.Estimates, [v[6], v[7], v[8], 1e5 * v[0], 1e5 * v[1], 1e5 * v[2], v[3], v[4], v[5], 0]);
            Expect(craft, FrameTable.History, [5, 0xA5_0001, 900 * v[3], 900 * v[4], 900 * v[5], 799e3 * v[0], 799e3 * v[1], 799e3 * v[2], 1.234, 1, 0]);
            Expect(craft, FrameTable.Status, [5, 2, 4, 1, 0, 1, 0, 0, 0, 1, 0xA5_0001, 1.234, 100, 0, craft.Of(FrameTable.Status).Last().Milliseconds / 1000.0, 1, 0, 0, 4, 33]);
            Assert.AreEqual((7000, 6500), (craft.Of(FrameTable.Sensors).Last().Milliseconds, craft.Of(FrameTable.Attitude).Last().Milliseconds));
        }
    }

    [TestMethod]
    public void AControlFrameLeavesThePulseAfterItsSampleToTheNext()
    {
        var craft = new Spacecraft();
        var state = craft.State;
        state.Sample.FieldValid = true;
        state.Pulse.OffMicroseconds = 50_000;
        for (int cycle = 1; cycle <= 200; cycle++)
        {
            // Each pulse lasts half a cycle, and is a milliampere square metre stronger than the last.
            state.Sample.FieldMicroseconds = 100_000L * cycle;
            state.Pulse.DipoleBodyAm2.X = 0.001 * cycle;
            state.CoilImpulseBodyAm2Microseconds.AddScaled(state.Pulse.DipoleBodyAm2, 50_000);
            craft.Run(1);
        }

        var frames = craft.Of(FrameTable.Control).ToList();
        Assert.HasCount(10, frames);
        foreach (var (before, frame) in frames.Zip(frames.Skip(1)))
        {
            double meanCycle = (before.Milliseconds / 100.0 + frame.Milliseconds / 100.0 - 1) / 2;
            Assert.AreEqual(0.001 * meanCycle / 2, frame["dipole_x_a_m2"], 0.51e-4);
        }
    }

    [TestMethod]
    public void TheTablesNameTheFlightCodesEnums()
    {
        CollectionAssert.AreEqual(Enum.GetNames<EphemerisStatus>(), FrameTable.Ephemerides.Select(Names.Pascal).ToArray());
        CollectionAssert.AreEqual(Enum.GetNames<Mode>(), FrameTable.Modes.Select(Names.Pascal).ToArray());
        CollectionAssert.AreEqual(Enum.GetNames<ControlLaw>(), FrameTable.Laws.Select(Names.Pascal).ToArray(), StringComparer.OrdinalIgnoreCase);
    }

    [TestMethod]
    [DataRow(100_000)]
    [DataRow(50_000)]
    public void FramesKeepTheirPeriods(int periodMicroseconds)
    {
        var craft = new Spacecraft(("link.control_period_s", 0));
        craft.State.PeriodMicroseconds = periodMicroseconds;
        craft.Run(600_000_000 / periodMicroseconds);
        Assert.AreEqual((120, 600, 0, 0, 20), (Count(FrameTable.Status), Count(FrameTable.Sensors), Count(FrameTable.Control), Count(FrameTable.Attitude), Count(FrameTable.Estimates)));
        int Count(FrameRow type) => craft.Of(type).Count();
    }

    [TestMethod]
    public void EverySensorsFrameIsAnnouncedAndFewOtherCyclesAre()
    {
        var craft = new Spacecraft();
        var jitter = new Random(7);
        int announced = 0;
        for (int cycle = 0; cycle < 6000; cycle++)
        {
            craft.State.Sample.PanelsValid = craft.Link.SensorsDue;
            announced += craft.Link.SensorsDue ? 1 : 0;
            craft.Now = 100_000L * cycle + jitter.Next(5000);
            craft.Run(1);
        }

        Assert.AreEqual(600, craft.Of(FrameTable.Sensors).Count(frame => frame["panel_px_counts"] == 0));
        Assert.IsLessThan(1100, announced);
    }

    [TestMethod]
    [DataRow(8)]
    [DataRow(32)]
    [DataRow(150)]
    public void AnOverloadedLinkKeepsItsBudgetAndItsPriorities(int budget)
    {
        var craft = new Spacecraft(("link.budget_bytes_s", budget), ("link.sensors_period_s", 0.1), ("link.status_period_s", 20));
        craft.State.Navigation.AttitudeValid = true;
        for (int cycle = 1; cycle <= 6000; cycle++)
        {
            craft.Run(1);
            Assert.IsLessThanOrEqualTo(budget * cycle / 10.0, craft.Downlink.Count);
        }

        Assert.IsGreaterThan(0.97 * budget * 600, craft.Downlink.Count);
        Assert.IsGreaterThanOrEqualTo(29, craft.Of(FrameTable.Status).Count());
        Assert.IsTrue(new[] { FrameTable.Sensors, FrameTable.Control, FrameTable.Attitude, FrameTable.Estimates }.All(type => craft.Of(type).Count() >= 10), "none starves");

        craft.Frames.Clear();
        craft.Link.Raise(FlightEvent.ClockSet, 0, 0);
        craft.Run(200);
        Assert.IsInRange(0, 2, craft.Frames.FindIndex(frame => frame.Type == FrameTable.Event));
    }

    [TestMethod]
    public void TheLogPlaysBackTwoOrbitsAt32BytesASecondWhateverTheEvents()
    {
        var craft = new Spacecraft(("link.budget_bytes_s", 32));
        craft.Run(200_000);
        for (int i = 0; i < 1000; i++)
        {
            craft.Link.Raise(FlightEvent.ClockSet, i, 0);
        }

        craft.Run(1000);
        Assert.AreEqual(1000, craft.Of(FrameTable.Event).Sum(frame => frame.Name("event") switch { "events-lost" => frame["detail"], "clock-set" => 1, _ => 0 }));
        long askedAt = craft.Now / 1000;
        craft.Send(craft.Sign("playback 200").Line, 8000);
        long[] times = [.. craft.Of(FrameTable.History).Select(frame => frame.Milliseconds)];
        Assert.IsTrue(times[0] <= askedAt - 199 * 60_000 && askedAt - 60_000 <= times[^1]);
        Assert.IsTrue(times.Zip(times.Skip(1)).All(pair => Math.Abs(pair.Second - pair.First - 60_000) <= 200));
        Assert.AreEqual(999, craft.Of(FrameTable.Event).Last(frame => frame.IsPlayback)["detail"]);
        Assert.AreEqual(craft.Frames.Count(frame => frame.IsPlayback), craft.Of(FrameTable.Event).Single(frame => frame.Name("event") == "playback-done")["detail"]);
    }

    [TestMethod]
    [DataRow(-3_600_000_000L)]
    [DataRow(3_600_000_000L)]
    public void AJumpOfTheClockNeitherSilencesNorFloodsTheLink(long jumpMicroseconds)
    {
        var craft = new Spacecraft();
        craft.Run(100);
        craft.Frames.Clear();
        craft.Now += jumpMicroseconds;
        craft.Run(200);
        Assert.IsInRange(18, 21, craft.Of(FrameTable.Sensors).Count());
    }

    private static void Expect(Spacecraft craft, FrameRow type, double[] values)
    {
        var frame = craft.Of(type).Last();
        Assert.HasCount(values.Length, type.Fields);
        foreach (var (field, value) in type.Fields.Zip(values))
        {
            Assert.IsTrue(double.IsNaN(value) ? double.IsNaN(frame[field]) : Math.Abs(frame[field] - value) <= 0.501 * field.Step, $"{type.Name}.{field.Name}: {frame[field]}, not {value}");
        }
    }
}
