using System;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Bench
{
    /// <summary>A coil whose commands go to the PC. The real one stays off, but is still written to, so that the call takes its time.</summary>
    internal sealed class ReportedCoil : IPwmOutput, IDigitalOutput
    {
        private readonly BenchFlight _flight;
        private readonly int _axis;
        private readonly IPwmOutput _real;
        private int _duty, _reported;
        private bool _high;

        public ReportedCoil(BenchFlight flight, int axis, IPwmOutput real)
        {
            _flight = flight;
            _axis = axis;
            _real = real;
        }

        public void SetDuty(int tenThousandths)
        {
            _real.SetDuty(0);
            _duty = tenThousandths;
            Write(_high);
        }

        public void Write(bool high)
        {
            _high = high;
            int drive = high ? _duty : -_duty;
            if (drive != _reported)
            {
                _reported = drive;
                _flight.NoteEdge(_axis, drive);
            }
        }
    }

    /// <summary>A panel input that reads what the PC last gave.</summary>
    internal sealed class InjectedPanel : IAnalogInput
    {
        public int Counts;

        public int Read() => Counts;
    }

    /// <summary>The flight's serial line: telemetry leaves on the real one, and uplink comes inside the PC's packets.</summary>
    internal sealed class InjectedUplink : ISerialLink
    {
        private readonly byte[] _bytes = new byte[64];
        private readonly ISerialLink _real;
        private int _next, _end;

        public InjectedUplink(ISerialLink real) => _real = real;

        /// <summary>How many bytes the PC may send now.</summary>
        public int Room => _next == _end ? _bytes.Length : 0;

        public void Take(BenchWire wire)
        {
            int count = wire.Take(1);
            if (0 < count && count <= Room)
            {
                for (_next = _end = 0; _end < count; _end++)
                {
                    _bytes[_end] = (byte)wire.Take(1);
                }
            }
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            count = count < _end - _next ? count : _end - _next;
            if (0 < count)
            {
                Array.Copy(_bytes, _next, buffer, offset, count);
                _next += count;
            }

            return count;
        }

        public void Write(byte[] buffer, int offset, int count) => _real.Write(buffer, offset, count);
    }

    /// <summary>Slots in memory, so that nothing commanded in a simulation is left in the board's flash to be flown.</summary>
    internal sealed class MemoryStore : IStore
    {
        private readonly byte[][] _slots = { new byte[0], new byte[0] };

        public int Read(int slot, byte[] buffer)
        {
            int count = _slots[slot].Length < buffer.Length ? _slots[slot].Length : buffer.Length;
            Array.Copy(_slots[slot], buffer, count);
            return count;
        }

        public bool Write(int slot, byte[] data)
        {
            if (_slots[slot].Length != data.Length)
            {
                _slots[slot] = new byte[data.Length];
            }

            Array.Copy(data, _slots[slot], data.Length);
            return true;
        }
    }
}
