using Adcs.Ground.Maths;
using Adcs.Simulation;
using Adcs.Simulation.Campaigns;
using Adcs.Simulation.Figures;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;
using FlightAdcs;
using FlightAdcs.Modes;
using FlightAdcs.Parameters;

namespace Adcs.Tests.Simulation;

/// <summary>Validates the figures with a scripted flight side whose errors are known, and the statistics over runs.</summary>
[TestClass]
public sealed class FigureTests
{
    private static readonly string[] Undisturbed = ["errors.residual_dipole_a_m2=0", "errors.gravity_gradient=false", "structure.pressure_offset_m=0", "errors.inertia_percent=0"];

    [TestMethod]
    public void AttitudeIsComparedAtTheEstimatesOwnTime()
    {
        var result = FlyEstimates(lostUntilS: 0);
        Assert.AreEqual(2, result[Figure.AttitudeP95], 1e-3);
        Assert.AreEqual(6, result[Figure.Attitude3Sigma], 1e-3);
        Assert.AreEqual(0.01, result[Figure.RateError], 1e-6);
        Assert.AreEqual(0, result[Figure.AttitudeLost]);
        Assert.AreEqual(100, result[Figure.WithinSigma]);
    }

    [TestMethod]
    public void TimeWithoutAnEstimateCountsAgainstTheRun()
    {
        var result = FlyEstimates(lostUntilS: 5677 + 600);
        Assert.AreEqual(180, result[Figure.AttitudeP95], 1e-3);
        Assert.AreEqual(600, result[Figure.AttitudeLost], 2);
        Assert.AreEqual(100 * (1 - 600 / 5677.0), result[Figure.WithinSigma], 0.1);
    }

    [TestMethod]
    [DataRow(360, 0.0)]
    [DataRow(-360, double.NaN)]
    [DataRow(364, double.NaN)]
    public void SpinUpNeedsTheRightRateTheRightWay(double targetDegPerSec, double spinUpS)
    {
        // A symmetric body keeps its tilt, here 4°.
        var scenario = Scenario.Load("estcube1", [.. Undisturbed, "body.inertia_kg_m2=[[2,0,0],[0,2,0],[0,0,3]]", "initial.rate_deg_s=360",
            $"initial.axis={Math.Tan(double.DegreesToRadians(4))},0,1", $"spin.rate_deg_s={targetDegPerSec}", "run.duration_s=700"]);
        var result = new Run(scenario, 1) { Launch = satellite => new Scripted(satellite, state => state.Mode = Mode.Spin) }.Fly();
        Assert.AreEqual(spinUpS, result[Figure.SpinUp]);
        Assert.AreEqual(targetDegPerSec > 0 ? 4 : 176, result[Figure.SpinTilt], 1e-6);
    }

    [TestMethod]
    public void APassingDipIsNotAHold()
    {
        var hold = new Hold(60);
        for (int second = 0; second < 300; second++)
        {
            hold.Observe(second, second is (>= 10 and < 69) or (>= 100 and < 200));
        }

        Assert.AreEqual(100, hold.BeganS);
    }

    [TestMethod]
    public void PowerIsTheWorstMinuteWhereverItStarts()
    {
        var gauge = new PowerGauge();
        for (double timeS = 0.1; timeS < 300; timeS += 0.1)
        {
            gauge.Observe(timeS, 0.1 * timeS + Math.Clamp(timeS - 105, 0, 30));
        }

        Assert.AreEqual(0.1 + 30.0 / 60, gauge.HighestW, 1e-9);
    }

    [TestMethod]
    public void ARunThatMissesItsGoalCountsAsTheWorst()
    {
        Summary Of(params double[] times) => new("", "", "",
            [new(Figure.Detumble, Statistic.Median, 25), new(Figure.Detumble, Statistic.All, 1000)],
            [.. times.Select((time, seed) => new RunResult(seed, 0, [.. Figure.All.Select(_ => time)]))]);
        var summary = Of(10, double.NaN, 30, 20);
        CollectionAssert.AreEqual(new[] { 25, double.NaN }, summary.Outcomes.Select(outcome => outcome.Value).ToArray());
        CollectionAssert.AreEqual(new long[] { 1, 2, 3 }, summary.Distributions.First().WorstSeeds.ToArray());
        Assert.IsFalse(summary.Passed);
        Assert.IsTrue(Of(900).Passed, "One run cannot miss a median.");
        Assert.IsFalse(Of(900, 900).Passed);
        Assert.AreEqual(48, new Distribution(Figure.Detumble, Of([.. Enumerable.Range(1, 50).Select(n => (double)n)]).Runs).Of(Statistic.P95));
    }

    private static RunResult FlyEstimates(double lostUntilS)
    {
        var scenario = Scenario.Load("attitude", "initial.rate_deg_s=20", "run.window_orbits=2");
        IFlightSide Launch(Satellite satellite) => new Scripted(satellite, state =>
        {
            // The estimate is a second old, in which the body turns 20°.
            var navigation = state.Navigation;
            navigation.AttitudeMicroseconds = satellite.Timeline.Microseconds - 1_000_000;
            var truth = satellite.Body.Recall(satellite.Timeline.SecondsAt(navigation.AttitudeMicroseconds));
            var q = Rotation.FromVector(new(0, double.DegreesToRadians(2), 0)) * truth.BodyFromInertial;
            navigation.BodyFromInertial.Set(q.W, q.X, q.Y, q.Z);
            navigation.RateBodyRadPerSec.Set((truth.RateBodyRadPerSec + new Vector3d(double.DegreesToRadians(0.01), 0, 0)).ToFlight());
            navigation.AttitudeSigmaRad.Set(0.012, 0.012, 0.012);
            navigation.AttitudeValid = satellite.Timeline.Seconds > lostUntilS;
        });
        return new Run(scenario, 1) { Launch = Launch }.Fly();
    }

    private sealed class Scripted(Satellite satellite, Action<FlightState> script) : IFlightSide
    {
        public FlightState State { get; } = new();

        public ParameterSet Parameters => satellite.Scenario.Parameters;

        public void RunCycle()
        {
            satellite.Timeline.Advance(500_000);
            satellite.Body.AdvanceTo(satellite.Timeline.Seconds);
            script(State);
        }
    }
}
