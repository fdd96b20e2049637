using System.Globalization;
using Adcs.Evidence.Studies;
using Adcs.Ground.Maths;
using Adcs.Simulation;
using Adcs.Simulation.Design;
using Adcs.Simulation.Passive;
using Adcs.Simulation.Scenarios;
using Adcs.Tests.Support;

namespace Adcs.Tests.Simulation;

/// <summary>Validates the magnet, the rods and <c>adcs design</c> against the TNS-0 and Munin papers and against flights.</summary>
[TestClass]
public sealed class PassiveTests
{
    [TestMethod]
    public void DesignGivesTheTns0PapersFigures()
    {
        var design = CliResult.Run("design", "tns0", "--json").Json;
        Assert.AreEqual(710, (double)design["eta"]!, 5);
        Assert.AreEqual(3.4, (double)design["libration_period_s"]! / 60, 0.05);
        Assert.AreEqual(1.9e-6, (double)design["rod_loss_j"]!, 0.2e-6);
        Assert.IsGreaterThan(80, (double)design["resonance_margin_percent"]!, "The paper chose the magnet to lie between two resonances.");
        Assert.IsNull(design["coil_torque_n_m"]);
    }

    [TestMethod]
    public void AMagnetOnAResonanceIsWarnedOfAndTheAdviceCuresIt()
    {
        string warning = CliResult.Run("design", "tns0", "--set", "magnet.dipole_a_m2=0,0,2.05").Error;
        StringAssert.Contains(warning, "near a resonance");
        string advised = warning.Split("A magnet of ")[1].Split(' ')[0];
        Assert.IsGreaterThan(90, (double)CliResult.Run("design", "tns0", "--set", $"magnet.dipole_a_m2=0,0,{advised}", "--json").Json["resonance_margin_percent"]!);
    }

    [TestMethod]
    public void TheMagnetsFieldIsTheBiasUntilItIsCalibrated()
    {
        static Vector3d Bias(params string[] more) => new Satellite(Scenario.Load("tns0", ["errors.magnetometer_bias_nT=0", .. more]), 1).Magnetometer.Errors.BiasBodyTesla;
        Assert.IsLessThan(50e-9, (Bias() - new Vector3d(5.8e-6, -90.8e-6, -20.9e-6)).Norm());
        Assert.AreEqual(Vector3d.Zero, Bias("magnetometer.offset_nT=5800,-90800,-20900"));
    }

    [TestMethod]
    public void ShortOrCrowdedRodsAreWeaker()
    {
        Assert.AreEqual(1, Rods.EffectiveCount(2, 0.02), 1e-12);
        Assert.AreEqual(1, Rods.EffectiveCount(5, 0), 1e-12);
        Assert.AreEqual(2, Rods.EffectiveCount(2, 0.4), 1e-12);

        // Osborn's table gives a prolate spheroid of 10 to 1 a demagnetising factor of 0.0203.
        Assert.AreEqual(0.0203, 1 / Rods.Susceptibility(1e7, 10), 5e-5);
        Assert.IsLessThan(999, Rods.Susceptibility(1000, 1e4));
    }

    [TestMethod]
    public void MuninSettlesAsDesignedAndItsSensorsAreLogged()
    {
        using var scratch = new Scratch();
        var design = CliResult.Run("design", "munin", "--json").Json;
        var result = CliResult.Run("sim", "munin", "--set", "run.duration_s=518400", "--set", "run.firmware_from_s=518000", "--out", scratch.Folder, "--json");
        var run = result.Json["runs"]![0]!;
        Assert.AreEqual(0, result.Status);
        Assert.IsInRange(0.4, 1.5, (double)run["damping_days"]! / (double)design["damping_days"]!, "The magnet captures the body before all its momentum is gone.");
        Assert.AreEqual(1, (double)run["libration_period_s"]! / (double)design["libration_period_mean_s"]!, 0.1);
        Assert.IsInRange(400 * 30, 400 * 480, new FileInfo(scratch.PathOf("telemetry.bin")).Length);

        var measured = OutputTable.Read(scratch.PathOf("measurements.csv"));
        var truth = OutputTable.Read(scratch.PathOf("truth.csv")).ToDictionary(row => row["utc"]);
        Assert.IsFalse(measured[0].ContainsKey("mag_x_nT"));
        Assert.IsTrue(measured.All(row => Math.Abs(Number(row["mag_y_nT"]) - Number(truth[row["utc"]]["by_nT"])) < 800));
        var pictures = measured.Where(row => row["star_qw"] != "").ToList();
        Assert.IsInRange(5, 60, pictures.Count);
        Assert.IsTrue(pictures.All(row => "wxyz".Sum(part => Number(row[$"star_q{part}"]) * Number(truth[row["utc"]][$"q{part}"])) > 0.9999));
    }

    [TestMethod]
    public void ThePhotodiodeSeesAlbedoAndTheUltravioletSensorDoesNot()
    {
        using var scratch = new Scratch();
        CliResult.Run("sim", "tns0", "--set", "run.duration_s=6000", "--set", "errors.panel_noise_percent=0", "--set", "errors.panel_gain_percent=0", "--out", scratch.Folder);
        var rows = OutputTable.Read(scratch.PathOf("measurements.csv")).Select(row => (Diode: Number(row["panel_pz"]) / 2800, Ultraviolet: Number(row["ultraviolet"]))).ToList();
        Assert.IsTrue(rows.All(row => row.Ultraviolet is 0 or >= 0.49), "Nothing is seen beyond 60° from the axis.");
        Assert.IsGreaterThan(0.9, rows.Max(row => row.Ultraviolet));
        Assert.IsInRange(0.05, 0.35, rows.Max(row => row.Diode - row.Ultraviolet));
        Assert.IsGreaterThan(-0.001, rows.Min(row => row.Diode - row.Ultraviolet));
    }

    [TestMethod]
    public void CoilEstimatesFollowFromTorqueAndMomentum()
    {
        // Two coils across the axis give |cos| + |sin| of one, which averages 4/π.
        Assert.AreEqual(0.4 / Math.PI, CoilSizing.MeanDipoleAround(new(0.1, -0.1, 0.1), Vector3d.UnitZ), 1e-12);

        var design = CliResult.Run("design", "estcube1", "--set", "spin.axis=0,0,1", "--json").Json;
        double torque = 0.4 / Math.PI * (double)design["field_mean_nT"]! * 1e-9 * (double)design["coil_on_percent"]! / 100;
        Assert.AreEqual(1.796e-3 * Math.Tau / torque, (double)design["spin_up_least_s"]!, 1);
        Assert.IsInRange(60, 95, (double)design["coil_on_percent"]!);
        Assert.IsInRange(5, 15, (double)design["spin_axis_limit_deg_s"]!, "ESTCube-1's Z is no principal axis.");
        StringAssert.Contains(CliResult.Run("design", "estcube1-residual").Error, "under three times the disturbances");
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
