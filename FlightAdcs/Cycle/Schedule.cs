using FlightAdcs.Drivers.Ports;
using FlightAdcs.Faults;
using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs.Cycle
{
    /// <summary>Keeps the cycle's time, and notices overruns and jumps of the clock.</summary>
    internal sealed class Schedule
    {
        private const int FastPeriodMicroseconds = 50000, TickMicroseconds = 10000;

        // Longer than a stuck bus and a flash write together. The supervisor reboots a cycle that really lasts this long.
        private const int JumpMicroseconds = 4000000;

        // An overrun counts as much as ten good cycles, and five close together shed the estimators for a minute.
        private const int OverrunWeight = 10, OverrunLimit = 45, ShedMilliseconds = 60000;

        /// <summary>When this cycle, and its coil pulse, is to end.</summary>
        public long EndMicroseconds;

        private readonly FlightState _state;
        private readonly IClock _clock;
        private readonly FaultBoard _faults;
        private long _startMicroseconds;
        private double _fastAboveRadPerSec;
        private int _slowPeriodMicroseconds, _overruns, _shedMilliseconds;
        private bool _started;

        public Schedule(IClock clock, FlightState state, FaultBoard faults)
        {
            _clock = clock;
            _state = state;
            _faults = faults;
        }

        public void Configure(ParameterSet parameters)
        {
            _slowPeriodMicroseconds = 1000 * parameters.GetInt(Parameter.CyclePeriod);
            _fastAboveRadPerSec = parameters.Get(Parameter.CycleFastAbove);
        }

        /// <summary>Starts a cycle. Returns false if the clock has jumped since the last one, so that its stamps are void.</summary>
        public bool Begin()
        {
            FlightState state = _state;
            long now = _clock.Microseconds(), elapsed = now - _startMicroseconds;
            int period = state.PeriodMicroseconds;
            bool jumped = _started && (elapsed < period / 2 || elapsed > JumpMicroseconds);
            if (jumped)
            {
                state.Clock.Forget();
                _faults.Link.Raise(FlightEvent.ClockJumped, 0, elapsed * 1e-6);
            }

            state.ElapsedMilliseconds = (_started && !jumped ? (int)elapsed + 500 : period) / 1000;
            if (state.RateKnown || !_started)
            {
                double threshold = period == FastPeriodMicroseconds ? 0.9 * _fastAboveRadPerSec : _fastAboveRadPerSec;
                state.PeriodMicroseconds = period = threshold < state.RateRadPerSec ? FastPeriodMicroseconds : _slowPeriodMicroseconds;
            }

            // Cycles keep to a fixed grid, unless one ends so late that the next would be squeezed.
            long late = now - EndMicroseconds;
            EndMicroseconds = (late < -period / 8 || late > period / 8 || !_started ? now : EndMicroseconds) + period;
            _startMicroseconds = now;
            _started = true;
            return !jumped;
        }

        /// <summary>Waits for the end of the cycle, and never for longer than a period.</summary>
        public void Wait()
        {
            long now = _clock.Microseconds(), left = EndMicroseconds - now, busy = now - _startMicroseconds;
            int period = _state.PeriodMicroseconds;
            bool sane = 0 <= busy && busy <= JumpMicroseconds;
            _state.BusyMicroseconds = sane ? (int)busy : 0;

            // A bus that is stuck is a fault of its own.
            if (sane && (_overruns != 0 || left < 0) && !_faults.Has(Fault.BusStuck))
            {
                CountOverrun(left < 0);
            }

            if (!sane || left <= 0)
            {
                return;
            }

            // Sleep can end a whole tick early, so it covers whole ticks and the fine clock covers the rest.
            int ticks = ((int)left - 1000) / TickMicroseconds;
            if (ticks > 0)
            {
                _clock.Sleep(ticks * (TickMicroseconds / 1000));
                left = EndMicroseconds - _clock.Microseconds();
            }

            if (0 < left && left <= period)
            {
                _clock.Spin((int)left);
            }
        }

        private void CountOverrun(bool overran)
        {
            if (overran)
            {
                if (_overruns == 0)
                {
                    _faults.Link.Raise(FlightEvent.CycleOverran, 0, _state.BusyMicroseconds * 1e-6);
                }

                if ((_overruns += OverrunWeight) > OverrunLimit)
                {
                    _overruns = OverrunLimit;
                    _shedMilliseconds = ShedMilliseconds;
                    _faults.Set(Fault.Overrun, true, _state.BusyMicroseconds * 1e-6);
                }
            }
            else if (_shedMilliseconds > 0)
            {
                _shedMilliseconds -= _state.ElapsedMilliseconds;
            }
            else
            {
                _overruns--;
                _faults.Set(Fault.Overrun, false, 0);
            }
        }
    }
}
