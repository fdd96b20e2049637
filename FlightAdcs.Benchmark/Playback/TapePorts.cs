using System;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Benchmark.Playback
{
    /// <summary>
    /// Every port at once: answers with one step's recorded inputs, ignores outputs and never waits. The step is
    /// decoded beforehand, so a call costs about what the thinnest real port would.
    /// </summary>
    internal sealed class TapePorts : II2cBus, IAnalogInput, IPwmOutput, IDigitalOutput, IClock, ISerialLink, IStore, IRebooter
    {
        public readonly Hardware Hardware;

        private readonly long[] _times;
        private readonly int[] _numbers;
        private readonly byte[] _bytes;
        private long _lastTime;
        private int _timeCount, _numberCount, _byteCount;
        private int _time, _number, _byte;

        /// <summary>Reads the clock's resolution and the sizes of the largest step.</summary>
        public TapePorts(Tape tape)
        {
            ResolutionMicroseconds = tape.Int();
            _times = new long[tape.Int()];
            _numbers = new int[tape.Int()];
            _bytes = new byte[tape.Int()];
            Hardware = new Hardware(
                this,
                new IAnalogInput[] { this, this, this, this, this, this },
                new IPwmOutput[] { this, this, this },
                new IDigitalOutput[] { this, this, this },
                this,
                this,
                this,
                this,
                this);
        }

        public int ResolutionMicroseconds { get; }

        /// <summary>The application asked for exactly the inputs of this step.</summary>
        public bool Followed => _time == _timeCount && _number == _numberCount && _byte == _byteCount;

        public void Load(Tape tape)
        {
            _time = _number = _byte = 0;
            _timeCount = tape.Int();
            for (int i = 0; i < _timeCount; i++)
            {
                _times[i] = _lastTime += tape.Long();
            }

            _numberCount = tape.Int();
            for (int i = 0; i < _numberCount; i++)
            {
                _numbers[i] = tape.Int();
            }

            _byteCount = tape.Int();
            for (int i = 0; i < _byteCount; i++)
            {
                _bytes[i] = tape.Byte();
            }
        }

        public long Microseconds() => _times[_time++];

        public int Read() => _numbers[_number++];

        I2cStatus II2cBus.Write(int address, byte[] data) => (I2cStatus)_numbers[_number++];

        public I2cStatus WriteRead(int address, byte[] data, byte[] reply)
        {
            Array.Copy(_bytes, _byte, reply, 0, reply.Length);
            _byte += reply.Length;
            return (I2cStatus)_numbers[_number++];
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            count = _numbers[_number++];
            if (count != 0)
            {
                Array.Copy(_bytes, _byte, buffer, offset, count);
                _byte += count;
            }

            return count;
        }

        public int Read(int slot, byte[] buffer) => Read(buffer, 0, buffer.Length);

        public bool Write(int slot, byte[] data) => _numbers[_number++] != 0;

        public void Write(byte[] buffer, int offset, int count)
        {
        }

        public void Write(bool high)
        {
        }

        public void SetDuty(int tenThousandths)
        {
        }

        public void Sleep(int milliseconds)
        {
        }

        public void Spin(int microseconds)
        {
        }

        public void Reboot()
        {
        }
    }
}
