using System;
using FlightAdcs.Cycle;
using FlightAdcs.Faults;
using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs
{
    /// <summary>The flight software. A board calls <see cref="RunCycle"/> for ever.</summary>
    public sealed class FlightApplication
    {
        public readonly FlightState State = new();

        private readonly Hardware _hardware;
        private readonly GroundLink _link;
        private readonly Coils _coils;
        private readonly Schedule _schedule;
        private readonly Upkeep _upkeep;
        private readonly Recovery _recovery;
        private readonly ControlLoop _control;
        private bool _failed;

        /// <param name="defaults">The parameters to fly with if the store holds none.</param>
        /// <param name="meter">Null on a board.</param>
        public FlightApplication(Hardware hardware, ParameterSet defaults, IWorkMeter? meter)
        {
            _hardware = hardware;
            _coils = new Coils(hardware, State);
            _coils.Release();
            _link = new GroundLink(hardware, defaults, State, meter);
            var faults = new FaultBoard(State, _link);
            _schedule = new Schedule(hardware.Clock, State, faults);
            _recovery = new Recovery(State, faults);
            _control = new ControlLoop(hardware, State, _schedule, _coils, faults, _recovery, meter);
            _upkeep = new Upkeep(_link.Parameters, defaults, _control, _recovery, meter);
            _coils.Off();
        }

        /// <summary>The parameters in force.</summary>
        public ParameterSet Parameters => _link.Parameters;

        /// <summary>
        /// Runs one cycle, waits included, and returns with the coils off. It never throws. The link has a guard of its own,
        /// so that the ground can still be heard when control is failing.
        /// </summary>
        public void RunCycle()
        {
            // A self-test or a piece of upkeep takes the link's turn, so that no cycle has two large jobs.
            // Upkeep is asked in every other cycle, so that it cannot starve the link.
            bool odd = (++State.Cycles & 1) != 0, tested = false, linked = false, reported = false;
            try
            {
                tested = _control.Step();
            }
            catch (Exception)
            {
                Fail();
            }

            try
            {
                linked = !tested && !(odd && _upkeep.Step(2 * State.ElapsedMilliseconds));
                reported = linked && _link.Step(mayReport: !_control.Full);
            }
            catch (Exception)
            {
                Fail();
            }

            try
            {
                if (_control.SlowWorkDue)
                {
                    _control.DoSlowWork(linked && !_link.BusyWithCommand && !(reported && _link.Stored), reported);
                }

                _schedule.Wait(tested);
                _coils.Off();
                if (_link.PersistDue)
                {
                    _link.Persist();
                }

                if (!_failed)
                {
                    _hardware.Watchdog.Write(odd);
                }
            }
            catch (Exception)
            {
                Fail();
            }

            if (_recovery.Watching || State.RebootRequested)
            {
                Recover();
            }
        }

        private void Fail()
        {
            bool first = !_failed;
            _failed = true;
            try
            {
                _coils.Release();
                if (first)
                {
                    _recovery.Strike(FlightEvent.Exception, 0);
                    _control.Abandon();
                }
            }
            catch (Exception)
            {
                // The coils cannot even be switched off. Only a restart is left.
                State.RebootRequested = true;
            }
        }

        private void Recover()
        {
            _failed = false;
            try
            {
                if (State.RebootRequested || _recovery.Step())
                {
                    _hardware.Rebooter.Reboot();
                    State.RebootRequested = false;
                }
            }
            catch (Exception)
            {
                // The next cycle tries again, and does not feed the watchdog.
                _failed = State.RebootRequested = true;
            }
        }
    }
}
