using FlightAdcs.Drivers.Coils;
using FlightAdcs.Drivers.Panels;
using FlightAdcs.Drivers.Ports;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Drivers
{
    [TestClass]
    public class CoilAndPanelTests
    {
        [TestMethod]
        public void ACoilGetsItsDirectionBeforeItsDuty()
        {
            var pins = new Pins();
            var coil = new CoilBridge(pins, pins);
            coil.Drive(0.25);
            Assert.AreEqual(2500, pins.SignedDuty);
            coil.Off();
            Assert.AreEqual(0, pins.SignedDuty);
            coil.Drive(-7);
            Assert.AreEqual(-10000, pins.SignedDuty);
        }

        [TestMethod]
        public void NaNLeavesACoilOff()
        {
            var pins = new Pins();
            new CoilBridge(pins, pins).Drive(double.NaN);
            Assert.AreEqual(0, pins.SignedDuty);
        }

        [TestMethod]
        public void PanelsKeepTheirOrderAndTheirFailures()
        {
            int[] expected = { 10, 4095, 0, -1, 7, 2000 }, counts = new int[6];
            var inputs = new IAnalogInput[6];
            for (int face = 0; face < 6; face++)
            {
                inputs[face] = new Pins { SignedDuty = expected[face] };
            }

            new PanelCurrents(inputs, new ScriptedBus()).Read(counts);
            for (int face = 0; face < 6; face++)
            {
                Assert.AreEqual(expected[face], counts[face]);
            }
        }

        private sealed class Pins : IPwmOutput, IDigitalOutput, IAnalogInput
        {
            public int SignedDuty;
            private bool _high;

            public void SetDuty(int tenThousandths) => SignedDuty = _high ? tenThousandths : -tenThousandths;

            public void Write(bool high) => _high = high;

            public int Read() => SignedDuty;
        }
    }
}
