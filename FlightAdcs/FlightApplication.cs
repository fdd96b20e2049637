using System;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Cycle;
using FlightAdcs.Faults;
using FlightAdcs.Modes;
using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs
{
    /// <summary>The flight software. A board calls <see cref="RunCycle"/> for ever.</summary>
    public sealed class FlightApplication
    {
        // Exceptions this many cycles in a row bring safe mode, and then a reboot.
        private const int FailuresToStop = 3, FailuresToReboot = 100, RecoveryMilliseconds = 10000;

        public readonly FlightState State = new();

        private readonly Hardware _hardware;
        private readonly IWorkMeter _meter;
        private readonly GroundLink _link;
        private readonly FaultBoard _faults;
        private readonly Schedule _schedule;
        private readonly Sensors _sensors;
        private readonly Coils _coils;
        private readonly RateEstimation _rates;
        private readonly Controller _controller;
        private readonly ModeManager _modes;
        private readonly CoilSelfTest _selfTest;
        private readonly RateRiseMonitor _rateRise;
        private int _configuredRevision, _failures, _soundMilliseconds, _lookMilliseconds, _leadMicroseconds;
        private bool _watchdogLevel, _failed;

        /// <param name="defaults">The parameters to fly with if the store holds none.</param>
        public FlightApplication(Hardware hardware, ParameterSet defaults, IWorkMeter meter)
        {
            _hardware = hardware;
            _meter = meter;
            _coils = new Coils(hardware, State);
            _coils.Off();
            _link = new GroundLink(hardware, defaults, State, meter);
            _faults = new FaultBoard(State, _link);
            _schedule = new Schedule(hardware.Clock, State, _faults);
            _sensors = new Sensors(hardware, State, _faults, meter);
            _rates = new RateEstimation(State, hardware.Clock.ResolutionMicroseconds, _faults, meter);
            _controller = new Controller(State, _faults, meter);
            _modes = new ModeManager(State, _controller.Spin, _faults);
            _selfTest = new CoilSelfTest(State, _sensors, _coils, _faults);
            _rateRise = new RateRiseMonitor(State, _rates.Coarse, _faults);
        }

        /// <summary>The parameters in force.</summary>
        public ParameterSet Parameters => _link.Parameters;

        /// <summary>
        /// Runs one cycle, waits included, and returns with the coils off. It never throws. The link has a guard of its own,
        /// so that the ground can still be heard when control is failing.
        /// </summary>
        public void RunCycle()
        {
            _failed = false;
            try
            {
                Control();
            }
            catch (Exception)
            {
                Fail();
            }

            try
            {
                _link.Listen();
                _link.Report();
            }
            catch (Exception)
            {
                Fail();
            }

            try
            {
                _schedule.Wait();
                _coils.Off();
                Finish();
            }
            catch (Exception)
            {
                Fail();
            }

            if (State.RebootRequested || _failures >= FailuresToReboot)
            {
                State.RebootRequested = false;
                _failures = 0;
                _hardware.Rebooter.Reboot();
            }
        }

        private void Control()
        {
            FlightState state = State;
            if (_configuredRevision != _link.Parameters.Revision)
            {
                Configure();
            }

            if (!_schedule.Begin())
            {
                ForgetMotion();
            }

            state.Law = ControlLaw.None;
            _coils.BeginCycle();
            _sensors.Sample(_coils.OffMicroseconds);

            // Plain B-dot does without the filters, and so does a processor that cannot keep up with them.
            bool estimating = (_controller.UsesRateLaw || _modes.Goal != Mode.Detumble || _rateRise.Suspicion != 0) && !_faults.Has(Fault.Overrun);
            _rates.Observe(estimating);

            bool testing = _selfTest.IsDue(_modes.Current >= Mode.Detumble);
            _modes.Step(testing && _selfTest.Announced);
            _meter.Done(Work.Modes);
            if (testing)
            {
                TestCoil();
            }
            else
            {
                DriveCoils();
            }

            // The slow work is done while the coils are on.
            _rates.Prepare();
            if ((_lookMilliseconds += state.ElapsedMilliseconds) < RateRiseMonitor.LookMilliseconds)
            {
                return;
            }

            _lookMilliseconds = 0;
            if (_rateRise.Look(_modes.Current, _controller.Spin.TargetRadPerSec))
            {
                _selfTest.Request();
            }
        }

        private void DriveCoils()
        {
            // The pulse is expected to start as long after the sample as the last one did.
            Sample sample = State.Sample;
            int period = State.PeriodMicroseconds;
            long off = _schedule.EndMicroseconds, on = sample.FieldMicroseconds + _leadMicroseconds;
            double onShare = Scalar.Clamp((double)(off - on) / period, 0.1, 1);
            ControlLaw law = _controller.Step((on + off) >> 1, _coils.WeakestAm2 * onShare);
            if (law == ControlLaw.None)
            {
                return;
            }

            if (!_controller.DipoleBodyAm2.IsFinite())
            {
                _link.Raise(FlightEvent.NumberLost, 0, 0);
                StartAfresh();
                return;
            }

            _coils.On(_controller.DipoleBodyAm2, onShare, off);
            long lead = State.Pulse.OnMicroseconds - sample.FieldMicroseconds;
            _leadMicroseconds = 0 < lead && lead < period / 2 ? (int)lead : _leadMicroseconds;
            State.Law = law;
            _meter.Done(Work.Coils);
        }

        private void TestCoil()
        {
            State.Law = ControlLaw.TestPulse;
            _controller.Reset();
            if (_selfTest.Step())
            {
                // What was learned of the coil may be why the rate rose, and has misled the filter.
                _coils.Configure(_link.Parameters, _faults);
                _rateRise.Forgive();
                ForgetMotion();
            }
        }

        /// <summary>What is left for when the coils are off again.</summary>
        private void Finish()
        {
            FlightState state = State;
            state.Cycles++;
            _link.Persist();
            if (state.SelfTestRequested)
            {
                state.SelfTestRequested = false;
                _selfTest.Request();
            }

            if (state.ClearFaultsRequested)
            {
                state.ClearFaultsRequested = false;
                _rateRise.Forgive();
                _faults.Clear(-1);
                _coils.Configure(_link.Parameters, _faults);
            }

            if (_failed)
            {
                return;
            }

            _failures = 0;
            if (_soundMilliseconds < RecoveryMilliseconds && (_soundMilliseconds += state.ElapsedMilliseconds) >= RecoveryMilliseconds)
            {
                _faults.Set(Fault.Software, false, 0);
            }

            _hardware.Watchdog.Write(_watchdogLevel = !_watchdogLevel);
        }

        private void Configure()
        {
            ParameterSet parameters = _link.Parameters;
            ParameterGroups changed = parameters.ChangedSince(_configuredRevision);
            if ((changed & ParameterGroups.Hardware) != 0)
            {
                Parameter j = Parameter.BodyInertia;
                State.Inertia.TrySet(parameters.Get(j, 0), parameters.Get(j, 4), parameters.Get(j, 8), parameters.Get(j, 1), parameters.Get(j, 2), parameters.Get(j, 5));
                _rates.Configure(parameters);
            }

            if ((changed & (ParameterGroups.Hardware | ParameterGroups.Faults)) != 0)
            {
                _sensors.Configure(parameters);
                _selfTest.Configure(parameters);
            }

            if ((changed & (ParameterGroups.Hardware | ParameterGroups.Control)) != 0)
            {
                _coils.Configure(parameters, _faults);
                _schedule.Configure(parameters);
                _controller.Configure(parameters);
                _modes.Configure(parameters);
            }

            _configuredRevision = parameters.Revision;
            _meter.Done(Work.Configure);
        }

        private void ForgetMotion()
        {
            _rates.Reset();
            _controller.Reset();
        }

        /// <summary>Has everything that was derived from the parameters, estimates included, made again in the next cycle.</summary>
        private void StartAfresh() => _configuredRevision = 0;

        private void Fail()
        {
            try
            {
                _coils.Off();
                State.Law = ControlLaw.None;
                if (!_failed)
                {
                    _failed = true;
                    _soundMilliseconds = 0;
                    StartAfresh();
                    if (++_failures <= FailuresToStop)
                    {
                        _link.Raise(FlightEvent.Exception, _failures, 0);
                        _faults.Set(Fault.Software, _failures == FailuresToStop || _faults.Has(Fault.Software), _failures);
                    }
                }
            }
            catch (Exception)
            {
                // The coils cannot even be switched off. Only a restart is left.
                _failed = true;
                _failures = FailuresToReboot;
            }
        }
    }
}
