using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Drivers.Ports;
using FlightAdcs.Parameters;

namespace FlightAdcs.Bench
{
    /// <summary>The unchanged flight application, flying a satellite that the PC simulates.</summary>
    internal sealed class BenchFlight : IRebooter
    {
        /// <summary>Time to plug a cable back in. The PC gives up first.</summary>
        private const long PatienceMicroseconds = 120000000;

        /// <summary>A cycle switches six times between two exchanges.</summary>
        private const int MostEdges = 12;

        /// <summary>False once the PC has stopped the flight or gone away.</summary>
        public bool Flying = true;

        /// <summary>The packet that ended the flight, which is still to be answered.</summary>
        public BenchMessage Interruption;

        private readonly BenchLine _line;
        private readonly BenchWire _wire;
        private readonly BenchClock _clock;
        private readonly StateMirror _mirror;
        private readonly InjectedUplink _uplink;
        private readonly InjectedPanel[] _panels = new InjectedPanel[6];
        private readonly Hardware _hardware;
        private readonly ParameterSet _defaults;
        private readonly bool _realTime;

        /// <summary>Three numbers an edge: the clock's lower 32 bits, the coil, and its signed duty.</summary>
        private readonly int[] _edges = new int[3 * MostEdges];
        private FlightApplication? _application;
        private int _edgeNumbers;
        private long _cycleMicroseconds;
        private long _mirroredSecond;
        private bool _rebooting;

        public BenchFlight(Hardware real, BenchLine line, ParameterSet defaults, bool realTime)
        {
            _line = line;
            _wire = line.Wire;
            _defaults = defaults;
            _realTime = realTime;
            _clock = new BenchClock(real.Clock);
            _mirror = new StateMirror(_wire, true);
            _uplink = new InjectedUplink(real.Serial);
            var inputs = new IAnalogInput[6];
            var pwm = new IPwmOutput[3];
            var directions = new IDigitalOutput[3];
            for (int face = 0; face < 6; face++)
            {
                inputs[face] = _panels[face] = new InjectedPanel();
            }

            for (int axis = 0; axis < 3; axis++)
            {
                var coil = new ReportedCoil(this, axis, real.CoilPwm[axis]);
                pwm[axis] = coil;
                directions[axis] = coil;
            }

            _hardware = new Hardware(new InjectedMagnetometer(this, _clock), inputs, pwm, directions, line, _uplink, _clock, new MemoryStore(), this);
        }

        /// <summary>Reports the last cycle, takes the next one's panel readings and uplink, and runs it.</summary>
        public void RunCycle()
        {
            bool booted = _application == null;
            if (_application == null)
            {
                _clock.Start(_realTime);
                _application = new FlightApplication(_hardware, _defaults, meter: null);
                _mirroredSecond = -1;
            }

            ExchangeCycle(_application, booted);
            if (Flying)
            {
                _application.RunCycle();
            }

            if (_rebooting)
            {
                // The PC hears of the last pulse while the old clock still runs.
                AskField(_clock.Microseconds(), new Vec3());

                // The old application is dropped before the new one is made, as the heap may not hold both.
                _rebooting = false;
                _application = null;
            }
        }

        public void Reboot() => _rebooting = true;

        public void NoteEdge(int axis, int signedDuty)
        {
            if (_edgeNumbers < _edges.Length)
            {
                _edges[_edgeNumbers++] = (int)_clock.Microseconds();
                _edges[_edgeNumbers++] = axis;
                _edges[_edgeNumbers++] = signedDuty;
            }
        }

        /// <summary>Gets the field in chip axes at a moment just past.</summary>
        public void AskField(long atMicroseconds, Vec3 fieldTesla)
        {
            long now = _clock.Pause();
            _wire.Begin(BenchMessage.Field);
            PutEdges(now);
            _wire.Put((int)(now - atMicroseconds), 4);
            if (Exchange(BenchMessage.Field))
            {
                fieldTesla.Set(_wire.TakeSteps(BenchApplication.TeslaStep), _wire.TakeSteps(BenchApplication.TeslaStep), _wire.TakeSteps(BenchApplication.TeslaStep));
            }

            _clock.Resume();
        }

        private void ExchangeCycle(FlightApplication application, bool booted)
        {
            FlightState state = application.State;
            long now = _clock.Pause();
            bool mirrors = now / 1000000 != _mirroredSecond;
            _wire.Begin(BenchMessage.Cycle);
            _wire.Put(booted ? 1 : 0, 1);
            PutEdges(now);
            _wire.Put(state.PeriodMicroseconds, 4);
            _wire.Put(state.BusyMicroseconds, 4);
            _wire.Put(state.Sample.PanelsValid ? (int)(state.Sample.PanelMicroseconds - _cycleMicroseconds) : 0, 4);
            _wire.Put(_uplink.Room, 1);
            _wire.Put(mirrors ? 1 : 0, 1);
            if (mirrors)
            {
                _mirror.Transfer(state, application.Parameters, now);
                _mirroredSecond = now / 1000000;
            }

            if (Exchange(BenchMessage.Cycle))
            {
                for (int face = 0; face < 6; face++)
                {
                    _panels[face].Counts = _wire.Take(2);
                }

                _uplink.Take(_wire);
            }

            _cycleMicroseconds = now;
            _clock.Resume();
        }

        /// <summary>Puts the time, and the coil edges since the last packet.</summary>
        private void PutEdges(long now)
        {
            _wire.Put((int)now, 4);
            _wire.Put(_edgeNumbers / 3, 1);
            for (int i = 0; i < _edgeNumbers; i += 3)
            {
                _wire.Put((int)now - _edges[i], 3);
                _wire.Put(_edges[i + 1], 1);
                _wire.Put(_edges[i + 2], 2);
            }

            _edgeNumbers = 0;
        }

        private bool Exchange(BenchMessage expected)
        {
            if (Flying)
            {
                _line.Answer();
                Interruption = _line.Await(PatienceMicroseconds);
                Flying = Interruption == expected;
            }

            return Flying;
        }
    }
}
