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
        /// Drives at a signed share of full current, from a coil that is off. Shares beyond ±1 are cut, and NaN leaves it off.
        /// The direction is written every time, so a pin upset by radiation is wrong for one pulse at most.
        /// </summary>
        public void Drive(double share)
        {
            if (0.00005 < share)
            {
                _direction.Write(true);
                _pwm.SetDuty(share < 1 ? (int)(share * 10000 + 0.5) : 10000);
            }
            else if (share < -0.00005)
            {
                _direction.Write(false);
                _pwm.SetDuty(-1 < share ? (int)(share * -10000 + 0.5) : 10000);
            }
        }

        public void Off() => _pwm.SetDuty(0);
    }
}
