using System;
using FlightAdcs.Cycle;
using FlightAdcs.Drivers.Ports;
using FlightAdcs.Parameters;

namespace FlightAdcs.Tests.Cycle
{
    /// <summary>The whole application under B-dot, on an HMC5883L in a field that turns about Z. Any port call can be made to throw.</summary>
    public class FlightRig : II2cBus, IAnalogInput, IDigitalOutput, ISerialLink, IClock, IStore, IRebooter, IWorkMeter
    {
        public readonly Coil[] Coils;
        public readonly FlightApplication Application;
        public readonly FlightState State;
        public long Now;
        public int Feeds, Reboots, Calls, Pulses;

        /// <summary>The calls from the first to the last of these numbers throw.</summary>
        public int FirstThrow = int.MaxValue, LastThrow;
        public bool Silent, BusThrows;
        public double RateRadPerSec = 0.5;

        /// <summary>Counts added to X in the next conversion.</summary>
        public int Spike;

        /// <summary>The shortest time from a coil being on to a conversion.</summary>
        public long LeastSettledMicroseconds = long.MaxValue;

        private readonly byte[] _registers = { 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, (byte)'H', (byte)'4', (byte)'3' };
        private long _offMicroseconds = -1000000;

        public FlightRig()
        {
            Coils = new[] { new Coil(this), new Coil(this), new Coil(this) };
            var defaults = new ParameterSet();
            defaults.TrySet(Parameter.MagnetometerChip, 0, 1);
            defaults.TrySet(Parameter.DetumbleLaw, 0, 0);
            var panels = new IAnalogInput[] { this, this, this, this, this, this };
            var pwm = new IPwmOutput[] { Coils[0], Coils[1], Coils[2] };
            var pins = new IDigitalOutput[] { Coils[0], Coils[1], Coils[2] };
            Application = new FlightApplication(new Hardware(this, panels, pwm, pins, this, this, this, this, this), defaults, this);
            State = Application.State;
        }

        public int ResolutionMicroseconds => 1;

        public bool CoilsOff => Coils[0].Duty + Coils[1].Duty + Coils[2].Duty == 0;

        public void Run(int cycles)
        {
            for (int i = 0; i < cycles; i++)
            {
                Application.RunCycle();
            }
        }

        public I2cStatus Write(int address, byte[] data)
        {
            Call();
            if (BusThrows)
            {
                throw new InvalidOperationException();
            }

            if (data[0] == 2 && !Silent)
            {
                Convert();
            }

            return Silent ? I2cStatus.NoAnswer : I2cStatus.Complete;
        }

        public I2cStatus WriteRead(int address, byte[] data, byte[] reply)
        {
            Array.Copy(_registers, data[0], reply, 0, reply.Length);
            return Write(address, data);
        }

        public int Read() => Call();

        public void Write(bool high) => Feeds += 1 + Call();

        public int Read(byte[] buffer, int offset, int count) => Call();

        public void Write(byte[] buffer, int offset, int count) => Call();

        public int Read(int slot, byte[] buffer) => Call();

        bool IStore.Write(int slot, byte[] data) => Call() == 0;

        public long Microseconds() => Call() + Now;

        public void Sleep(int milliseconds) => Spin(1000 * milliseconds);

        public void Spin(int microseconds)
        {
            Call();
            Now += microseconds;
        }

        public void Reboot() => Reboots++;

        public void Done(Work work)
        {
        }

        private int Call()
        {
            Now += 50;
            return FirstThrow <= ++Calls && Calls <= LastThrow ? throw new InvalidOperationException() : 0;
        }

        private void Convert()
        {
            long settled = CoilsOff ? Now - _offMicroseconds : 0;
            LeastSettledMicroseconds = settled < LeastSettledMicroseconds ? settled : LeastSettledMicroseconds;

            // 40 µT, which turns backwards in the body.
            double angle = RateRadPerSec * Now * 1e-6 % (2 * Math.PI);
            Store(3, (int)(328 * Math.Cos(angle)) + Spike);
            Store(7, (int)(-328 * Math.Sin(angle)));
            Spike = 0;
        }

        private void Store(int register, int counts)
        {
            _registers[register] = (byte)(counts >> 8);
            _registers[register + 1] = (byte)counts;
        }

        public class Coil : IPwmOutput, IDigitalOutput
        {
            public int Duty;

            private readonly FlightRig _rig;

            public Coil(FlightRig rig) => _rig = rig;

            public void SetDuty(int tenThousandths)
            {
                _rig.Call();
                _rig._offMicroseconds = Duty == 0 ? _rig._offMicroseconds : _rig.Now;
                _rig.Pulses += tenThousandths == 0 ? 0 : 1;
                Duty = tenThousandths;
            }

            public void Write(bool high) => _rig.Call();
        }
    }
}
