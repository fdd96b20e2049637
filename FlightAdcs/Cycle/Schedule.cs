using FlightAdcs.Drivers.Ports;
using FlightAdcs.Faults;
using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs.Cycle
{
    /// <summary>Keeps the cycle's time, and notices overruns and jumps of the clock.</summary>
    internal sealed class Schedule
    {
        private const int FastPeriodMicroseconds = 50000, TickMicroseconds = 10000, GridMicroseconds = 6000;

        private const long NotStarted = long.MinValue / 2;

        // 700 loop units on an ESP32.
        private const int PieceMicroseconds = 14000;

        // Another thread may hold the processor for a quantum of 20 ms, so only a later wake is an overrun.
        private const int LateWakeMicroseconds = 25000;

        // Longer than a stuck bus and a write to the store together. The supervisor reboots a cycle that really lasts this long.
        // Compared as unsigned, a step back is longer still.
        private const int JumpMicroseconds = 4000000;

        // An overrun counts as much as ten good cycles, and five close together shed some work for a minute.
        private const int OverrunWeight = 10, OverrunLimit = 45, ShedMilliseconds = 60000;

        /// <summary>1 while overruns have stopped the navigator, 2 while they have stopped the rate filter too.</summary>
        public int Shed;

        public long StartMicroseconds = NotStarted;

        /// <summary>When this cycle, and its coil pulse, is to end.</summary>
        public long EndMicroseconds;

        private readonly FlightState _state;
        private readonly IClock _clock;
        private readonly FaultBoard _faults;
        private double _fastAboveRadPerSec;
        private int _slowPeriodMicroseconds, _periodMicroseconds, _overruns, _shedMilliseconds;
        private bool _fast;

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
            Pace();
        }

        /// <summary>Starts a cycle. Returns false if the clock has jumped since the last one, so that its stamps are void.</summary>
        public bool Begin()
        {
            FlightState state = _state;
            long now = _clock.Microseconds(), elapsed = now - StartMicroseconds;
            bool steady = (ulong)elapsed <= JumpMicroseconds;
            if (!steady)
            {
                Bridge(elapsed);
                elapsed = state.PeriodMicroseconds;
            }

            state.ElapsedMilliseconds = ((int)elapsed + 500) / 1000;
            StartMicroseconds = now;

            // Cycles keep to a fixed grid, unless one ends so late that the next would be squeezed.
            EndMicroseconds = (2 * GridMicroseconds < (ulong)(now - EndMicroseconds + GridMicroseconds) ? now : EndMicroseconds) + (state.PeriodMicroseconds = _periodMicroseconds);
            return steady;
        }

        /// <summary>Whether the largest piece of navigation still fits into this cycle.</summary>
        public bool HasTime() => _clock.Microseconds() < EndMicroseconds - PieceMicroseconds;

        /// <summary>Chooses the period for the rate, with hysteresis.</summary>
        public void Pace()
        {
            _fast = _state.RateKnown ? (_fast ? 0.9 : 1) * _fastAboveRadPerSec < _state.RateRadPerSec : _fast;
            _periodMicroseconds = _fast ? FastPeriodMicroseconds : _slowPeriodMicroseconds;
        }

        /// <summary>Waits for the end of the cycle, and never for longer than a period.</summary>
        /// <param name="mayOverrun">The cycle has done a self-test, which waits for the coils three times.</param>
        public void Wait(bool mayOverrun)
        {
            IClock clock = _clock;
            long now = clock.Microseconds(), left = EndMicroseconds - now, busy = now - StartMicroseconds;
            if (JumpMicroseconds < (ulong)busy)
            {
                return;
            }

            FlightState state = _state;
            if (state.BusyMaxMicroseconds < (state.BusyMicroseconds = (int)busy))
            {
                state.BusyMaxMicroseconds = (int)busy;
            }

            // The next cycle absorbs a little lateness. If that goes on, it adds up past this.
            int allowed = GridMicroseconds / 2;
            if (left > TickMicroseconds + 1000)
            {
                // Sleep can end a whole tick early, so it covers whole ticks and the fine clock covers the rest.
                clock.Sleep(((int)left - 1000) / TickMicroseconds * (TickMicroseconds / 1000));
                left = EndMicroseconds - clock.Microseconds();
                allowed = LateWakeMicroseconds;
            }

            bool overran = false;
            if (left <= 0)
            {
                overran = left < -allowed && left > -JumpMicroseconds;
                state.Pulse.OffMicroseconds -= -JumpMicroseconds < left ? left : 0;
            }
            else if (left <= 2 * TickMicroseconds + 1000)
            {
                clock.Spin((int)left);
            }

            // A bus that is stuck is a fault of its own.
            if ((overran || (_overruns | Shed) != 0) && !mayOverrun && !_faults.Has(Fault.BusStuck))
            {
                CountOverrun(overran, (EndMicroseconds - left - StartMicroseconds) * 1e-6);
            }
        }

        /// <summary>Carries the time across a jump of the clock, taking the cycle to have lasted its period.</summary>
        private void Bridge(long elapsed)
        {
            if (StartMicroseconds == NotStarted)
            {
                return;
            }

            MissionClock clock = _state.Clock;
            if (_state.TimeSetCycle != _state.Cycles - 1)
            {
                clock.Shift((_state.PeriodMicroseconds - elapsed) / 1000);
            }
            else
            {
                // The time was set in the same cycle, on one side of the jump or the other.
                clock.Forget();
            }

            _faults.Link.Raise(FlightEvent.ClockJumped, clock.IsSet ? 1 : 0, elapsed * 1e-6);
        }

        private void CountOverrun(bool overran, double seconds)
        {
            if (overran)
            {
                if (_overruns == 0 && Shed == 0)
                {
                    _faults.Link.Raise(FlightEvent.CycleOverran, 0, seconds);
                }

                if ((_overruns += OverrunWeight) > OverrunLimit)
                {
                    _overruns = 0;
                    _shedMilliseconds = ShedMilliseconds;
                    Shed = Shed == 0 ? 1 : 2;
                    _faults.Set(Fault.Overrun, true, seconds);
                }

                return;
            }

            _overruns -= _overruns > 0 ? 1 : 0;
            if (Shed != 0 && (_shedMilliseconds -= _state.ElapsedMilliseconds) <= 0)
            {
                Shed = 0;
                _faults.Set(Fault.Overrun, false, 0);
            }
        }
    }
}
