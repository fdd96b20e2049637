using System;
using System.Device.Gpio;
using System.Threading;
using FlightAdcs.Drivers.NanoFramework;
using FlightAdcs.Drivers.Ports;
using FlightAdcs.Drivers.Storage;
using FlightAdcs.Supervision;

namespace FlightAdcs.Boards
{
    /// <summary>The start-up and the main loop, which are the same on every board. docs/boards.md has the pins as a table.</summary>
    internal abstract class Board
    {
        private const string SerialPort = "COM2";

        /// <summary>A frame leaves in 3 ms. On an STM32 the cycle waits for it.</summary>
        private const int Baud = 115200;

        /// <summary>
        /// The class libraries allocate in every I2C transfer and pin write. Collecting this often, between cycles, keeps
        /// the collector from stopping every thread in the middle of a coil pulse.
        /// </summary>
        private const int CyclesPerCollection = 10;

        protected readonly Pins Pins;

        protected Board(Pins pins) => Pins = pins;

        /// <summary>Never returns: when the last thread ends, the runtime waits for a debugger with every output as it was.</summary>
        public void Run()
        {
            var rebooter = new Rebooter();
            Supervisor? supervisor = null;
            try
            {
                // The coils come first: a restart may have left their PWM running.
                IPwmOutput[] coils = StartCoils();
                var gpio = new GpioController();
                supervisor = new Supervisor(new DigitalOutput(gpio, Pins.Watchdog), coils, rebooter);
                Fly(Connect(gpio, coils, supervisor, rebooter), supervisor);
            }
            catch (Exception error)
            {
                supervisor?.CoilsOff();
                Console.WriteLine(error.ToString());

                // Time for that line to leave, and for nanoff to reach a board that would otherwise restart without pause.
                Thread.Sleep(1000);
            }
            finally
            {
                rebooter.Reboot();
            }
        }

        protected abstract IPwmOutput[] StartCoils();

        /// <summary>Routes the buses and the serial port to their pins, where the firmware leaves that open.</summary>
        protected virtual void RoutePins()
        {
        }

        protected abstract IClock NewClock();

        private static void Fly(Hardware hardware, Supervisor supervisor)
        {
#if BENCH
            var application = new Bench.BenchApplication(hardware, Spacecraft.Defaults());
#else
            var application = new FlightApplication(hardware, Spacecraft.Defaults(), meter: null);
            supervisor.State = application.State;
#endif
            new Thread(() => Supervise(supervisor)) { Priority = ThreadPriority.Highest }.Start();
            while (true)
            {
                nanoFramework.Runtime.Native.GC.Run(false);
                for (int cycle = 0; cycle < CyclesPerCollection; cycle++)
                {
                    application.RunCycle();
                }
            }
        }

        private static void Supervise(Supervisor supervisor)
        {
            while (true)
            {
                Thread.Sleep(Supervisor.LookMilliseconds);
                supervisor.Look();
            }
        }

        private Hardware Connect(GpioController gpio, IPwmOutput[] coils, Supervisor supervisor, IRebooter rebooter)
        {
            var directions = new IDigitalOutput[coils.Length];
            for (int i = 0; i < directions.Length; i++)
            {
                directions[i] = new DigitalOutput(gpio, Pins.CoilDirection[i]);
            }

            RoutePins();
            IAnalogInput[] panels = AnalogInput.Open(Pins.PanelChannels);

            // The memory has its own bus, so that a stuck magnetometer cannot cut it off.
            var store = new FramStore(new I2cBus(2));
            return new Hardware(new I2cBus(1), panels, coils, directions, supervisor, new SerialLink(SerialPort, Baud), NewClock(), store, rebooter);
        }
    }
}
