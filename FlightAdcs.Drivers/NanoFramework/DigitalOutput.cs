using System.Device.Gpio;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Drivers.NanoFramework
{
    /// <summary>One output pin, driven low from the moment it is opened.</summary>
    public sealed class DigitalOutput : IDigitalOutput
    {
        // A PinValue is a struct, and making one costs more than the write.
        private readonly PinValue _low = PinValue.Low;
        private readonly PinValue _high = PinValue.High;
        private readonly GpioPin _pin;

        public DigitalOutput(GpioController controller, int pin)
        {
            _pin = controller.OpenPin(pin, PinMode.Output);
            _pin.Write(_low);
        }

        public void Write(bool high) => _pin.Write(high ? _high : _low);
    }
}
