using FlightAdcs.Drivers.NanoFramework;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Boards.Stm32
{
    /// <summary>
    /// The NUCLEO-F746ZG. Its firmware fixes the other pins: I2C1 on PB8 and PB9, I2C2 on PF1 and PF0, COM2 on PD5
    /// and PD6, and channels 0 to 5 on PA3, PC0, PC3, PF3, PF5 and PF10.
    /// </summary>
    internal sealed class Stm32Board : Board
    {
        /// <summary>From 1 kHz up the firmware gives 100 steps, and below it 1000. This divides the timer's clock exactly.</summary>
        private const int PwmHz = 900;

        private const int PortE = 4 * 16;
        private const int PortF = 5 * 16;

        private Stm32Board(Pins pins)
            : base(pins)
        {
        }

        /// <summary>The coils are on TIM1. Any pin that the firmware maps to TIM2, its system timer, would crash it.</summary>
        public static void Main() => new Stm32Board(new Pins(
            coilPwm: new[] { PortE + 9, PortE + 11, PortE + 13 },
            coilDirection: new[] { PortF + 13, PortF + 14, PortF + 15 },
            panelChannels: new[] { 0, 1, 2, 3, 4, 5 },
            watchdog: PortF + 12)).Run();

        protected override IPwmOutput[] StartCoils() => PwmOutput.Start(Pins.CoilPwm, PwmHz);

        protected override IClock NewClock() => new Stm32Clock();
    }
}
