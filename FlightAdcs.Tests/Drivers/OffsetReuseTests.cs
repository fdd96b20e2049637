using FlightAdcs.Drivers.Magnetometers;
using FlightAdcs.Drivers.Mmc5983ma;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Drivers
{
    /// <summary>The MMC5983MA with one conversion a measurement. Only the high byte of each axis is set, in steps of 6.25 µT.</summary>
    [TestClass]
    public class OffsetReuseTests
    {
        private const double StepTesla = 1024 * 1e-4 / 16384;

        [TestMethod]
        public void OneConversionGivesTheFieldUntilTheOffsetIsMeasuredAgain()
        {
            ScriptedBus bus = Bus(field: 3, offset: 5);
            var chip = new Mmc5983maMagnetometer(bus, bus) { ReusesOffset = true };
            Reads(chip, 3);

            // The offset drifts by one step, which shows until the next pair.
            Set(bus, field: -4, offset: 6);
            for (int i = 0; i < 19; i++)
            {
                bus.WriteCount = 0;
                Reads(chip, -3);
                Assert.AreEqual(2, bus.WriteCount);
                Assert.AreEqual(0x0908, bus.Writes[0], "a SET still clears what the coils did to the film");
            }

            Reads(chip, -4);
        }

        [TestMethod]
        public void ADoubtASaturationOrARestartBringsAFreshPair()
        {
            for (int cause = 0; cause < 3; cause++)
            {
                ScriptedBus bus = Bus(field: 3, offset: 5);
                var chip = new Mmc5983maMagnetometer(bus, bus) { ReusesOffset = true };
                Reads(chip, 3);
                if (cause == 0)
                {
                    chip.ReusesOffset = false;
                }
                else if (cause == 1)
                {
                    Set(bus, field: 122, offset: 5);
                    Assert.IsTrue(chip.Measure() == MagnetometerStatus.Saturated);
                }
                else
                {
                    chip.Restart();
                }

                Set(bus, field: 2, offset: 9);
                Reads(chip, 2);
                chip.ReusesOffset = true;
                Reads(chip, 2);
            }
        }

        private static ScriptedBus Bus(int field, int offset)
        {
            var bus = new ScriptedBus { Address = 0x30 };
            bus.Registers[0x08] = 0x11;
            bus.Registers[0x2F] = 0x30;
            Set(bus, field, offset);
            return bus;
        }

        private static void Set(ScriptedBus bus, int field, int offset)
        {
            byte high = (byte)(128 + offset + field), low = (byte)(128 + offset - field);
            bus.AfterSet = new byte[] { high, 0, high, 0, high, 0, 0 };
            bus.AfterReset = new byte[] { low, 0, low, 0, low, 0, 0 };
        }

        private static void Reads(Magnetometer chip, int steps)
        {
            Assert.IsTrue(chip.Measure() == MagnetometerStatus.Ok);
            Near.Equal(steps * StepTesla, chip.SensorXTesla, 1e-12, "X");
            Near.Equal(-steps * StepTesla, chip.SensorYTesla, 1e-12, "Y");
            Near.Equal(steps * StepTesla, chip.SensorZTesla, 1e-12, "Z");
        }
    }
}
