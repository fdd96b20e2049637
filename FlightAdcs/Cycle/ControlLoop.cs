using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Faults;
using FlightAdcs.Modes;
using FlightAdcs.Navigation;
using FlightAdcs.Parameters;

namespace FlightAdcs.Cycle
{
    /// <summary>What a cycle does for the satellite: sample, check, estimate, choose the mode, control, coils on, navigate.</summary>
    internal sealed class ControlLoop
    {
        // Modes and slow faults are looked at this often.
        private const int TickMilliseconds = 1000;

        // A pulse shorter than this share of the cycle would be mostly timing error.
        private const double LeastOnShare = 0.05;

        // Navigation may be put off for one cycle in three, and more in a burst. Its filter would stop if it always were.
        private const int DelayCost = 3, MostDelayCredit = 60;

        /// <summary>There is something for <see cref="DoSlowWork"/> to do.</summary>
        public bool SlowWorkDue;

        /// <summary>The attitude filter can be put off no longer, so this cycle has no room for a frame or the watch.</summary>
        public bool Full;

        private readonly FlightState _state;
        private readonly Schedule _schedule;
        private readonly Coils _coils;
        private readonly FaultBoard _faults;
        private readonly Recovery _recovery;
        private readonly IWorkMeter? _meter;
        private readonly Sensors _sensors;
        private readonly RateEstimation _rates;
        private readonly Navigator _navigator;
        private readonly Controller _controller;
        private readonly ModeManager _modes;
        private readonly CoilSelfTest _selfTest;
        private readonly RateRiseMonitor _rateRise;
        private readonly EstimateMonitor _estimates;
        private int _tickMilliseconds, _watchMilliseconds, _leadMicroseconds, _delayCredit, _seenFaults = -1;
        private bool _estimating, _navigating, _navigationDue, _covarianceRan;

        public ControlLoop(Hardware hardware, FlightState state, Schedule schedule, Coils coils, FaultBoard faults, Recovery recovery, IWorkMeter? meter)
        {
            _state = state;
            _schedule = schedule;
            _coils = coils;
            _faults = faults;
            _recovery = recovery;
            _meter = meter;
            _sensors = new Sensors(hardware, state, faults, recovery, meter);
            _rates = new RateEstimation(state, hardware.Clock.ResolutionMicroseconds, faults, meter);
            _navigator = new Navigator(state, meter);
            _controller = new Controller(state, faults, meter);
            _modes = new ModeManager(state, _controller.Spin, faults);
            _selfTest = new CoilSelfTest(state, _sensors, coils, faults);
            _rateRise = new RateRiseMonitor(state, _rates.Coarse, faults);
            _estimates = new EstimateMonitor(state, faults, recovery);
        }

        /// <summary>Returns true if the cycle went to the self-test.</summary>
        public bool Step()
        {
            FlightState state = _state;
            if (!_schedule.Begin())
            {
                _navigator.Reset();
                ForgetMotion();
            }

            bool sound = !_recovery.Repairing, estimating = _estimating && sound;
            _sensors.Sample(_schedule.StartMicroseconds, _faults.Link.SensorsDue || (_navigating && _navigator.WantsPanels), estimating);
            if (estimating)
            {
                _coils.FilePulse();
                _rates.Observe(filtering: true);
            }
            else if (--_rates.IdleCycles < 0)
            {
                _rates.Observe(filtering: false);
            }

            bool testing = _selfTest.Due && sound && _selfTest.CanRun(_modes.Current);
            if ((_tickMilliseconds += state.ElapsedMilliseconds) >= TickMilliseconds || testing || state.Faults != _seenFaults)
            {
                ChooseMode(testing);
            }

            if (testing || !sound || !DriveCoils())
            {
                Rest(testing);
            }

            // The slow work is done while the coils are on.
            if (estimating)
            {
                SlowWorkDue = true;
                _navigationDue = _navigating;
                _covarianceRan = _rates.Prepare();
                Full = _covarianceRan && _navigating && _delayCredit < DelayCost && !state.Navigation.FastSpin;
            }

            return testing;
        }

        /// <summary>
        /// The work that can be put off. Of the rate filter's covariance, a frame and the watch, a cycle has room for only
        /// one beside a piece of navigation.
        /// </summary>
        /// <param name="hasTime">False if a command, storage, a self-test or upkeep has filled the cycle.</param>
        public void DoSlowWork(bool hasTime, bool reported)
        {
            bool mayDelay = !_navigationDue || DelayCost <= _delayCredit;
            bool watching = _watchMilliseconds != 0
                && ((hasTime && !Full && (!reported || (mayDelay && TickMilliseconds / 2 <= _tickMilliseconds))) || 2 * TickMilliseconds < _watchMilliseconds);
            if (_navigationDue)
            {
                _navigationDue = false;
                bool delayed = hasTime && (_covarianceRan ? reported || watching : reported && watching) && mayDelay;
                _delayCredit += delayed ? 1 - DelayCost : _delayCredit < MostDelayCredit ? 1 : 0;
                _navigator.Step(hasTime && !delayed && _schedule.HasTime());
            }

            if (watching)
            {
                Watch();
            }

            SlowWorkDue = _watchMilliseconds != 0;
            Full = false;
        }

        /// <summary>Has the state tell the truth after an exception, which may have come before the mode was chosen.</summary>
        public void Abandon()
        {
            Rest(false);
            ChooseMode(false);
        }

        public void Configure(Piece piece, ParameterSet parameters)
        {
            switch (piece)
            {
                case Piece.Modes:
                    _modes.Configure(parameters);
                    _schedule.Configure(parameters);
                    break;
                case Piece.Inertia:
                    const Parameter J = Parameter.BodyInertia;
                    _state.Inertia.TrySet(parameters.Get(J, 0), parameters.Get(J, 4), parameters.Get(J, 8), parameters.Get(J, 1), parameters.Get(J, 2), parameters.Get(J, 5));
                    break;
                case Piece.Sensors:
                    _sensors.Configure(parameters);
                    _selfTest.Configure(parameters);
                    _rates.Configure(parameters);
                    break;
                case Piece.Control:
                    _coils.Configure(parameters, _faults);
                    _controller.Configure(parameters);
                    break;
                case Piece.Navigation:
                    _navigator.Configure(parameters);
                    break;
                default:
                    _navigator.ConfigureOrbit(parameters);
                    break;
            }

            _seenFaults = -1;
        }

        /// <summary>Drops what was learned from earlier samples. The navigator knows what a change of hardware does to it.</summary>
        public void ForgetMotion()
        {
            _sensors.Forget();
            _rates.Reset();
            _controller.Reset();
            if (_recovery.Repairing)
            {
                _navigator.Reset();
            }
        }

        private void ChooseMode(bool testing)
        {
            int elapsed = _tickMilliseconds < TickMilliseconds ? 0 : _tickMilliseconds;
            _tickMilliseconds -= elapsed;
            _watchMilliseconds += elapsed;
            SlowWorkDue = true;
            _modes.Step(elapsed, testing && _selfTest.Announced);

            // The cycle after a test looks again, to leave that mode.
            _seenFaults = testing ? -1 : _state.Faults;

            // Plain B-dot does without the filters, and so does a processor that cannot keep up with them.
            bool was = _navigating, wanted = _controller.UsesRateLaw || _modes.Goal != Mode.Detumble;
            _navigating = wanted && _schedule.Shed == 0;
            _estimating = (wanted || _rateRise.Suspicion != 0) && _schedule.Shed < 2;
            _faults.Link.HasRoom = !_estimating;
            if (was && !_navigating)
            {
                _navigator.Reset();
            }

            _meter?.Done(Work.Modes);
        }

        /// <summary>Returns false if it left the coils off.</summary>
        private bool DriveCoils()
        {
            // The pulse is expected to start as long after the sample as the last one did.
            FlightState state = _state;
            long sampled = state.Sample.FieldMicroseconds, off = _schedule.EndMicroseconds, on = sampled + _leadMicroseconds;
            double onShare = (double)(off - on) / state.PeriodMicroseconds;
            if (onShare < LeastOnShare || 1.125 < onShare)
            {
                // The cycle is late, or the clock has jumped within it.
                _leadMicroseconds = 0;
                _controller.Reset();
                return false;
            }

            Coils coils = _coils;
            ControlLaw law = _controller.Step((on + off) >> 1, coils.WeakestAm2 * onShare);
            if (law == ControlLaw.None)
            {
                return false;
            }

            if (!coils.On(_controller.DipoleBodyAm2, onShare, off))
            {
                _recovery.LoseNumber(LostNumber.Dipole);
                return false;
            }

            _leadMicroseconds = (int)(state.Pulse.OnMicroseconds - sampled);
            state.Law = law;
            _meter?.Done(Work.Coils);
            return true;
        }

        /// <summary>A cycle without a control pulse.</summary>
        private void Rest(bool testing)
        {
            _coils.Rest();
            _state.Law = testing ? ControlLaw.TestPulse : ControlLaw.None;
            if (!testing)
            {
                return;
            }

            _controller.Reset();
            if (_selfTest.Step())
            {
                // What was learned of the coil may be why the rate rose, and has misled the filter.
                _coils.Configure(_faults.Link.Parameters, _faults);
                _rateRise.Forgive();
                ForgetMotion();
            }
        }

        private void Watch()
        {
            FlightState state = _state;
            if (state.ClearFaultsRequested)
            {
                // What is known of the coils stands until the test has looked at them again.
                _rateRise.Forgive();
                _estimates.Forgive();
                _faults.Clear(~FaultBoard.CoilFaults);
                _selfTest.Hasten();
            }

            if (_estimates.Look(_navigating, _modes.Goal))
            {
                _selfTest.Hasten();
                _recovery.RepairWanted = true;
            }

            // The spin law would cut an infinite target or gain down to full torque, and so hide it.
            double spinRadPerSec = _controller.Spin.TargetRadPerSec;
            if (!Scalar.IsFinite(spinRadPerSec + _controller.Spin.SpinGainPerSec))
            {
                _recovery.LoseNumber(LostNumber.Dipole);
            }

            if (_rateRise.Look(_modes.Current, spinRadPerSec) || state.SelfTestRequested)
            {
                _selfTest.Request();
            }

            _coils.NotePower();
            _schedule.Pace();
            _selfTest.Age(_watchMilliseconds);
            state.ClearFaultsRequested = state.SelfTestRequested = false;
            _watchMilliseconds = 0;
            _meter?.Done(Work.Watch);
        }
    }
}
