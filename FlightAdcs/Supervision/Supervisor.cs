using System;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Supervision
{
    /// <summary>
    /// Watches the cycle from another thread. It stands between the cycle and the watchdog pin, so it hears of every
    /// cycle that completes; when none does, it switches the coils off, and later reboots.
    /// </summary>
    /// <remarks>
    /// It counts its own looks and reads no clock. A jump of the clock therefore cannot trip it, and a stuck I2C bus,
    /// which freezes every thread of an ESP32 for a second with the coils off, counts as one look.
    /// </remarks>
    public sealed class Supervisor : IDigitalOutput
    {
        /// <summary>The sleep between calls of <see cref="Look"/>: the usual cycle.</summary>
        public const int LookMilliseconds = 100;

        /// <summary>Three usual cycles: a pulse held that long is no longer aimed at the field.</summary>
        public const int LooksBeforeCoilsOff = 3;

        /// <summary>Three seconds outlast the slowest honest step: a write to the store, or the bench's wait for the PC.</summary>
        public const int LooksBeforeReboot = 30;

        /// <summary>If set, a cycle that is configured to be slower than usual is given that much longer before it loses the coils.</summary>
        public FlightState? State;

        private readonly IDigitalOutput _watchdog;
        private readonly IPwmOutput[] _coils;
        private readonly IRebooter _rebooter;

        // Each counter is written by one thread alone, so no lock is needed, and none can be held by a hung cycle.
        private int _cycles;
        private int _cyclesSeen;
        private int _looksMissed;

        public Supervisor(IDigitalOutput watchdog, IPwmOutput[] coils, IRebooter rebooter)
        {
            _watchdog = watchdog;
            _coils = coils;
            _rebooter = rebooter;
        }

        /// <summary>Called by the cycle as it completes.</summary>
        public void Write(bool high)
        {
            _watchdog.Write(high);
            _cycles++;
        }

        /// <summary>Called by the supervising thread. Never throws.</summary>
        public void Look()
        {
            int cycles = _cycles;
            _looksMissed = cycles == _cyclesSeen ? _looksMissed + 1 : 0;
            _cyclesSeen = cycles;
            if (LooksBeforeReboot <= _looksMissed)
            {
                Restart();
            }
            else if (LooksBeforeCoilsOff + (State == null ? 0 : (State.PeriodMicroseconds - 1) / (1000 * LookMilliseconds)) <= _looksMissed)
            {
                CoilsOff();
            }
        }

        /// <summary>Never throws.</summary>
        public void CoilsOff()
        {
            foreach (IPwmOutput coil in _coils)
            {
                try
                {
                    coil.SetDuty(0);
                }
                catch (Exception)
                {
                    // One failing output must not leave the others on.
                }
            }
        }

        private void Restart()
        {
            CoilsOff();
            try
            {
                _rebooter.Reboot();
            }
            catch (Exception)
            {
                // The next look tries again, and the external watchdog is no longer fed.
            }
        }
    }
}
