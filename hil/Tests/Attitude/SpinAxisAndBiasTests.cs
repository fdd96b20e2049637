using Adcs.Ground.Maths;
using FlightAdcs.Parameters;
using static Adcs.Tests.Attitude.NavigationRig;

namespace Adcs.Tests.Attitude;

[TestClass]
public class SpinAxisAndBiasTests
{
    /// <summary>The bias of TNS-0 #2's magnetometer, from its permanent magnet.</summary>
    private static readonly Vector3d Tns0BiasTesla = new(5.8e-6, -90.8e-6, -20.9e-6);

    [TestMethod]
    [DataRow(360.0, 100, true)]
    [DataRow(360.0, 100, false)]
    [DataRow(841.0, 50, true)]
    public void TheAxisIsFollowedWithinADegreeWhileTheCoilsTurnIt(double rateDegPerSec, int periodMilliseconds, bool panels)
    {
        var rig = new NavigationRig(3, rateDegPerSec) { HasPanels = panels };
        rig.RateBody = rig.MajorAxis * (rateDegPerSec * Deg);
        rig.State.PeriodMicroseconds = 1000 * periodMilliseconds;
        rig.Control = (field, rate) =>
        {
            var wanted = 0.003 * (rig.BodyFromInertial * Vector3d.UnitZ * rate.Norm() - rate) + 0.02 * (rig.MajorAxis * rate.Dot(rig.MajorAxis) - rate);
            return field.Cross(1.9e-3 * wanted) / field.Dot(field);
        };
        rig.Fly(3000);
        var before = rig.MomentumInertial;
        rig.Fly(2000, () =>
        {
            Assert.IsTrue(rig.Navigation.FastSpin && rig.Navigation.SpinAxisValid);
            Assert.IsLessThan(1 * Deg, Vector3d.From(rig.Navigation.SpinAxisInertial).AngleRad(rig.MomentumInertial));
            if (rig.Navigation.AttitudeMicroseconds == rig.State.Sample.FieldMicroseconds)
            {
                Assert.IsLessThan(3 * rig.Navigation.AttitudeSigmaRad.Norm(), rig.ErrorRad.Norm());
            }
        });
        Assert.IsGreaterThan(3 * Deg, before.AngleRad(rig.MomentumInertial));
    }

    [TestMethod]
    public void EachFilterHandsItsEstimateToTheOtherWithNoSunToStartFrom()
    {
        var rig = InSunlight(40);
        rig.Fly(300);
        rig.HasPanels = false;
        foreach (int sign in new[] { 1, -1 })
        {
            rig.Control = (field, rate) => sign * field.Cross(rate) / (field.Norm() * rate.Norm());
            for (int tries = 0; rig.Navigation.FastSpin != sign > 0; tries++)
            {
                Assert.IsLessThan(300, tries);
                rig.Fly(10);
            }

            rig.Fly(60);
            Assert.IsTrue(rig.Navigation.SpinAxisValid);
            Assert.IsLessThan(4 * Deg, Vector3d.From(rig.Navigation.SpinAxisInertial).AngleRad(rig.MomentumInertial));
        }
    }

    [TestMethod]
    [DataRow(1, 1.0)]
    [DataRow(2, 10.0)]
    [DataRow(3, 79.0)]
    public void TheBiasOfTns0IsFoundWithin300NanoteslaInAnOrbit(int seed, double rateDegPerSec)
    {
        var rig = new NavigationRig(seed, rateDegPerSec) { BiasTesla = Tns0BiasTesla };
        rig.Fly(5670);
        Assert.IsTrue(rig.Navigation.BiasValid && rig.Navigation.SpinAxisValid);
        Assert.IsLessThan(300e-9, BiasErrorTesla(rig));
    }

    [TestMethod]
    [DataRow(1, 0.0)]
    [DataRow(2, 0.1)]
    [DataRow(3, 0.5)]
    public void ABodyThatHardlyTurnsIsNotGivenABiasItDoesNotHave(int seed, double rateDegPerSec)
    {
        var rig = new NavigationRig(seed, rateDegPerSec, inclinationDeg: 2) { HasPanels = false };
        rig.Fly(5700, () => Assert.IsLessThan(500e-9, BiasErrorTesla(rig)));
    }

    [TestMethod]
    public void ABiasThatJumpsIsFoundAgainAndANewCalibrationDropsIt()
    {
        var rig = new NavigationRig(1, 10) { BiasTesla = Tns0BiasTesla };
        rig.Fly(1000);
        rig.BiasTesla += new Vector3d(8e-6, 0, -5e-6);
        rig.Fly(5670);
        Assert.IsLessThan(300e-9, BiasErrorTesla(rig));

        rig.Navigator.Configure(rig.Parameters);
        Assert.IsTrue(rig.Navigation.BiasValid);
        rig.Parameters.TrySet(Parameter.MagnetometerOffset, 1, -90800);
        rig.Navigator.Configure(rig.Parameters);
        Assert.IsFalse(rig.Navigation.BiasValid);
    }

    private static double BiasErrorTesla(NavigationRig rig) => (Vector3d.From(rig.Navigation.BiasBodyTesla) - rig.BiasTesla).Norm();
}
