using Adcs.Simulation;
using Adcs.Simulation.Figures;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;
using Adcs.Tests.Support;

namespace Adcs.Tests.Control;

/// <summary>One seed of each control behaviour, flown in the simulator. The campaigns are in docs/results.md.</summary>
[TestClass]
public class ClosedLoopControlTests
{
    // SUCHAI-3's inertia, spinning about its long axis, with the noisier magnetometer.
    private static readonly string[] ThreeUnit =
    [
        "body.inertia_kg_m2=[0.038479, 0, 0, 0, 0.038529, 0, 0, 0, 0.006874]", "coils.moment_a_m2=[0.3, 0.3, 0.3]", "structure.coil_distance_m=0.08",
        "magnetometer.chip=hmc5883l", "initial.axis=[0, 0, 1]", "initial.rate_deg_s=40",
    ];

    [TestMethod]
    [DataRow("detumble", "detumble.law=bdot", 4500)]
    [DataRow("detumble", "ground.send_orbit=false", 3000)]
    [DataRow("detumble", "ground.send_orbit=true", 1800)]
    [DataRow("detumble-benchmark", "orbit.inclination_deg=25", 5000)]
    public void Detumbles(string scenario, string setting, double withinS) =>
        Assert.IsLessThan(withinS, Reached(Fly(scenario, 14, setting).Result[Figure.Detumble]));

    [TestMethod]
    public void AFastTumbleIsBrakedWithoutWaitingForTheFieldAhead() =>
        Assert.IsLessThan(17500, Reached(Fly("detumble-fast", 19).Result[Figure.Detumble]));

    [TestMethod]
    [DataRow("rate")]
    [DataRow("bdot")]
    public void ARateThatFirstReadsLowAlongTheFieldIsNotTakenForARisingOne(string law) =>
        Assert.AreEqual(0, Fly("detumble-benchmark", 28, $"detumble.law={law}", "run.duration_s=1500").Result[Figure.FaultTime]);

    [TestMethod]
    public void TheFieldsTurningIsNotMistakenForADipoleAndCancelled()
    {
        var (result, _, flight) = Fly("detumble", 3, "ground.send_orbit=false", "initial.rate_deg_s=60", "initial.axis=[0.19, 0.96, 0.2]");
        Assert.IsLessThan(4500, Reached(result[Figure.Detumble]));
        Assert.IsFalse(flight.State.Rate.ResidualSignificant);
    }

    [TestMethod]
    public void AFalseDipoleThatIsNoLongerBeingEstimatedIsOverruledByTheAttitudeFilter()
    {
        var flight = Flights.Launch("sun-pointing", "spin.rate_deg_s=7");
        flight.FlyFor(9000);
        var estimate = flight.State.Rate;
        Assert.IsTrue(flight.State.Navigation.AttitudeValid);
        estimate.ResidualBodyAm2.Set(0.007, 0.034, 0.007);
        estimate.ResidualSignificant = true;
        flight.FlyFor(600);
        Assert.IsFalse(estimate.ResidualSignificant);
        Assert.IsLessThan(0.01, estimate.ResidualBodyAm2.Norm());
        Assert.AreEqual(7, flight.RateDegPerSec, 0.2);
    }

    [TestMethod]
    [DataRow(11)]
    [DataRow(19)]
    public void FindsAStrongDipoleAndEscapesIt(int seed)
    {
        var result = Fly("estcube1-residual", seed, "spin.rate_deg_s=25", "run.spin_hold_s=10").Result;
        Assert.IsLessThan(2500, Reached(result[Figure.SpinUp]));
        Assert.IsLessThan(5, Reached(result[Figure.DipoleError]));
    }

    [TestMethod]
    [DataRow("bdot", 120)]
    [DataRow("bdot", 180)]
    [DataRow("bdot", 300)]
    [DataRow("bdot", 500)]
    [DataRow("rate", 120)]
    [DataRow("rate", 180)]
    [DataRow("rate", 300)]
    [DataRow("rate", 500)]
    public void SamplingOnceASecondNeverSpinsItUp(string law, double rateDegS)
    {
        var (_, satellite, _) = Fly("detumble", 1, $"detumble.law={law}", $"initial.rate_deg_s={rateDegS}", "initial.axis=[0.19, 0.96, 0.2]", "cycle.period_ms=1000", "cycle.fast_above_deg_s=10000", "run.duration_s=2000");

        // Full drive the wrong way would add over 100 deg/s.
        Assert.IsLessThan(rateDegS + 2, Reached(double.RadiansToDegrees(satellite.Body.State.RateBodyRadPerSec.Norm())));
    }

    [TestMethod]
    [DataRow("[0, 0, 1]", 40, true)]
    [DataRow("[0.76, -0.26, 0.59]", 40, true)]
    [DataRow("[0, 0, 0]", -40, false)]
    public void SpinsFastAboutAStableAxisAndSaysIfThatIsNotTheCommandedOne(string axis, double rateDegS, bool substituted)
    {
        var (result, _, flight) = Fly("estcube1", 2, $"spin.axis={axis}", $"spin.rate_deg_s={rateDegS}", "initial.rate_deg_s=0.5", "run.spin_tolerance_percent=10", "run.spin_hold_s=200");
        Assert.IsLessThan(2500, Reached(result[Figure.SpinUp]));
        Assert.IsLessThan(10, Reached(result[Figure.SpinTilt]));
        Assert.AreEqual(substituted, flight.State.SpinAxisSubstituted);
    }

    [TestMethod]
    public void HoldsASlowSpinAboutABodyAxisThatIsNotPrincipal()
    {
        var (_, satellite, flight) = Fly("estcube1", 2, "spin.axis=[0, 0, 1]", "spin.rate_deg_s=4", "initial.rate_deg_s=0.5", "run.duration_s=500", "run.stop_when_settled=false");
        var rateDegS = satellite.Body.State.RateBodyRadPerSec * (180 / Math.PI);
        Assert.IsLessThan(0.3, Reached((rateDegS - new Ground.Maths.Vector3d(0, 0, 4)).Norm()));
        Assert.IsFalse(flight.State.SpinAxisSubstituted);
    }

    [TestMethod]
    public void ASymmetricBodysSpinIsNotMistakenForOneAlongTheField()
    {
        for (int seed = 1; seed <= 6; seed++)
        {
            Assert.IsLessThan(4000, Reached(Fly("detumble", seed, [.. ThreeUnit, "ground.send_time=false", "run.detumbled_below_deg_s=10"]).Result[Figure.Detumble]));
        }
    }

    [TestMethod]
    public void AnUncalibratedBiasLeavesBDotToDetumbleAlone()
    {
        var (result, _, flight) = Fly("detumble", 1, "ground.send_time=false", "errors.magnetometer_fixed_bias_nT=[5800, -90800, -20900]");
        Assert.IsLessThan(6000, Reached(result[Figure.Detumble]));
        Assert.AreEqual(FlightAdcs.Modes.ControlLaw.BDot, flight.State.Law);
    }

    [TestMethod]
    public void KeepsUnderThePowerCap()
    {
        double watts = Fly("estcube1-low-power", 1, "run.duration_s=3000").Result[Figure.CoilPower];
        Assert.IsTrue(watts is > 0.2 and <= 0.25, $"{watts} W");
    }

    [TestMethod]
    [DataRow("sun-pointing", 5, 10)]
    [DataRow("estcube1-polar", 60, 3)]
    public void Points(string scenario, double rateDegS, double withinDeg) =>
        Assert.IsLessThan(withinDeg, Reached(Fly(scenario, 1, $"spin.rate_deg_s={rateDegS}", "initial.rate_deg_s=1", "run.window_orbits=[2, 2]").Result[Figure.PointingError]));

    [TestMethod]
    [DataRow(20)]
    [DataRow(70)]
    [DataRow(150)]
    [DataRow(400)]
    [DataRow(700)]
    public void TheAttitudeHoldsAtItsTimeStampInEveryBandOfRates(double rateDegS)
    {
        var result = Fly(
            "estcube1", 1, $"spin.rate_deg_s={rateDegS}", $"initial.rate_deg_s={rateDegS}", "initial.axis=[0.19, 0.96, 0.2]", "run.window_orbits=[2, 2]", "run.duration_s=11800", "run.stop_when_settled=false").Result;
        Assert.IsLessThan(4, Reached(result[Figure.AttitudeP95]));
        Assert.IsLessThan(5, Reached(100 - result[Figure.WithinSigma]));
    }

    private static double Reached(double figure) => double.IsNaN(figure) ? double.PositiveInfinity : figure;

    private static (RunResult Result, Satellite Satellite, IFlightSide Flight) Fly(string scenario, long seed, params string[] settings)
    {
        (Satellite Satellite, IFlightSide Flight) launched = default;
        var run = new Run(Scenario.Load(scenario, settings), seed) { Launch = satellite => (launched = (satellite, new SimulatedFlight(satellite, satellite.Board.Hardware))).Flight };
        return (run.Fly(), launched.Satellite, launched.Flight);
    }
}
