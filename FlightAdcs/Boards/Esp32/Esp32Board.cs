using System;
using FlightAdcs.Drivers.NanoFramework;
using FlightAdcs.Drivers.Ports;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;

namespace FlightAdcs.Boards.Esp32
{
    /// <summary>
    /// The classic ESP32 and the ESP32-S3. No coil is on a strapping pin or on one that pulses high at reset, and
    /// the panels are on ADC1, which does not conflict with the radio.
    /// </summary>
    internal sealed class Esp32Board : Board
    {
        /// <summary>Above hearing and far above a coil's corner frequency, and still 11 bits.</summary>
        private const int PwmHz = 20000;

        // For the magnetometer's bus and the memory's.
        private readonly int[] _sda;
        private readonly int[] _scl;
        private readonly int _tx;
        private readonly int _rx;

        private Esp32Board(Pins pins, int[] sda, int[] scl, int tx, int rx)
            : base(pins)
        {
            _sda = sda;
            _scl = scl;
            _tx = tx;
            _rx = rx;
        }

        /// <summary>The firmware names its chip, so one chip's pins are never driven on another.</summary>
        public static void Main()
        {
            string target = SystemInfo.TargetName;
            if (target.StartsWith("ESP32_S3"))
            {
                S3().Run();
            }
            else if (target.StartsWith("ESP32_REV"))
            {
                Classic().Run();
            }

            // A classic chip with PSRAM uses GPIO 16 and 17 for it.
            Console.WriteLine("FlightAdcs has no pin map for " + target);
        }

        protected override IPwmOutput[] StartCoils()
        {
            Configuration.SetPinFunction(Pins.CoilPwm[0], DeviceFunction.PWM1);
            Configuration.SetPinFunction(Pins.CoilPwm[1], DeviceFunction.PWM2);
            Configuration.SetPinFunction(Pins.CoilPwm[2], DeviceFunction.PWM3);
            return PwmOutput.Start(Pins.CoilPwm, PwmHz);
        }

        protected override void RoutePins()
        {
            Configuration.SetPinFunction(_sda[0], DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(_scl[0], DeviceFunction.I2C1_CLOCK);
            Configuration.SetPinFunction(_sda[1], DeviceFunction.I2C2_DATA);
            Configuration.SetPinFunction(_scl[1], DeviceFunction.I2C2_CLOCK);
            Configuration.SetPinFunction(_tx, DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(_rx, DeviceFunction.COM2_RX);
        }

        protected override IClock NewClock() => new Esp32Clock();

        /// <summary>Channels 0, 3 and 4 to 7 are GPIO 36, 39 and 32 to 35.</summary>
        private static Esp32Board Classic() => new(
            new Pins(coilPwm: new[] { 25, 26, 27 }, coilDirection: new[] { 18, 19, 23 }, panelChannels: new[] { 0, 3, 4, 5, 6, 7 }, watchdog: 13),
            sda: new[] { 21, 4 },
            scl: new[] { 22, 14 },
            tx: 17,
            rx: 16);

        /// <summary>Channel n is GPIO n + 1.</summary>
        private static Esp32Board S3() => new(
            new Pins(coilPwm: new[] { 10, 11, 12 }, coilDirection: new[] { 13, 14, 21 }, panelChannels: new[] { 0, 1, 3, 4, 5, 6 }, watchdog: 15),
            sda: new[] { 8, 41 },
            scl: new[] { 9, 42 },
            tx: 17,
            rx: 18);
    }
}
