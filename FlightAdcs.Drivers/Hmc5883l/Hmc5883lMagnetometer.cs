using FlightAdcs.Drivers.Magnetometers;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Drivers.Hmc5883l
{
    /// <summary>The Honeywell HMC5883L in single-measurement mode. The chip does its own SET and RESET.</summary>
    public sealed class Hmc5883lMagnetometer : Magnetometer
    {
        private const int Address = 0x1E, Qmc5883lAddress = 0x0D, Qmc5883pAddress = 0x2C;
        private const byte NoAveraging = 0x10, SingleMeasurement = 0x01;

        // ±1.9 G leaves room for a spacecraft's own field of 1 G on top of the Earth's.
        private const byte Gain1Point9Gauss = 0x40;
        private const double TeslaPerCount = 1e-4 / 820;

        // The ready bit can still be set from the previous measurement, so the wait is by time as well.
        private const int ConversionMicroseconds = 6000;

        private readonly byte[] _identity = new byte[3];
        private readonly byte[] _data = new byte[6];
        private readonly byte[] _firstRegister = new byte[1];

        public Hmc5883lMagnetometer(II2cBus bus, IClock clock)
            : base(bus, clock, Address)
        {
        }

        private enum Register : byte
        {
            ConfigurationA = 0x00,
            ConfigurationB = 0x01,
            Mode = 0x02,
            Data = 0x03,
            Status = 0x09,
            Identity = 0x0A,
        }

        private protected override MagnetometerStatus Start()
        {
            MagnetometerStatus status = Read((byte)Register.Identity, _identity);
            if (status != MagnetometerStatus.Ok)
            {
                return status == MagnetometerStatus.NoAnswer ? FindClone() : status;
            }

            if (_identity[0] != 'H' || _identity[1] != '4' || _identity[2] != '3')
            {
                return MagnetometerStatus.WrongIdentity;
            }

            status = Write((byte)Register.ConfigurationA, NoAveraging);
            if (status == MagnetometerStatus.Ok)
            {
                status = Write((byte)Register.ConfigurationB, Gain1Point9Gauss);
            }

            // The first sample after a change of gain still has the old one.
            return status == MagnetometerStatus.Ok ? Fetch(out _) : status;
        }

        private protected override MagnetometerStatus Convert()
        {
            MagnetometerStatus status = Fetch(out long startMicroseconds);
            if (status != MagnetometerStatus.Ok)
            {
                return status;
            }

            int x = Count(0), z = Count(2), y = Count(4);

            // An overflow reads -4096.
            if (x < -2048 || y < -2048 || z < -2048 || x > 2047 || y > 2047 || z > 2047)
            {
                return MagnetometerStatus.Saturated;
            }

            SensorXTesla = x * TeslaPerCount;
            SensorYTesla = y * TeslaPerCount;
            SensorZTesla = z * TeslaPerCount;
            Microseconds = startMicroseconds + ConversionMicroseconds / 2;
            return MagnetometerStatus.Ok;
        }

        /// <summary>Converts and reads all six data bytes together; a partial read would lock the output.</summary>
        private MagnetometerStatus Fetch(out long startMicroseconds)
        {
            MagnetometerStatus status = Write((byte)Register.Mode, SingleMeasurement);
            startMicroseconds = Clock.Microseconds();
            return status == MagnetometerStatus.Ok ? Collect(ConversionMicroseconds, (byte)Register.Status, (byte)Register.Data, _data) : status;
        }

        private int Count(int offset) => ((_data[offset] << 8 | _data[offset + 1]) ^ 0x8000) - 0x8000;

        private MagnetometerStatus FindClone()
        {
            I2cStatus status = Bus.WriteRead(Qmc5883lAddress, _firstRegister, _identity);
            if (status != I2cStatus.NoAnswer)
            {
                return status == I2cStatus.Complete ? MagnetometerStatus.Qmc5883lClone : Failure(status);
            }

            status = Bus.WriteRead(Qmc5883pAddress, _firstRegister, _identity);
            return status == I2cStatus.Complete ? MagnetometerStatus.Qmc5883pClone : Failure(status);
        }
    }
}
