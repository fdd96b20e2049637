using System;
using System.Device.I2c;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Drivers.NanoFramework
{
    /// <summary>
    /// An I2C bus at 400 kHz. It holds one <see cref="I2cDevice"/> at a time, because on an STM32 a second one on
    /// the same bus is set up through a null pointer.
    /// </summary>
    public sealed class I2cBus : II2cBus
    {
        private readonly int _busId;
        private I2cDevice? _device;
        private int _address = -1;

        public I2cBus(int busId) => _busId = busId;

        public I2cStatus Write(int address, byte[] data) => WriteRead(address, data, null);

        public I2cStatus WriteRead(int address, byte[] data, byte[]? reply)
        {
            I2cStatus status = I2cStatus.Failed;
            try
            {
                if (address != _address)
                {
                    Open(address);
                }

                switch (_device!.WriteRead(data, reply).Status)
                {
                    case I2cTransferStatus.FullTransfer:
                        return I2cStatus.Complete;
                    case I2cTransferStatus.SlaveAddressNotAcknowledged:
                        return I2cStatus.NoAnswer;
                    case I2cTransferStatus.ClockStretchTimeout:
                        status = I2cStatus.Timeout;
                        break;
                }
            }
            catch (Exception)
            {
                // An ESP32 throws on every driver error but those two.
            }

            // There is no call that recovers a bus. Opening it again at least resets the controller.
            _address = -1;
            return status;
        }

        private void Open(int address)
        {
            I2cDevice? previous = _device;
            _device = null;
            previous?.Dispose();
            _device = new I2cDevice(new I2cConnectionSettings(_busId, address, I2cBusSpeed.FastMode));
            _address = address;
        }
    }
}
