using Adcs.Ground.Maths;
using Adcs.Tests.Support;
using static Adcs.Tests.Attitude.NavigationRig;

namespace Adcs.Tests.Attitude;

/// <summary>The attitude filter against the truth, in flights where the test disturbs it.</summary>
[TestClass]
public class AttitudeFilterTests
{
    [TestMethod]
    [DataRow("attitude")]
    [DataRow("magnetometer-only")]
    public void TheBuiltInScenarioMeetsItsRequirements(string scenario)
    {
        using var scratch = new Scratch();
        var result = CliResult.Run("sim", scenario, "--runs", "9", "--out", scratch.Folder);
        Assert.AreEqual(0, result.Status, result.Out + result.Error);
    }

    [TestMethod]
    [DataRow(1.813e-3, 1.963e-3, 1.796e-3)]
    [DataRow(0.0385, 0.037, 0.0069)]
    public void ItsSigmaHoldsTheErrorWhileTheCoilsBrakeATumble(double xx, double yy, double zz)
    {
        var rig = new NavigationRig(SunlitSeed, 30, inertiaKgM2: [xx, 0, 0, 0, yy, 0, 0, 0, zz]);
        rig.Control = (field, rate) => 2e-5 * rate.Cross(field) / field.Dot(field);
        rig.Fly(30);
        int cycles = 0, inside = 0;
        rig.Fly(1200, () =>
        {
            Vector3d error = rig.ErrorRad, sigma = Vector3d.From(rig.Navigation.AttitudeSigmaRad);
            Assert.IsTrue(rig.Navigation.AttitudeValid);
            Assert.IsLessThan(6 * Deg, error.Norm());
            Assert.IsLessThan(8 * Deg, sigma.Norm(), "a sigma that says nothing would hold any error");
            cycles++;
            inside += Enumerable.Range(0, 3).All(axis => Math.Abs(error[axis]) < 3 * sigma[axis]) ? 1 : 0;
        });
        Assert.IsGreaterThan(0.95 * cycles, inside);
    }

    [TestMethod]
    public void ItFindsTheResidualDipole()
    {
        var rig = new NavigationRig(SunlitSeed, 2) { ResidualAm2 = new(0.004, -0.003, 0.002) };
        rig.Fly(3000);
        Assert.IsLessThan(2e-4, (Vector3d.From(rig.Navigation.ResidualBodyAm2) - rig.ResidualAm2).Norm());
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    [DataRow(3)]
    [DataRow(4)]
    public void FromTheMagnetometerAloneASpinsMirrorImageIsNeverCalledValid(int seed)
    {
        var rig = new NavigationRig(seed, 8) { HasPanels = false };
        rig.Fly(6500, () => Assert.IsTrue(!rig.Navigation.AttitudeValid || rig.ErrorRad.Norm() < 10 * Deg));
        Assert.IsTrue(rig.Navigation.AttitudeValid);
    }

    [TestMethod]
    public void AKnockIsNoticedCountedAndRecoveredFrom()
    {
        var rig = InSunlight(2);
        rig.Fly(200);
        rig.RateBody += new Vector3d(3, -2, 1) * Deg;
        rig.Fly(15);
        Assert.AreEqual(1, rig.Navigation.Restarts);
        rig.Fly(120);
        Assert.IsTrue(rig.Navigation.AttitudeValid);
        Assert.IsLessThan(5 * Deg, rig.ErrorRad.Norm());
    }

    [TestMethod]
    public void TorquesThatItWasNotToldOfWidenItsSigmaInsteadOfRestartingItForEver()
    {
        var rig = InSunlight(2);
        void Wander() => rig.ResidualAm2 = 0.005 * new Vector3d(Math.Sin(rig.Seconds / 50), Math.Cos(rig.Seconds / 80), 0);
        rig.Fly(3000, Wander);
        int restarts = rig.Navigation.Restarts;
        Assert.IsGreaterThan(0, restarts);
        rig.Fly(3000, Wander);
        Assert.IsLessThanOrEqualTo(restarts + 2, rig.Navigation.Restarts);
    }

    [TestMethod]
    public void ANaNInThePulseRestartsIt()
    {
        var rig = InSunlight(2);
        rig.Tamper = _ => rig.State.PreviousPulse.DipoleBodyAm2.X = double.NaN;
        rig.Fly(0.05);
        rig.Tamper = null;
        rig.Fly(2);
        Assert.AreEqual(1, rig.Navigation.Restarts);
        Assert.IsFalse(rig.Navigation.AttitudeValid);
        rig.Fly(30);
        Assert.IsTrue(rig.Navigation.AttitudeValid);
        Assert.IsLessThan(5 * Deg, rig.ErrorRad.Norm());
    }

    [TestMethod]
    public void ItCoastsThroughLostSamplesAndIgnoresGlints()
    {
        var rig = InSunlight(5);
        rig.Fly(300);
        var random = new Random(1);
        double silentUntil = rig.Seconds + 20;
        rig.Tamper = sample =>
        {
            sample.FieldValid = silentUntil < rig.Seconds && random.Next(3) != 0;
            sample.PanelCounts[random.Next(6)] += random.Next(10) == 0 ? 900 : 0;
        };
        rig.Fly(400, () => Assert.IsTrue(rig.Navigation.AttitudeValid && rig.ErrorRad.Norm() < 5 * Deg));
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(3)]
    [DataRow(5)]
    public void ADeadPanelIsNamedAndTheAttitudeKept(int face)
    {
        var rig = InSunlight(3);
        rig.PanelGains[face] = 0;
        rig.Fly(5700, () => Assert.IsTrue(!rig.Navigation.AttitudeValid || rig.ErrorRad.Norm() < 8 * Deg));
        Assert.AreEqual(1 << face, rig.Navigation.DeadPanels);
        Assert.IsTrue(rig.Navigation.AttitudeValid);

        rig.PanelGains[face] = 1;
        rig.Fly(5700);
        Assert.AreEqual(0, rig.Navigation.DeadPanels);
    }

    [TestMethod]
    public void TheAlbedoCorrectionAtLeastHalvesTheSunsError()
    {
        static double MeanErrorRad(double albedo)
        {
            var rig = new NavigationRig(2, 0.5);
            rig.Parameters.TrySet(FlightAdcs.Parameters.Parameter.NavigationAlbedo, 0, albedo);
            rig.Parameters.TrySet(FlightAdcs.Parameters.Parameter.AttitudeSunError, 0, 5);
            rig.Navigator.Configure(rig.Parameters);
            List<double> errors = [];
            rig.Fly(5700, () =>
            {
                if (rig.Done.Contains(FlightAdcs.Cycle.Work.SunSighting) && rig.Navigation.AttitudeValid)
                {
                    errors.Add(Vector3d.From(rig.Navigation.SunBody).AngleRad(rig.BodyFromInertial * rig.Space.SunInertial));
                }
            });
            return errors.Average();
        }

        Assert.IsLessThan(0.5 * MeanErrorRad(0), MeanErrorRad(0.3));
    }
}
