using System;
using FlightAdcs.Cycle;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Benchmark.Playback
{
    /// <summary>Stands between the application and its ports, and logs every call. It runs on the desktop and on the interpreter alike.</summary>
    internal sealed class Tap : II2cBus, IClock, ISerialLink, IStore, IRebooter, IWorkMeter
    {
        public readonly PortLog Log = new();

        /// <summary>The ports to give to the application.</summary>
        public readonly Hardware Hardware;

        /// <summary>Stands, in the log and on the tape, for a simulated fault that makes the bus throw.</summary>
        private const I2cStatus Threw = (I2cStatus)(-1);

        private readonly Hardware _inner;
        private readonly IWorkMeter? _meter;

        public Tap(Hardware inner, IWorkMeter? meter)
        {
            _inner = inner;
            _meter = meter;
            var panels = new IAnalogInput[inner.Panels.Length];
            for (int i = 0; i < panels.Length; i++)
            {
                panels[i] = new Panel(inner.Panels[i], Log, i);
            }

            var duties = new IPwmOutput[inner.CoilPwm.Length];
            var directions = new IDigitalOutput[duties.Length];
            for (int i = 0; i < duties.Length; i++)
            {
                duties[i] = new Duty(inner.CoilPwm[i], Log, i);
                directions[i] = new Pin(inner.CoilDirection[i], Log, PortCall.Direction, i);
            }

            Hardware = new Hardware(this, panels, duties, directions, new Pin(inner.Watchdog, Log, PortCall.Watchdog, 0), this, this, this, this);
        }

        public int ResolutionMicroseconds => _inner.Clock.ResolutionMicroseconds;

        public long Microseconds() => Logged(PortCall.Clock, _inner.Clock.Microseconds());

        public void Sleep(int milliseconds) => _inner.Clock.Sleep((int)Logged(PortCall.Sleep, milliseconds));

        public void Spin(int microseconds) => _inner.Clock.Spin((int)Logged(PortCall.Spin, microseconds));

        public void Done(Work work)
        {
            Log.Add(PortCall.Work, 0, (long)work);
            _meter?.Done(work);
        }

        public void Reboot()
        {
            Log.Add(PortCall.Reboot, 0, 0);
            _inner.Rebooter.Reboot();
        }

        I2cStatus II2cBus.Write(int address, byte[] data) => WriteRead(address, data, null);

        public I2cStatus WriteRead(int address, byte[] data, byte[]? reply)
        {
            Log.Add(PortCall.BusWrite, address, data, 0, data.Length);
            I2cStatus status;
            try
            {
                status = reply == null ? _inner.Bus.Write(address, data) : _inner.Bus.WriteRead(address, data, reply);
            }
            catch (Exception)
            {
                status = Threw;
            }

            Log.Add(PortCall.BusStatus, 0, (long)status);
            if (reply != null)
            {
                Log.Add(PortCall.BusReply, address, reply, 0, reply.Length);
            }

            return status == Threw ? throw new InvalidOperationException() : status;
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            int read = _inner.Serial.Read(buffer, offset, count);
            Log.Add(PortCall.Uplink, 0, buffer, offset, read);
            return read;
        }

        public void Write(byte[] buffer, int offset, int count)
        {
            Log.Add(PortCall.Downlink, 0, buffer, offset, count);
            _inner.Serial.Write(buffer, offset, count);
        }

        public int Read(int slot, byte[] buffer)
        {
            int read = _inner.Store.Read(slot, buffer);
            Log.Add(PortCall.StoreRead, slot, buffer, 0, read);
            return read;
        }

        public bool Write(int slot, byte[] data)
        {
            Log.Add(PortCall.StoreWrite, slot, data, 0, data.Length);
            return Logged(PortCall.StoreStatus, _inner.Store.Write(slot, data) ? 1 : 0) != 0;
        }

        private long Logged(PortCall call, long value)
        {
            Log.Add(call, 0, value);
            return value;
        }

        private sealed class Panel : IAnalogInput
        {
            private readonly IAnalogInput _inner;
            private readonly PortLog _log;
            private readonly int _face;

            public Panel(IAnalogInput inner, PortLog log, int face)
            {
                _inner = inner;
                _log = log;
                _face = face;
            }

            public int Read()
            {
                int counts = _inner.Read();
                _log.Add(PortCall.Panel, _face, counts);
                return counts;
            }
        }

        private sealed class Duty : IPwmOutput
        {
            private readonly IPwmOutput _inner;
            private readonly PortLog _log;
            private readonly int _coil;

            public Duty(IPwmOutput inner, PortLog log, int coil)
            {
                _inner = inner;
                _log = log;
                _coil = coil;
            }

            public void SetDuty(int tenThousandths)
            {
                _log.Add(PortCall.Duty, _coil, tenThousandths);
                _inner.SetDuty(tenThousandths);
            }
        }

        private sealed class Pin : IDigitalOutput
        {
            private readonly IDigitalOutput _inner;
            private readonly PortLog _log;
            private readonly PortCall _call;
            private readonly int _channel;

            public Pin(IDigitalOutput inner, PortLog log, PortCall call, int channel)
            {
                _inner = inner;
                _log = log;
                _call = call;
                _channel = channel;
            }

            public void Write(bool high)
            {
                _log.Add(_call, _channel, high ? 1 : 0);
                _inner.Write(high);
            }
        }
    }
}
