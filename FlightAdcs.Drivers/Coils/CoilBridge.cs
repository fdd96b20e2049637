using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Drivers.Coils
{
    /// <summary>One coil behind an H-bridge with a PWM input and a direction pin.</summary>
    public sealed class CoilBridge
    {
        private readonly IPwmOutput _pwm;
        private readonly IDigitalOutput _direction;

        public CoilBridge(IPwmOutput pwm, IDigitalOutput direction)
        {
            _pwm = pwm;
            _direction = direction;
        }

        /// <summary>
        /// Drives at a signed share of full current, from a coil that is off, and returns the share given. Shares beyond ±1 are
        /// cut, and NaN leaves it off. The direction is written every time, so a pin upset by radiation is wrong for one pulse at most.
        /// </summary>
        public double Drive(double share)
        {
            if (0.00005 < share)
            {
                _direction.Write(true);
                _pwm.SetDuty((int)((share < 1 ? share : share = 1) * 10000 + 0.5));
                return share;
            }

            if (share < -0.00005)
            {
                _direction.Write(false);
                _pwm.SetDuty((int)((-1 < share ? share : share = -1) * -10000 + 0.5));
                return share;
            }

            return 0;
        }

        public void Off() => _pwm.SetDuty(0);
    }
}
