using Adcs.Ground.Maths;
using FlightAdcs.Cycle;
using FlightAdcs.Navigation;
using FlightAdcs.Parameters;
using static Adcs.Tests.Attitude.NavigationRig;

namespace Adcs.Tests.Attitude;

/// <summary>The ephemeris, the schedule of work, and what a change of parameters or of the clock does.</summary>
[TestClass]
public class NavigatorTests
{
    [TestMethod]
    public void TheLineBetweenKnotsFollowsTheFieldAndItsRate()
    {
        var rig = new NavigationRig(1, 1);
        rig.Fly(5);
        List<(Vector3d Field, Vector3d Rate, Vector3d Ahead)> seen = [];
        int wrongShadow = 0;
        rig.Fly(5700, () =>
        {
            var navigation = rig.Navigation;
            Assert.IsTrue(navigation.EphemerisValid);
            seen.Add((Vector3d.From(navigation.FieldInertialTesla), Vector3d.From(navigation.FieldRateInertialTeslaPerSec), Vector3d.From(navigation.FieldAheadInertialTesla)));
            Assert.IsLessThan(700e-9, (seen[^1].Field - rig.FieldInertialTesla(rig.Seconds)).Norm(), "degree 6 against degree 12");
            Assert.IsLessThan(0.001 * Deg, Vector3d.From(navigation.SunInertial).AngleRad(rig.Space.SunInertial));
            wrongShadow += navigation.InEclipse == rig.Space.InEclipse ? 0 : 1;
        });

        int ahead = (int)(10 * rig.Parameters.Get(Parameter.NavigationLookAhead));
        for (int i = 100; i < seen.Count - ahead; i++)
        {
            Assert.IsLessThan(20e-9, (seen[i].Ahead - seen[i + ahead].Field).Norm());
            Assert.IsLessThan(3e-9, (seen[i].Rate - (seen[i + 100].Field - seen[i - 100].Field) / 20).Norm());
        }

        Assert.IsLessThan(2 * 90, wrongShadow, "two edges of the shadow, each within nine seconds");
    }

    [TestMethod]
    [DataRow(Parameter.ElementsEpoch, 0.0, EphemerisStatus.NoElements)]
    [DataRow(Parameter.ElementsEpoch, 7e8, EphemerisStatus.OldElements)]
    [DataRow(Parameter.ElementsEpoch, 9e8, EphemerisStatus.OldElements)]
    [DataRow(Parameter.ElementsMeanMotion, 2.0, EphemerisStatus.BadElements)]
    public void UnusableElementsAreNamedAndGoodOnesBringEverythingBack(Parameter parameter, double value, EphemerisStatus expected)
    {
        var rig = InSunlight(5);
        double good = rig.Parameters.GetInFileUnit(parameter, 0);
        rig.Parameters.TrySet(parameter, 0, value);
        rig.Navigator.ConfigureOrbit(rig.Parameters);
        rig.Fly(15);
        Assert.AreEqual(expected, rig.Navigation.Ephemeris);
        Assert.IsFalse(rig.Navigation.EphemerisValid || rig.Navigation.AttitudeValid || rig.Navigation.SpinAxisValid);

        rig.Parameters.TrySet(parameter, 0, good);
        rig.Navigator.ConfigureOrbit(rig.Parameters);
        rig.Fly(30);
        Assert.IsTrue(rig.Navigation.AttitudeValid);
    }

    [TestMethod]
    public void WithoutAClockOnlyTheSunIsReported()
    {
        var rig = InSunlight(0.5);
        rig.State.Clock.Forget();
        rig.Fly(3);
        Assert.AreEqual(EphemerisStatus.NoClock, rig.Navigation.Ephemeris);
        Assert.IsFalse(rig.Navigation.AttitudeValid);
        Assert.IsTrue(rig.Navigation.SunMeasured);
        Assert.IsLessThan(12 * Deg, Vector3d.From(rig.Navigation.SunBody).AngleRad(rig.BodyFromInertial * rig.Space.SunInertial));
    }

    [TestMethod]
    [DataRow(2032, EphemerisStatus.Valid)]
    [DataRow(2036, EphemerisStatus.OldFieldModel)]
    public void TheFieldModelIsFlaggedAfterItsYearsAndGivenUpFiveYearsLater(int year, EphemerisStatus expected)
    {
        var rig = new NavigationRig(1, 1);
        long seconds = (year - 2000) * 31557600L;
        rig.State.Clock.Set(seconds * 1000, 0);
        rig.Parameters.TrySet(Parameter.ElementsEpoch, 0, seconds);
        rig.Navigator.ConfigureOrbit(rig.Parameters);
        rig.Fly(5);
        Assert.AreEqual(expected, rig.Navigation.Ephemeris);
        Assert.IsTrue(rig.Navigation.FieldModelOutsideYears);
    }

    [TestMethod]
    [DataRow("2026-06-01", "valid")]
    [DataRow("2032-06-01", "extrapolated")]
    public void TheGroundHearsWhenTheFieldModelIsPastItsYears(string date, string expected)
    {
        using var scratch = new Support.Scratch();
        Support.CliResult.Run("sim", "attitude", "--set", $"orbit.date={date}", "--set", "run.duration_s=30", "--out", scratch.Folder);
        using var recording = File.OpenRead(scratch.PathOf("telemetry.bin"));
        Assert.AreEqual(expected, Ground.Link.TelemetryDecoder.Read(recording).Last(frame => frame.Type == Tables.FrameTable.Status).Name("ephemeris"));
    }

    [TestMethod]
    public void RoutineUploadsInterruptNothingButANewInertiaRestartsTheFilter()
    {
        var rig = InSunlight(5);
        rig.Navigator.Configure(rig.Parameters);
        rig.Navigator.ConfigureOrbit(rig.Parameters);
        rig.State.Clock.Set(rig.State.Clock.Milliseconds(0) + 1500, 0);
        rig.Fly(60, () => Assert.IsTrue(rig.Navigation.AttitudeValid));

        rig.Parameters.TrySet(Parameter.BodyInertia, 0, 1.82e-3);
        rig.Navigator.Configure(rig.Parameters);
        Assert.IsFalse(rig.Navigation.AttitudeValid);
    }

    [TestMethod]
    [DataRow(5.0, 100)]
    [DataRow(360.0, 100)]
    [DataRow(841.0, 50)]
    public void ACycleGetsOnePieceOfSlowWorkAndNoneWithoutTime(double rateDegPerSec, int periodMilliseconds)
    {
        Work[] everyCycle = [Work.Navigation, Work.AttitudeState, Work.SpinAxisState, Work.SpinAttitude, Work.AttitudeStart];
        Work[] withTheSunVector = [Work.SunSighting, Work.TwoVectors];
        var rig = new NavigationRig(SunlitSeed, rateDegPerSec);
        rig.RateBody = rig.MajorAxis * (rateDegPerSec * Deg);
        rig.State.PeriodMicroseconds = 1000 * periodMilliseconds;
        var random = new Random(1);
        bool hasTime = false;
        rig.HasTime = () => hasTime = random.Next(2) == 0;
        rig.Fly(200, () => Assert.IsLessThanOrEqualTo(hasTime ? 1 : 0, rig.Done.Except(everyCycle).Except(withTheSunVector).Count()));
        rig.Fly(100, () => Assert.IsTrue(rig.Navigation.SpinAxisValid, "with time in only half of the cycles"));
    }
}
