using Adcs.Simulation.Faults;
using Adcs.Tests.Support;
using FlightAdcs.Faults;
using FlightAdcs.Modes;

namespace Adcs.Tests.Cycle;

[TestClass]
public class ModeTests
{
    [TestMethod]
    public void DetumblingRestsAndWakesOnlyAcrossItsTwoThresholds()
    {
        var flight = Flights.Launch("detumble", "initial.rate_deg_s=3", "mode.rest_rate_deg_s=0.3", "mode.wake_rate_deg_s=2");
        Assert.IsTrue(flight.FlyUntil(() => flight.State.Mode == Mode.Idle, 12000));
        Assert.IsGreaterThan(600, flight.NowS, "the rate has to stay low for ten minutes");

        Push(flight, 1);
        double joules = flight.Satellite.Coils.EnergyJoules;
        flight.FlyFor(100);
        Assert.AreEqual(Mode.Idle, flight.State.Mode, "between the thresholds");
        Assert.AreEqual(joules, flight.Satellite.Coils.EnergyJoules, "idle fires no coil, not even for a self-test");

        Push(flight, 3);
        flight.FlyUntil(() => flight.Modes().Length == 3, 600);
        CollectionAssert.AreEqual((string[])["detumble", "idle", "detumble"], flight.Modes());
    }

    [TestMethod]
    public void TheCycleGoesTo20HzAboveItsThresholdAndBackBelowNineTenthsOfIt()
    {
        var flight = Flights.LaunchWith(
            "[[command]]\nat_s = 900\nsend = \"set spin.rate_deg_s=80\"",
            "mode.goal=spin", "spin.rate_deg_s=110", "cycle.fast_above_deg_s=100", "initial.rate_deg_s=95", Flights.MajorAxis);
        foreach (var (period, rate) in new[] { (50000, 100), (100000, 90) })
        {
            Assert.IsTrue(flight.FlyUntil(() => flight.State.PeriodMicroseconds == period, 2000));
            Assert.AreEqual(rate, flight.RateDegPerSec, 0.7);
            flight.FlyFor(1);
            var (startS, cycles) = (flight.NowS, flight.State.Cycles);
            flight.FlyFor(20);
            Assert.AreEqual(period * 1e-6, (flight.NowS - startS) / (flight.State.Cycles - cycles), period * 1e-8);
        }
    }

    [TestMethod]
    [DataRow("ground.send_time=false", 2)]
    [DataRow("ground.send_orbit=false", 3)]
    public void PointingWithoutTimeOrOrbitStandsDownToASpin(string key, int reason)
    {
        var flight = Flights.Launch("sun-pointing", key, "initial.rate_deg_s=5", Flights.MajorAxis);
        flight.FlyFor(200);
        CollectionAssert.AreEqual((string[])["detumble", "spin"], flight.Modes());
        Assert.AreEqual(reason, flight.Events.Single(heard => heard.Text == "fault-raised no-ephemeris").Value);
        Assert.AreEqual(5, flight.RateDegPerSec, 0.3);
    }

    [TestMethod]
    public void PointingStandsDownWhileTheElementsAreOld()
    {
        const string Commands = "[[command]]\nat_s = 100\nsend = \"shift-time 86400\"\n[[command]]\nat_s = 200\nsend = \"time now\"";
        var flight = Flights.LaunchWith(Commands, "mode.goal=sun-pointing", "spin.rate_deg_s=5", "initial.rate_deg_s=5", Flights.MajorAxis, "navigation.elements_max_age_days=0.5");
        flight.FlyFor(190);
        Assert.AreEqual(("spin", 1 << (int)Fault.NoEphemeris), flight.Status);
        flight.FlyFor(60);
        Assert.AreEqual(("sun-pointing", 0), flight.Status);
    }

    [TestMethod]
    public void DetumblingNeedsNoTimeOrOrbitAndDoesNotMissThem()
    {
        var flight = Flights.Launch("detumble", "ground.send_time=false", "ground.send_orbit=false");
        Assert.IsTrue(flight.FlyUntil(() => flight.RateDegPerSec < 0.5, 6000));
        Assert.IsFalse(flight.Events.Exists(heard => heard.Name == "fault-raised"));
    }

    [TestMethod]
    public void ATumbleIsStoppedBeforeASpinAndNotTakenForOne()
    {
        var flight = Flights.Launch("estcube1", "initial.rate_deg_s=10", "initial.axis=[1,0,0]");
        Assert.IsTrue(flight.FlyUntil(() => flight.State.Mode == Mode.Spin, 8000));
        Assert.IsLessThan(1.2, flight.RateDegPerSec);
    }

    [TestMethod]
    public void SafeModeOnCommandStopsTheCoilsWithinASecond()
    {
        var flight = Flights.LaunchWith("[[command]]\nat_s = 20\nsend = \"mode safe\"");
        flight.FlyFor(21);
        double joules = flight.Satellite.Coils.EnergyJoules;
        flight.FlyFor(200);
        Assert.IsGreaterThan(0, joules);
        Assert.AreEqual(joules, flight.Satellite.Coils.EnergyJoules);
    }

    /// <summary>Speeds the body up with a dipole that the flight code knows nothing of.</summary>
    private static void Push(FlightWatch flight, double rateDegPerSec)
    {
        var (body, timeline) = (flight.Satellite.Body, flight.Satellite.Timeline);
        while (flight.RateDegPerSec < rateDegPerSec)
        {
            var dipole = (body.State.BodyFromInertial * flight.Satellite.Space.FieldTesla(flight.NowS)).Cross(body.State.RateBodyRadPerSec).Unit() * 0.1;
            body.ChangeDipole(timeline.Seconds, dipole);
            flight.FlyFor(0.5);
            body.ChangeDipole(timeline.Seconds, dipole * -1);
        }
    }
}
