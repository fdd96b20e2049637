using FlightAdcs.Drivers.Ports;

namespace FlightAdcs
{
    /// <summary>Everything the flight application can touch. A board, the simulator and the replay each supply one.</summary>
    public sealed class Hardware
    {
        public readonly II2cBus Bus;

        /// <summary>The faces +X, -X, +Y, -Y, +Z, -Z.</summary>
        public readonly IAnalogInput[] Panels;

        /// <summary>The coils X, Y, Z.</summary>
        public readonly IPwmOutput[] CoilPwm;

        /// <summary>High gives a dipole along the positive axis, unless the coil's moment is configured negative.</summary>
        public readonly IDigitalOutput[] CoilDirection;

        /// <summary>Each cycle that completes writes it: odd ones high, even ones low.</summary>
        public readonly IDigitalOutput Watchdog;
        public readonly ISerialLink Serial;
        public readonly IClock Clock;
        public readonly IStore Store;
        public readonly IRebooter Rebooter;

        public Hardware(
            II2cBus bus,
            IAnalogInput[] panels,
            IPwmOutput[] coilPwm,
            IDigitalOutput[] coilDirection,
            IDigitalOutput watchdog,
            ISerialLink serial,
            IClock clock,
            IStore store,
            IRebooter rebooter)
        {
            Bus = bus;
            Panels = panels;
            CoilPwm = coilPwm;
            CoilDirection = coilDirection;
            Watchdog = watchdog;
            Serial = serial;
            Clock = clock;
            Store = store;
            Rebooter = rebooter;
        }
    }
}
