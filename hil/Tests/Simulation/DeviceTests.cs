using Adcs.Ground.Maths;
using Adcs.Simulation;
using Adcs.Simulation.Devices;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;
using FlightAdcs.Drivers.Ports;

namespace Adcs.Tests.Simulation;

/// <summary>Validates the healthy device models against their datasheets' numbers, and then against the flight drivers.</summary>
[TestClass]
public sealed class DeviceTests
{
    private const double Gauss = 1e-4;

    [TestMethod]
    public void TheMmc5983maIsLeftHandedAndTurnsOverOnReset()
    {
        var source = new SteadyField(new Vector3d(0.5, 0.25, -0.125) * Gauss);
        var chip = new Mmc5983maChip(source, new Vector3d(0.25, 0, 1.0 / 16384) * Gauss);
        int[] Measure(double atS, byte pulse)
        {
            chip.Write(atS, [0x09, pulse]);
            chip.Write(atS + 0.001, [0x09, 0x01]);
            Assert.AreEqual(0, Read(chip, atS + 0.0089, 0x08, 1)[0] & 1);
            Assert.AreEqual(1, Read(chip, atS + 0.0091, 0x08, 1)[0] & 1);
            Assert.AreEqual(atS + 0.005, source.ReadAtS, 1e-12);
            byte[] data = Read(chip, atS + 0.02, 0, 7);
            return [.. Enumerable.Range(0, 3).Select(axis => (data[2 * axis] << 10 | data[2 * axis + 1] << 2 | data[6] >> (6 - 2 * axis) & 3) - 131072)];
        }

        Assert.AreEqual(0x30, Read(chip, 0, 0x2F, 1)[0]);
        CollectionAssert.AreEqual(new[] { 8192 + 4096, -4096, -2048 + 1 }, Measure(1, 0x08));
        CollectionAssert.AreEqual(new[] { -8192 + 4096, 4096, 2048 + 1 }, Measure(2, 0x10));
        source.Tesla = new Vector3d(9, 9, 0) * Gauss;
        CollectionAssert.AreEqual(new[] { 131071, -131072, 1 }, Measure(3, 0x08));
    }

    [TestMethod]
    public void TheHmc5883lGivesXZYAndAppliesANewGainLate()
    {
        var source = new SteadyField(new Vector3d(0.1, -0.2, 2) * Gauss);
        var chip = new Hmc5883lChip(source);
        int[] Measure(double atS)
        {
            chip.Write(atS, [0x02, 0x01]);
            return [.. Read(chip, atS + 0.0061, 3, 6).Chunk(2).Select(pair => (int)(short)(pair[0] << 8 | pair[1]))];
        }

        CollectionAssert.AreEqual("H43"u8.ToArray(), Read(chip, 0, 10, 3));
        chip.Write(0, [0x01, 0xA0]);
        CollectionAssert.AreEqual(new[] { 109, -4096, -218 }, Measure(1));
        CollectionAssert.AreEqual(new[] { 39, 780, -78 }, Measure(2));
        Read(chip, 3, 3, 2);
        Assert.AreEqual(2, Read(chip, 3, 9, 1)[0] & 2, "A partial read locks the output.");
    }

    [TestMethod]
    public void ACoilsFieldDecaysWithItsTimeConstantAndItsEnergyAddsUp()
    {
        var satellite = new Satellite(Scenario.Load("detumble", "errors.coil_moment_percent=0", "errors.crystal_ppm=0"), 1);
        satellite.Coils.Drive(1, -0.5);
        satellite.Timeline.Advance(1_000_000);
        satellite.Coils.Drive(1, 0);
        satellite.Timeline.Advance(10_000);

        // On its axis a dipole gives 2e-7 m / r³: 160 µT for 0.1 A m² at 5 cm.
        Assert.AreEqual(-80e-6, satellite.Coils.FieldBodyTesla(0.9).Y, 1e-12);
        Assert.AreEqual(-80e-6 / Math.E, satellite.Coils.FieldBodyTesla(1.00025).Y, 1e-12);
        Assert.AreEqual(0, satellite.Coils.FieldBodyTesla(1.01).Y, 1e-12);
        Assert.AreEqual(0.5 * 0.4, satellite.Coils.EnergyJoules, 1e-12);
    }

    [TestMethod]
    public void ThePortsKeepAnEsp32sTime()
    {
        var satellite = new Satellite(Scenario.Load("detumble"), 1);
        var hardware = satellite.Board.Hardware;
        satellite.Timeline.Advance(9_000);
        hardware.Clock.Sleep(10);
        Assert.IsInRange(10_000, 10_400, hardware.Clock.Microseconds(), "A sleep of 10 ms ends at the next tick.");

        long before = satellite.Timeline.Microseconds;
        Assert.AreEqual(I2cStatus.Complete, hardware.Bus.WriteRead(0x30, [0], new byte[7]));
        Assert.IsInRange(225 + 100, 225 + 500, satellite.Timeline.Microseconds - before, "Ten bytes at 400 kHz, and the library.");
        Assert.AreEqual(I2cStatus.NoAnswer, hardware.Bus.Write(0x1E, [0]));

        hardware.CoilPwm[0].SetDuty(4);
        Assert.AreEqual(0, satellite.Coils.Drives.X, "Less than one of 2047 steps.");
        hardware.CoilPwm[0].SetDuty(10000);
        Assert.AreEqual(-1, satellite.Coils.Drives.X, "The direction pin starts low.");
    }

    [TestMethod]
    [DataRow("mmc5983ma", 400e-9)]
    [DataRow("hmc5883l", 900e-9)]
    public void TheFlightDriversRecoverTheTrueFieldThroughAnyMounting(string chip, double toleranceTesla)
    {
        var scenario = Scenario.Load(
            "detumble",
            $"magnetometer.chip={chip}",
            "magnetometer.mounting=[[0, 0.6, 0.8], [0, -0.8, 0.6], [1, 0, 0]]",
            "magnetometer.offset_nT=9000, -4000, 2000",
            "magnetometer.correction=[[1.05, 0.02, 0], [0, 0.97, 0], [0.01, 0, 1]]",
            "errors.magnetometer_bias_nT=0");
        var satellite = new Satellite(scenario, 1);
        var flight = new SimulatedFlight(satellite, satellite.Board.Hardware);
        double worst = 0;
        for (int cycle = 0; cycle < 100; cycle++)
        {
            flight.RunCycle();
            double timeS = satellite.Timeline.SecondsAt(flight.State.Sample.FieldMicroseconds);
            var truth = satellite.Body.Recall(timeS).BodyFromInertial * satellite.Space.FieldTesla(timeS);
            worst = cycle < 20 ? 0 : Math.Max(worst, (Vector3d.From(flight.State.Sample.CorrectedFieldBodyTesla) - truth).Norm());
        }

        Assert.IsInRange(50e-9, toleranceTesla, worst);
    }

    private static byte[] Read(II2cDevice chip, double timeS, byte register, int count)
    {
        var reply = new byte[count];
        chip.Write(timeS, [register]);
        chip.Read(timeS, reply);
        return reply;
    }

    private sealed class SteadyField(Vector3d tesla) : IFieldSource
    {
        public Vector3d Tesla { get; set; } = tesla;

        public double ReadAtS { get; private set; }

        public double LastOverloadS => double.NegativeInfinity;

        public Vector3d ReadChipTesla(double timeS)
        {
            ReadAtS = timeS;
            return Tesla;
        }
    }
}
