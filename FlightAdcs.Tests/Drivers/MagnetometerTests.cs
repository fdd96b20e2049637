using FlightAdcs.Drivers.Hmc5883l;
using FlightAdcs.Drivers.Magnetometers;
using FlightAdcs.Drivers.Mmc5983ma;
using FlightAdcs.Drivers.Ports;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Drivers
{
    /// <summary>The drivers against register contents worked out from the datasheets.</summary>
    [TestClass]
    public class MagnetometerTests
    {
        [TestMethod]
        public void Mmc5983maCancelsItsOffsetKeepsAll18BitsAndNegatesY()
        {
            ScriptedBus bus = Mmc5983ma();
            var chip = new Mmc5983maMagnetometer(bus, bus);
            Assert.IsTrue(chip.Measure() == MagnetometerStatus.Ok);
            Near.Equal(8193 * 1e-4 / 16384, chip.SensorXTesla, 1e-12, "X");
            Near.Equal(-4098 * 1e-4 / 16384, chip.SensorYTesla, 1e-12, "Y");
            Near.Equal(-3 * 1e-4 / 16384, chip.SensorZTesla, 1e-12, "Z");

            int[] expected = { 0x0A80, 0x0A03, 0x0908, 0x0901, 0x0910, 0x0901 };
            Assert.AreEqual(expected.Length, bus.WriteCount);
            for (int i = 0; i < expected.Length; i++)
            {
                Assert.AreEqual(expected[i], bus.Writes[i]);
            }

            // The conversions run from 16.0 to 16.5 ms and from 17.75 to 18.25 ms.
            Assert.AreEqual(17125L, chip.Microseconds);
        }

        [TestMethod]
        public void Mmc5983maReportsSaturationAWrongIdentityAndAConversionThatNeverEnds()
        {
            ScriptedBus bus = Mmc5983ma();
            bus.AfterReset[4] = 0xFF;
            Assert.IsTrue(new Mmc5983maMagnetometer(bus, bus).Measure() == MagnetometerStatus.Saturated);
            bus.Registers[0x08] = 0x10;
            Assert.IsTrue(new Mmc5983maMagnetometer(bus, bus).Measure() == MagnetometerStatus.NotReady);
            bus.Registers[0x2F] = 0x06;
            Assert.IsTrue(new Mmc5983maMagnetometer(bus, bus).Measure() == MagnetometerStatus.WrongIdentity);
        }

        [TestMethod]
        public void Hmc5883lReadsXThenZThenY()
        {
            ScriptedBus bus = Hmc5883l();
            var chip = new Hmc5883lMagnetometer(bus, bus);
            Assert.IsTrue(chip.Measure() == MagnetometerStatus.Ok);
            Near.Equal(50e-6, chip.SensorXTesla, 1e-12, "X");
            Near.Equal(10e-6, chip.SensorYTesla, 1e-12, "Y");
            Near.Equal(-25e-6, chip.SensorZTesla, 1e-12, "Z");
            Assert.AreEqual(0x0140, bus.Writes[1]);
        }

        [TestMethod]
        public void Hmc5883lReportsOverflowOnAnyAxis()
        {
            for (int register = 3; register < 9; register += 2)
            {
                ScriptedBus bus = Hmc5883l();
                bus.Registers[register] = 0xF0;
                bus.Registers[register + 1] = 0x00;
                Assert.IsTrue(new Hmc5883lMagnetometer(bus, bus).Measure() == MagnetometerStatus.Saturated);
            }
        }

        [TestMethod]
        public void Hmc5883lNamesItsClones()
        {
            var bus = new ScriptedBus { Address = 0x0D };
            var chip = new Hmc5883lMagnetometer(bus, bus);
            Assert.IsTrue(chip.Measure() == MagnetometerStatus.Qmc5883lClone);
            bus.Address = 0x2C;
            Assert.IsTrue(chip.Measure() == MagnetometerStatus.Qmc5883pClone);
            bus.Address = 0x50;
            Assert.IsTrue(chip.Measure() == MagnetometerStatus.NoAnswer);
        }

        [TestMethod]
        public void EveryTransferIsCheckedAndAStuckBusIsTriedOnce()
        {
            for (int kind = 0; kind < 2; kind++)
            {
                for (int failing = 0; failing < 9; failing++)
                {
                    ScriptedBus bus = kind == 0 ? Mmc5983ma() : Hmc5883l();
                    Magnetometer chip = kind == 0 ? new Mmc5983maMagnetometer(bus, bus) : new Hmc5883lMagnetometer(bus, bus);
                    bus.FailingTransfer = failing;
                    bus.Failure = I2cStatus.Timeout;
                    Assert.IsTrue(chip.Measure() == MagnetometerStatus.BusStuck);
                    Assert.AreEqual(failing + 1, bus.Transfers);
                    Assert.IsTrue(chip.Measure() == MagnetometerStatus.Ok, "it sets the chip up again");
                }
            }
        }

        [TestMethod]
        public void TheOffsetComesOffFirstThenTheCorrectionThenTheMounting()
        {
            ScriptedBus bus = Hmc5883l();
            var chip = new Hmc5883lMagnetometer(bus, bus);
            chip.Calibrate(new[] { 10e-6, 0, 5e-6 }, new[] { 2, 0.5, 0, 0, 1, 0, 0, 0, 1 }, new double[] { 0, -1, 0, 1, 0, 0, 0, 0, 1 });
            Assert.IsTrue(chip.Measure() == MagnetometerStatus.Ok);
            Near.Equal(-10e-6, chip.BodyXTesla, 1e-12, "X");
            Near.Equal(85e-6, chip.BodyYTesla, 1e-12, "Y");
            Near.Equal(-30e-6, chip.BodyZTesla, 1e-12, "Z");
        }

        /// <summary>Counts of (8193, 4098, -3) on a bridge offset of 5000 an axis.</summary>
        private static ScriptedBus Mmc5983ma()
        {
            const int Zero = 131072 + 5000;
            var bus = new ScriptedBus { Address = 0x30, AfterSet = Pack(Zero + 8193, Zero + 4098, Zero - 3), AfterReset = Pack(Zero - 8193, Zero - 4098, Zero + 3) };
            bus.Registers[0x08] = 0x11;
            bus.Registers[0x2F] = 0x30;
            return bus;
        }

        private static byte[] Pack(int x, int y, int z) =>
            new[] { (byte)(x / 1024), (byte)(x / 4 % 256), (byte)(y / 1024), (byte)(y / 4 % 256), (byte)(z / 1024), (byte)(z / 4 % 256), (byte)(x % 4 * 64 + y % 4 * 16 + z % 4 * 4) };

        /// <summary>Counts of 410, -205 and 82 in register order, at 820 a gauss.</summary>
        private static ScriptedBus Hmc5883l()
        {
            var bus = new ScriptedBus { Address = 0x1E };
            new byte[] { 0x01, 0x9A, 0xFF, 0x33, 0x00, 0x52, 0x01, 0x48, 0x34, 0x33 }.CopyTo(bus.Registers, 3);
            return bus;
        }
    }
}
