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
        private int _setX, _setY, _setZ, _offsetX, _offsetY, _offsetZ, _reusesLeft;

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

        /// <summary>
        /// Converts after a SET, and unless the last offset is reused, again after a RESET. This runs in every cycle, so it
        /// calls the bus itself, with commands that are ready made. The raw axes are left-handed; negating Y makes them right-handed.
        /// </summary>
        private protected override MagnetometerStatus Convert()
        {
            II2cBus bus = Bus;
            IClock clock = Clock;
            byte[] data = _data;
            for (bool reversed = false; ; reversed = true)
            {
                I2cStatus status = bus.Write(Address, reversed ? _reset : _set);
                if (status != I2cStatus.Complete)
                {
                    return Failure(status);
                }

                clock.Spin(PulseMicroseconds);
                if ((status = bus.Write(Address, _measure)) != I2cStatus.Complete)
                {
                    return Failure(status);
                }

                long microseconds = clock.Microseconds() + ConversionMicroseconds / 2;
                clock.Spin(WaitMicroseconds);
                if ((status = bus.WriteRead(Address, _dataPointer, data)) != I2cStatus.Complete)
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
                int x = data[0] << 10 | data[1] << 2 | low >> 6;
                int y = data[2] << 10 | data[3] << 2 | (low >> 4 & 3);
                int z = data[4] << 10 | data[5] << 2 | (low >> 2 & 3);
                if (CountSpan < (uint)(x - LowestCount) || CountSpan < (uint)(y - LowestCount) || CountSpan < (uint)(z - LowestCount))
                {
                    _reusesLeft = 0;
                    return MagnetometerStatus.Saturated;
                }

                if (reversed)
                {
                    Pair(x, y, z, microseconds);
                    return MagnetometerStatus.Ok;
                }

                Microseconds = microseconds;
                if (ReusesOffset && 0 <= --_reusesLeft)
                {
                    SensorXTesla = (x - _offsetX) * TeslaPerCount;
                    SensorYTesla = (_offsetY - y) * TeslaPerCount;
                    SensorZTesla = (z - _offsetZ) * TeslaPerCount;
                    return MagnetometerStatus.Ok;
                }

                _reusesLeft = 0;
                _setX = x;
                _setY = y;
                _setZ = z;
            }
        }

        /// <summary>Takes the second conversion of a pair. The bridge offset is the mean of the two, and the field half their difference.</summary>
        private void Pair(int x, int y, int z, long microseconds)
        {
            SensorXTesla = (_setX - x) * (TeslaPerCount / 2);
            SensorYTesla = (y - _setY) * (TeslaPerCount / 2);
            SensorZTesla = (_setZ - z) * (TeslaPerCount / 2);
            Microseconds = (Microseconds + microseconds) >> 1;
            if (ReusesOffset)
            {
                _offsetX = (_setX + x) >> 1;
                _offsetY = (_setY + y) >> 1;
                _offsetZ = (_setZ + z) >> 1;
                _reusesLeft = Reuses;
            }
        }
    }
}
