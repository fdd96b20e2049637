using FlightAdcs.Drivers.Magnetometers;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Drivers.Mmc5983ma
{
    /// <summary>
    /// The MEMSIC MMC5983MA (datasheet Rev A). Every measurement is a SET and a RESET conversion, whose difference cancels
    /// the bridge offset and clears whatever the coils did to the film. Its control registers are write-only, so they are written whole.
    /// </summary>
    public sealed class Mmc5983maMagnetometer : Magnetometer
    {
        private const int Address = 0x30;
        private const byte Identity = 0x30;
        private const byte MeasureField = 0x01, SetPulse = 0x08, ResetPulse = 0x10, SoftwareReset = 0x80;

        // The widest bandwidth keeps the coils off for the shortest time; two conversions bring its 120 nT of noise to 85.
        private const byte Bandwidth800Hz = 0x03;
        private const int ConversionMicroseconds = 500;

        // The pulse lasts 500 ns; published drivers allow 1 ms. The reset takes 10 ms; they allow 15.
        private const int PulseMicroseconds = 1000;
        private const int ResetMicroseconds = 15000;

        // 16384 counts a gauss, and the field is half of the difference.
        private const double TeslaPerDifference = 1e-4 / 16384 / 2;

        // There is no overflow flag, so counts within 1 % of either end are taken as saturated.
        private const int LowestCount = 2621, HighestCount = 262143 - LowestCount;

        private readonly byte[] _identity = new byte[1];
        private readonly byte[] _data = new byte[7];
        private int _x, _y, _z;
        private long _startMicroseconds;

        public Mmc5983maMagnetometer(II2cBus bus, IClock clock)
            : base(bus, clock, Address)
        {
        }

        private enum Register : byte
        {
            Data = 0x00,
            Status = 0x08,
            Control0 = 0x09,
            Control1 = 0x0A,
            ProductId = 0x2F,
        }

        private protected override MagnetometerStatus Start()
        {
            MagnetometerStatus status = Read((byte)Register.ProductId, _identity);
            if (status != MagnetometerStatus.Ok)
            {
                return status;
            }

            status = _identity[0] == Identity ? Write((byte)Register.Control1, SoftwareReset) : MagnetometerStatus.WrongIdentity;
            if (status != MagnetometerStatus.Ok)
            {
                return status;
            }

            Clock.Spin(ResetMicroseconds);
            return Write((byte)Register.Control1, Bandwidth800Hz);
        }

        private protected override MagnetometerStatus Convert()
        {
            MagnetometerStatus status = ConvertAfter(SetPulse);
            if (status != MagnetometerStatus.Ok)
            {
                return status;
            }

            int x = _x, y = _y, z = _z;
            long firstMicroseconds = _startMicroseconds;
            status = ConvertAfter(ResetPulse);
            if (status == MagnetometerStatus.Ok)
            {
                // The raw axes are left-handed; negating Y makes them right-handed.
                SensorXTesla = (x - _x) * TeslaPerDifference;
                SensorYTesla = (_y - y) * TeslaPerDifference;
                SensorZTesla = (z - _z) * TeslaPerDifference;
                Microseconds = (firstMicroseconds + _startMicroseconds + ConversionMicroseconds) / 2;
            }

            return status;
        }

        private MagnetometerStatus ConvertAfter(byte pulse)
        {
            MagnetometerStatus status = Write((byte)Register.Control0, pulse);
            if (status != MagnetometerStatus.Ok)
            {
                return status;
            }

            Clock.Spin(PulseMicroseconds);
            status = Write((byte)Register.Control0, MeasureField);
            if (status != MagnetometerStatus.Ok)
            {
                return status;
            }

            _startMicroseconds = Clock.Microseconds();
            byte[] data = _data;
            status = Collect(ConversionMicroseconds, (byte)Register.Status, (byte)Register.Data, data);
            if (status != MagnetometerStatus.Ok)
            {
                return status;
            }

            int low = data[6];
            int x = _x = data[0] << 10 | data[1] << 2 | low >> 6;
            int y = _y = data[2] << 10 | data[3] << 2 | (low >> 4 & 3);
            int z = _z = data[4] << 10 | data[5] << 2 | (low >> 2 & 3);
            return x < LowestCount || y < LowestCount || z < LowestCount || x > HighestCount || y > HighestCount || z > HighestCount
                ? MagnetometerStatus.Saturated
                : MagnetometerStatus.Ok;
        }
    }
}
