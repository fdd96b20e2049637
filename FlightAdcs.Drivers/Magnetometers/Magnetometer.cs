using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Drivers.Magnetometers
{
    /// <summary>A three-axis magnetometer on I2C with its calibration and mounting. The readings mean something only after a good measurement.</summary>
    public abstract class Magnetometer
    {
        /// <summary>In the chip's axes, made right-handed, before calibration.</summary>
        public double SensorXTesla, SensorYTesla, SensorZTesla;

        public double BodyXTesla, BodyYTesla, BodyZTesla;

        /// <summary>The clock at the middle of the measurement.</summary>
        public long Microseconds;

        /// <summary>
        /// Lets a chip that needs two conversions to cancel its offset do that only now and then, and otherwise take one
        /// conversion after a SET. That saves two fifths of the work for √2 times the noise. Clear it after a doubtful reading.
        /// </summary>
        public bool ReusesOffset;

        private protected readonly II2cBus Bus;
        private protected readonly IClock Clock;

        private readonly int _address;
        private readonly byte[] _pointer = new byte[1];
        private readonly byte[] _pair = new byte[2];
        private readonly byte[] _status = new byte[1];
        private double _offsetX, _offsetY, _offsetZ;
        private double _xx = 1, _xy, _xz, _yx, _yy = 1, _yz, _zx, _zy, _zz = 1;
        private bool _started;

        private protected Magnetometer(II2cBus bus, IClock clock, int address)
        {
            Bus = bus;
            Clock = clock;
            _address = address;
        }

        /// <summary>Sets body = mounting · correction · (reading - offset). The matrices are nine values, row by row.</summary>
        public void Calibrate(double[] offsetTesla, double[] correction, double[] bodyFromSensor)
        {
            _offsetX = offsetTesla[0];
            _offsetY = offsetTesla[1];
            _offsetZ = offsetTesla[2];
            _xx = Product(bodyFromSensor, 0, correction, 0);
            _xy = Product(bodyFromSensor, 0, correction, 1);
            _xz = Product(bodyFromSensor, 0, correction, 2);
            _yx = Product(bodyFromSensor, 1, correction, 0);
            _yy = Product(bodyFromSensor, 1, correction, 1);
            _yz = Product(bodyFromSensor, 1, correction, 2);
            _zx = Product(bodyFromSensor, 2, correction, 0);
            _zy = Product(bodyFromSensor, 2, correction, 1);
            _zz = Product(bodyFromSensor, 2, correction, 2);
        }

        /// <summary>
        /// Takes one measurement, first identifying and setting up the chip if it is new or has failed.
        /// Stops at the first failed transfer, so a stuck bus costs one timeout.
        /// </summary>
        public MagnetometerStatus Measure()
        {
            MagnetometerStatus status = _started ? Convert() : StartAndConvert();
            if (status != MagnetometerStatus.Ok)
            {
                _started = status == MagnetometerStatus.Saturated;
                return status;
            }

            double x = SensorXTesla - _offsetX, y = SensorYTesla - _offsetY, z = SensorZTesla - _offsetZ;
            BodyXTesla = _xx * x + _xy * y + _xz * z;
            BodyYTesla = _yx * x + _yy * y + _yz * z;
            BodyZTesla = _zx * x + _zy * y + _zz * z;
            return status;
        }

        /// <summary>Makes the next measurement set the chip up again, in case an upset has changed its registers.</summary>
        public void Restart() => _started = false;

        private protected static MagnetometerStatus Failure(I2cStatus status) =>
            status == I2cStatus.NoAnswer ? MagnetometerStatus.NoAnswer
            : status == I2cStatus.Timeout ? MagnetometerStatus.BusStuck
            : MagnetometerStatus.BusError;

        private protected abstract MagnetometerStatus Start();

        private protected abstract MagnetometerStatus Convert();

        private protected MagnetometerStatus Write(byte register, byte value)
        {
            byte[] pair = _pair;
            pair[0] = register;
            pair[1] = value;
            I2cStatus status = Bus.Write(_address, pair);
            return status == I2cStatus.Complete ? MagnetometerStatus.Ok : Failure(status);
        }

        private protected MagnetometerStatus Read(byte register, byte[] values)
        {
            _pointer[0] = register;
            I2cStatus status = Bus.WriteRead(_address, _pointer, values);
            return status == I2cStatus.Complete ? MagnetometerStatus.Ok : Failure(status);
        }

        /// <summary>Waits out a conversion, polls bit 0 of a status register for as long again, and reads the result.</summary>
        private protected MagnetometerStatus Collect(int conversionMicroseconds, byte statusRegister, byte dataRegister, byte[] data)
        {
            Clock.Spin(conversionMicroseconds);
            for (int poll = 0; poll < 5; poll++)
            {
                MagnetometerStatus status = Read(statusRegister, _status);
                if (status != MagnetometerStatus.Ok)
                {
                    return status;
                }

                if ((_status[0] & 1) != 0)
                {
                    return Read(dataRegister, data);
                }

                Clock.Spin(conversionMicroseconds / 4);
            }

            return MagnetometerStatus.NotReady;
        }

        private MagnetometerStatus StartAndConvert()
        {
            MagnetometerStatus status = Start();
            return (_started = status == MagnetometerStatus.Ok) ? Convert() : status;
        }

        private static double Product(double[] a, int row, double[] b, int column) =>
            a[3 * row] * b[column] + a[3 * row + 1] * b[3 + column] + a[3 * row + 2] * b[6 + column];
    }
}
