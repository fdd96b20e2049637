using FlightAdcs.Algorithms.Control;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Faults;
using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs.Modes
{
    /// <summary>Chooses the mode from the ground's goal, the faults and the rate. A change on a measured value waits until that has held.</summary>
    internal sealed class ModeManager
    {
        private const int HoldMilliseconds = 10000, RestMilliseconds = 600000;

        // A spin coasts this long without a rate estimate before B-dot takes over, so that a restart of the filter costs nothing.
        private const int BlindMilliseconds = 120000;

        // For this long after a reset or a fault, a spin found within 10° of the right axis is carried on instead of stopped.
        private const int ResumeMilliseconds = 60000;
        private const double ResumeCosine = 0.985;

        public Mode Goal;

        /// <summary>The mode, apart from a self-test that interrupts it.</summary>
        public Mode Current;

        private readonly FlightState _state;
        private readonly SpinLaw _spin;
        private readonly FaultBoard _faults;
        private double _restRadPerSec, _wakeRadPerSec, _handoverRadPerSec;
        private int _elapsedMilliseconds, _heldMilliseconds, _blindMilliseconds, _resumeMilliseconds;

        public ModeManager(FlightState state, SpinLaw spin, FaultBoard faults)
        {
            _state = state;
            _spin = spin;
            _faults = faults;
        }

        public void Configure(ParameterSet parameters)
        {
            var goal = (Mode)parameters.GetInt(Parameter.ModeGoal);
            if (goal != Goal && (goal < Mode.Spin || Goal < Mode.Spin))
            {
                // A new kind of goal is approached from the start.
                Current = Mode.Safe;
            }

            Goal = goal;
            _wakeRadPerSec = parameters.Get(Parameter.ModeWakeRate);
            _restRadPerSec = Scalar.Min(parameters.Get(Parameter.ModeRestRate), _wakeRadPerSec);
            _handoverRadPerSec = parameters.Get(Parameter.ModeSpinHandover);
        }

        /// <param name="elapsedMilliseconds">The time that has passed and has not yet been given here.</param>
        public void Step(int elapsedMilliseconds, bool selfTest)
        {
            _elapsedMilliseconds = elapsedMilliseconds;
            Mode next = (_state.Faults & FaultBoard.Stopping) != 0 ? Mode.Safe : Goal <= Mode.Idle ? Goal : Next();
            if (next != Current)
            {
                Current = next;
                _heldMilliseconds = _blindMilliseconds = _resumeMilliseconds = 0;
            }

            next = selfTest ? Mode.SelfTest : next;
            if (next != _state.Mode)
            {
                _state.Mode = next;
                _faults.Link.Raise(FlightEvent.ModeChanged, (int)next, _state.RateRadPerSec / Scalar.RadPerDeg);
            }
        }

        private Mode Next()
        {
            FlightState state = _state;
            switch (Current)
            {
                case Mode.Safe:
                    return Mode.Detumble;
                case Mode.Idle:
                    return Held(state.RateKnown && _wakeRadPerSec < state.RateRadPerSec, HoldMilliseconds) ? Mode.Detumble : Mode.Idle;
                case Mode.Detumble when Goal == Mode.Detumble:
                    return Held(state.RateKnown && state.RateRadPerSec < _restRadPerSec, RestMilliseconds) ? Mode.Idle : Mode.Detumble;
                case Mode.Detumble:
                    bool ready = state.Rate.Valid && (state.RateRadPerSec < _handoverRadPerSec || IsSpinningAsAsked());
                    return Held(ready, HoldMilliseconds) ? Mode.Spin : Mode.Detumble;
                default:
                    _blindMilliseconds = state.Rate.Valid ? 0 : _blindMilliseconds + _elapsedMilliseconds;
                    if (_blindMilliseconds >= BlindMilliseconds)
                    {
                        return Mode.Detumble;
                    }

                    // Pointing needs the time and the orbit. Without them it stands down to a plain spin.
                    Mode wanted = state.Navigation.EphemerisValid ? Goal : Mode.Spin;
                    return Held(wanted != Current, HoldMilliseconds) ? wanted : Current;
            }
        }

        private bool IsSpinningAsAsked()
        {
            // A spin along the field cannot be judged until the field has moved on.
            if (_resumeMilliseconds >= ResumeMilliseconds || _state.Rate.Ambiguous)
            {
                return false;
            }

            _resumeMilliseconds += _elapsedMilliseconds;
            return ResumeCosine < _spin.Axis.Alignment(_state.Rate.RateBodyRadPerSec, _spin.TargetRadPerSec < 0 ? -1 : 1);
        }

        private bool Held(bool condition, int milliseconds)
        {
            _heldMilliseconds = condition ? _heldMilliseconds + _elapsedMilliseconds : 0;
            return _heldMilliseconds >= milliseconds;
        }
    }
}
