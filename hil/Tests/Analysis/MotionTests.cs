using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;
using Adcs.Ground.Motion;

namespace Adcs.Tests.Analysis;

/// <summary>The fit is told neither the inertia, the dipole, the calibration nor any part of the state.</summary>
[TestClass]
public sealed class MotionTests
{
    private static readonly MadeUpFlight Tns0 = new() { InertiaKgM2 = MadeUpFlight.Tns0Inertia, DipoleAm2 = new(0, 0, 2.2), RateDegPerSec = new(35, 0, 71) };

    [TestMethod]
    public void Tns0AtItsLaunchRateIsReconstructedWithItsInertiaAndMagnet()
    {
        var flight = Tns0 with { DurationS = 500 };
        var history = AssertAttitude(flight, flight.Fly(), withinDeg: 0.5);
        var moments = flight.InertiaKgM2.SymmetricEigen().Values;
        Assert.AreEqual(moments.X / moments.Z, history.Longest.InertiaRatios()[0].Ratio, 0.002);
        Assert.AreEqual(moments.Y / moments.Z, history.Longest.InertiaRatios()[1].Ratio, 0.005);
        Assert.AreEqual(2.2, history.Longest.Fit.Hypothesis.Vector(Block.Dipole).Z * 0.04703, 0.15);
        Assert.IsLessThan(100, (history.Longest.OffsetNt - flight.OffsetNt).Norm());
    }

    [TestMethod]
    [DataRow(1, 0.6, 51.6)]
    [DataRow(2, 2.0, 97.4)]
    [DataRow(3, 8.0, 20.0)]
    [DataRow(4, 20.0, 97.4)]
    public void AnyTumbleIsReconstructedWithinItsStatedUncertainty(int seed, double rateDegPerSec, double inclinationDeg)
    {
        var dice = new Random(seed);
        var axis = new Vector3d(dice.NextDouble() - 0.5, dice.NextDouble() - 0.5, dice.NextDouble() - 0.5).Unit();
        var flight = new MadeUpFlight { Seed = seed, DurationS = 2000, StepS = 2, RateDegPerSec = axis * rateDegPerSec, InclinationDeg = inclinationDeg, OutlierShare = 0.02 };
        AssertAttitude(flight, flight.Fly(), withinDeg: 1);
    }

    [TestMethod]
    public void AShortArcIsRightOrRefusedButNeverConfidentlyWrong()
    {
        int fitted = 0;
        for (int seed = 1; seed <= 10; seed++)
        {
            var dice = new Random(seed);
            double Draw(double range) => range * (dice.NextDouble() - 0.5);
            var flight = new MadeUpFlight { Seed = seed, DurationS = 300, StepS = 2, RateDegPerSec = new(Draw(20), Draw(20), Draw(20)), NodeDeg = 180 + Draw(360), AnomalyDeg = 180 + Draw(360) };
            var rows = flight.Fly();
            try
            {
                var first = Fit(rows, flight.Track, Wanted.Attitude).Estimates[0];
                Assert.IsLessThan(5 * first.AttitudeSigmaRad, first.BodyFromInertial.AngleRad(rows.Find(row => row.TimeS == first.Row.TimeS).BodyFromInertial), $"seed {seed}");
                fitted++;
            }
            catch (UnsupportedFitException refusal)
            {
                Assert.AreEqual(Refusal.TooShort, refusal.Kind);
            }
        }

        Assert.IsGreaterThanOrEqualTo(6, fitted);
    }

    [TestMethod]
    public void ALongLogIsFittedInWindowsAcrossItsGaps()
    {
        var flight = new MadeUpFlight { DurationS = 9000, StepS = 5, RateDegPerSec = new(1, -1, 2) };
        var rows = flight.Fly().FindAll(row => row.TimeS - MadeUpFlight.StartS is < 700 or (> 760 and < 4000) or > 6000);
        Assert.IsGreaterThanOrEqualTo(3, AssertAttitude(flight, rows, withinDeg: 0.5).Windows.Count);
    }

    [TestMethod]
    public void ASlipOfTheClockEndsAWindow()
    {
        var flight = new MadeUpFlight { DurationS = 1600 };
        var rows = flight.Fly().ConvertAll(row => row.TimeS - MadeUpFlight.StartS > 900 ? row with { TimeS = row.TimeS + 2 } : row);
        var history = AssertAttitude(flight, rows, withinDeg: 1);
        Assert.AreEqual(900, history.Windows[0].SpanS, 3);
    }

    [TestMethod]
    public void ASteadySpinClaimsNoInertia()
    {
        var flight = new MadeUpFlight { InertiaKgM2 = Matrix3d.Diagonal(new(0.01, 0.011, 0.015)), RateDegPerSec = new(0, 0, 15) };
        Assert.IsFalse(AssertAttitude(flight, flight.Fly(), withinDeg: 0.5).Longest.ShowsInertia);
    }

    [TestMethod]
    public void OneMinuteGivesAllThreeComponentsOfTheRateWithoutAnOrbit()
    {
        var rows = (Tns0 with { DurationS = 60 }).Fly();
        var history = Fit(rows, null, Wanted.Rate);
        Assert.HasCount(rows.Count, history.Estimates);
        Assert.IsLessThan(0.7, double.RadiansToDegrees(Robust.Rms(history.Estimates.Zip(rows, (fit, truth) => (fit.RateRadPerSec - truth.RateRadPerSec).Norm()))));
    }

    [TestMethod]
    public void BoerGivesThePartAcrossTheFieldAndTheFlightFilterAllOfIt()
    {
        var rows = new MadeUpFlight { DurationS = 600, NoiseNt = 20 }.Fly();
        var history = Fit(rows, null, Wanted.Rate);
        var simpler = new SimplerRates(history);
        var errors = history.Estimates.Zip(rows, simpler.Boer).Skip(1).Select(each =>
        {
            var (rate, along) = (each.Second.RateRadPerSec, each.First.PredictedNt.Unit());
            return (each.Third - (rate - along * along.Dot(rate)))?.Norm();
        });
        Assert.IsLessThan(0.8, double.RadiansToDegrees(Robust.Rms(errors.OfType<double>())));
        Assert.IsGreaterThan(0.8, simpler.FilterValidShare);
        Assert.IsLessThan(0.8, simpler.FilterErrorDegPerSec(estimate => estimate.RateRadPerSec));
    }

    private static MotionHistory Fit(List<Truth> rows, OrbitTrack track, Wanted wanted) =>
        new(new Problem(MadeUpFlight.ToLog(rows), track, null, new HashSet<Sensor> { Sensor.Field }), wanted, MotionHistory.UsualWindowS, _ => { });

    private static MotionHistory AssertAttitude(MadeUpFlight flight, List<Truth> rows, double withinDeg)
    {
        var history = Fit(rows, flight.Track, Wanted.Attitude);
        var truth = rows.ToDictionary(row => row.TimeS);
        double[] errors = [.. history.Estimates.Select(estimate => estimate.BodyFromInertial.AngleRad(truth[estimate.Row.TimeS].BodyFromInertial))];
        Assert.IsGreaterThan(0.98, history.Coverage);
        Assert.IsLessThan(withinDeg, double.RadiansToDegrees(Robust.Rms(errors)));
        Assert.IsLessThan(3, Robust.Rms(errors.Zip(history.Estimates, (error, estimate) => error / estimate.AttitudeSigmaRad)));
        return history;
    }
}
