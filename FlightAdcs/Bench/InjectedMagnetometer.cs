using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Bench
{
    /// <summary>An I2C bus on which either magnetometer answers, at register level, with the field that the PC gives.</summary>
    internal sealed class InjectedMagnetometer : II2cBus
    {
        private const int Mmc5983ma = 0x30, Hmc5883l = 0x1E;
        private const int MmcControl0 = 0x09, MmcStatus = 0x08, MmcIdentity = 0x2F, MmcMeasure = 0x01, MmcSet = 0x08, MmcReset = 0x10;
        private const int HmcMode = 0x02, HmcStatus = 0x09, HmcIdentity = 0x0A;

        /// <summary>At the bandwidth and the gain that the drivers choose.</summary>
        private const int MmcHalfConversionMicroseconds = 250, HmcHalfConversionMicroseconds = 3000;
        private const double MmcCountsPerTesla = 16384e4, HmcCountsPerTesla = 820e4;

        private readonly Vec3 _fieldTesla = new();
        private readonly BenchFlight _flight;
        private readonly IClock _clock;
        private long _convertedMicroseconds;
        private bool _isReset;

        public InjectedMagnetometer(BenchFlight flight, IClock clock)
        {
            _flight = flight;
            _clock = clock;
        }

        public I2cStatus Write(int address, byte[] data)
        {
            if (address == Mmc5983ma && data[0] == MmcControl0)
            {
                _isReset = data[1] == MmcReset || (_isReset && data[1] != MmcSet);
                if (data[1] == MmcMeasure)
                {
                    _convertedMicroseconds = _clock.Microseconds() + MmcHalfConversionMicroseconds;
                }
            }
            else if (address == Hmc5883l && data[0] == HmcMode)
            {
                _convertedMicroseconds = _clock.Microseconds() + HmcHalfConversionMicroseconds;
            }

            return address == Mmc5983ma || address == Hmc5883l ? I2cStatus.Complete : I2cStatus.NoAnswer;
        }

        public I2cStatus WriteRead(int address, byte[] data, byte[] reply)
        {
            int register = data[0];
            if (address == Mmc5983ma && register != 0)
            {
                reply[0] = (byte)(register == MmcIdentity ? 0x30 : register == MmcStatus ? 1 : 0);
            }
            else if (address == Mmc5983ma)
            {
                ReadMmc5983ma(reply);
            }
            else if (address != Hmc5883l)
            {
                return I2cStatus.NoAnswer;
            }
            else if (register == HmcIdentity)
            {
                reply[0] = (byte)'H';
                reply[1] = (byte)'4';
                reply[2] = (byte)'3';
            }
            else if (register == HmcStatus)
            {
                reply[0] = 1;
            }
            else
            {
                _flight.AskField(_convertedMicroseconds, _fieldTesla);
                PutHmc5883l(reply, 0, _fieldTesla.X);
                PutHmc5883l(reply, 2, _fieldTesla.Z);
                PutHmc5883l(reply, 4, _fieldTesla.Y);
            }

            return I2cStatus.Complete;
        }

        private static void PutHmc5883l(byte[] reply, int at, double tesla)
        {
            double counts = tesla * HmcCountsPerTesla;
            int code = -2048 < counts && counts < 2047 ? (int)(counts + 4096.5) - 4096 : -4096;
            reply[at] = (byte)(code >> 8);
            reply[at + 1] = (byte)code;
        }

        private static int PutMmc5983ma(byte[] reply, int at, double tesla)
        {
            int code = (int)Scalar.Clamp(131072.5 + tesla * MmcCountsPerTesla, 0, 262143);
            reply[at] = (byte)(code >> 10);
            reply[at + 1] = (byte)(code >> 2);
            return code & 3;
        }

        /// <summary>The raw Y is reversed, and after a RESET pulse every axis is.</summary>
        private void ReadMmc5983ma(byte[] reply)
        {
            Vec3 field = _fieldTesla;
            _flight.AskField(_convertedMicroseconds, field);
            field.SetScaled(field, _isReset ? -1 : 1);
            reply[6] = (byte)(PutMmc5983ma(reply, 0, field.X) << 6 | PutMmc5983ma(reply, 2, -field.Y) << 4 | PutMmc5983ma(reply, 4, field.Z) << 2);
            reply[MmcStatus] = 1;
        }
    }
}
