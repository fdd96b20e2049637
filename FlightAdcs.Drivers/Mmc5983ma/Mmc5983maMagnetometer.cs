using FlightAdcs.Drivers.Magnetometers;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Drivers.Mmc5983ma
{
    /// <summary>
    /// The MEMSIC MMC5983MA (datasheet Rev A). A measurement is a SET and a RESET conversion, whose difference cancels
    /// the bridge offset and clears whatever the coils did to the film. Its control registers are write-only, so they are written whole.
    /// </summary>
    public sealed class Mmc5983maMagnetometer : Magnetometer
    {
        private const int Address = 0x30;
        private const byte Identity = 0x30;
        private const byte MeasureField = 0x01, FieldDone = 0x01, SetPulse = 0x08, ResetPulse = 0x10, SoftwareReset = 0x80;

        // The widest bandwidth keeps the coils off for the shortest time; two conversions bring its 120 nT of noise to 85.
        private const byte Bandwidth800Hz = 0x03;
        private const int ConversionMicroseconds = 500;

        // The data and the done flag come in one transfer, the flag last. This margin keeps a conversion from ending between them.
        private const int WaitMicroseconds = 750;

        // The pulse lasts 500 ns; published drivers allow 1 ms. The reset takes 10 ms; they allow 15.
        private const int PulseMicroseconds = 1000;
        private const int ResetMicroseconds = 15000;

        // 16384 counts a gauss.
        private const double TeslaPerCount = 1e-4 / 16384;

        // There is no overflow flag, so counts within 1 % of either end are taken as saturated.
        private const int LowestCount = 2621, CountSpan = 262143 - 2 * LowestCount;

        // The offset follows the temperature, which changes little in two seconds at 10 Hz.
        private const int Reuses = 19;

        private readonly byte[] _identity = new byte[1];
        private readonly byte[] _data = new byte[(int)Register.Status + 1];
        private readonly byte[] _set = { (byte)Register.Control0, SetPulse };
        private readonly byte[] _reset = { (byte)Register.Control0, ResetPulse };
        private readonly byte[] _measure = { (byte)Register.Control0, MeasureField };
        private readonly byte[] _dataPointer = { (byte)Register.Data };
        private int _x, _y, _z, _offsetX, _offsetY, _offsetZ, _reusesLeft;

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
            _reusesLeft = 0;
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
            MagnetometerStatus status = ConvertAfter(_set);
            if (status != MagnetometerStatus.Ok)
            {
                _reusesLeft = 0;
                return status;
            }

            if (!ReusesOffset || --_reusesLeft < 0)
            {
                return ConvertReversed();
            }

            // The raw axes are left-handed; negating Y makes them right-handed.
            SensorXTesla = (_x - _offsetX) * TeslaPerCount;
            SensorYTesla = (_offsetY - _y) * TeslaPerCount;
            SensorZTesla = (_z - _offsetZ) * TeslaPerCount;
            return status;
        }

        /// <summary>The second conversion of a pair. The bridge offset is the mean of the two, and the field half their difference.</summary>
        private MagnetometerStatus ConvertReversed()
        {
            int x = _x, y = _y, z = _z;
            long firstMicroseconds = Microseconds;
            _reusesLeft = 0;
            MagnetometerStatus status = ConvertAfter(_reset);
            if (status != MagnetometerStatus.Ok)
            {
                return status;
            }

            SensorXTesla = (x - _x) * (TeslaPerCount / 2);
            SensorYTesla = (_y - y) * (TeslaPerCount / 2);
            SensorZTesla = (z - _z) * (TeslaPerCount / 2);
            Microseconds = (firstMicroseconds + Microseconds) >> 1;
            if (ReusesOffset)
            {
                _offsetX = (x + _x) >> 1;
                _offsetY = (y + _y) >> 1;
                _offsetZ = (z + _z) >> 1;
                _reusesLeft = Reuses;
            }

            return status;
        }

        /// <summary>This runs in every cycle, so it calls the bus itself, with commands that are ready made.</summary>
        private MagnetometerStatus ConvertAfter(byte[] pulse)
        {
            II2cBus bus = Bus;
            I2cStatus status = bus.Write(Address, pulse);
            if (status != I2cStatus.Complete)
            {
                return Failure(status);
            }

            Clock.Spin(PulseMicroseconds);
            status = bus.Write(Address, _measure);
            if (status != I2cStatus.Complete)
            {
                return Failure(status);
            }

            Microseconds = Clock.Microseconds() + ConversionMicroseconds / 2;
            Clock.Spin(WaitMicroseconds);
            byte[] data = _data;
            status = bus.WriteRead(Address, _dataPointer, data);
            if (status != I2cStatus.Complete)
            {
                return Failure(status);
            }

            if ((data[(int)Register.Status] & FieldDone) == 0)
            {
                MagnetometerStatus late = Collect(ConversionMicroseconds / 2, (byte)Register.Status, (byte)Register.Data, data);
                if (late != MagnetometerStatus.Ok)
                {
                    return late;
                }
            }

            int low = data[6];
            return (uint)((_x = data[0] << 10 | data[1] << 2 | low >> 6) - LowestCount) <= CountSpan
                && (uint)((_y = data[2] << 10 | data[3] << 2 | (low >> 4 & 3)) - LowestCount) <= CountSpan
                && (uint)((_z = data[4] << 10 | data[5] << 2 | (low >> 2 & 3)) - LowestCount) <= CountSpan
                ? MagnetometerStatus.Ok
                : MagnetometerStatus.Saturated;
        }
    }
}
