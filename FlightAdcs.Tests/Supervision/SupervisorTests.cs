using System;
using FlightAdcs.Drivers.Ports;
using FlightAdcs.Supervision;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Supervision
{
    [TestClass]
    public class SupervisorTests
    {
        [TestMethod]
        public void CyclesThatCompleteAreLeftAloneAndFeedThePin()
        {
            var rig = new Rig();
            for (int cycle = 0; cycle < 100; cycle++)
            {
                rig.Supervisor.Write(cycle % 2 == 0);
                Assert.AreEqual(cycle % 2 == 0, rig.PinHigh);
                rig.Look(Supervisor.LooksBeforeCoilsOff);
            }

            Assert.AreEqual(3, rig.CoilsOn());
            Assert.AreEqual(0, rig.Reboots);
        }

        [TestMethod]
        public void AHungCycleLosesTheCoilsAndThenReboots()
        {
            var rig = new Rig();
            rig.Look(Supervisor.LooksBeforeCoilsOff - 1);
            Assert.AreEqual(3, rig.CoilsOn());
            rig.Look(1);
            Assert.AreEqual(0, rig.CoilsOn());

            // A cycle that loops may drive a coil again.
            rig.Look(Supervisor.LooksBeforeReboot - Supervisor.LooksBeforeCoilsOff - 1);
            rig.Coils[1].SetDuty(5000);
            Assert.AreEqual(0, rig.Reboots);
            rig.Look(1);
            Assert.AreEqual(1, rig.Reboots);
            Assert.AreEqual(0, rig.CoilsOnAtReboot);
            Assert.AreEqual(0, rig.PinWrites, "the supervisor must never feed the watchdog itself");
        }

        [TestMethod]
        public void ASlowCycleKeepsItsWholePulse()
        {
            var rig = new Rig();
            rig.Supervisor.State = new FlightState { PeriodMicroseconds = 1000000 };
            rig.Look(11);
            Assert.AreEqual(3, rig.CoilsOn());
            rig.Look(1);
            Assert.AreEqual(0, rig.CoilsOn());
        }

        [TestMethod]
        public void OneLateCycleDoesNotReboot()
        {
            var rig = new Rig();
            for (int i = 0; i < 3; i++)
            {
                rig.Look(Supervisor.LooksBeforeReboot - 1);
                rig.Supervisor.Write(true);
            }

            Assert.AreEqual(0, rig.Reboots);
        }

        [TestMethod]
        public void AFailingOutputOrRebootStopsNothingElse()
        {
            var rig = new Rig { RebootFails = true };
            rig.Coils[0].Fails = true;
            rig.Look(Supervisor.LooksBeforeReboot + 1);
            Assert.AreEqual(1, rig.CoilsOn());
            Assert.AreEqual(2, rig.Reboots);
        }

        private sealed class Coil : IPwmOutput
        {
            public int Duty = 5000;
            public bool Fails;

            public void SetDuty(int tenThousandths) => Duty = Fails ? throw new InvalidOperationException() : tenThousandths;
        }

        private sealed class Rig : IDigitalOutput, IRebooter
        {
            public readonly Coil[] Coils = { new(), new(), new() };
            public readonly Supervisor Supervisor;
            public bool PinHigh;
            public bool RebootFails;
            public int PinWrites;
            public int Reboots;
            public int CoilsOnAtReboot;

            public Rig() => Supervisor = new Supervisor(this, new IPwmOutput[] { Coils[0], Coils[1], Coils[2] }, this);

            public int CoilsOn() => (Coils[0].Duty + Coils[1].Duty + Coils[2].Duty) / 5000;

            public void Look(int times)
            {
                for (int i = 0; i < times; i++)
                {
                    Supervisor.Look();
                }
            }

            public void Write(bool high)
            {
                PinHigh = high;
                PinWrites++;
            }

            public void Reboot()
            {
                Reboots++;
                CoilsOnAtReboot = CoilsOn();
                if (RebootFails)
                {
                    throw new InvalidOperationException();
                }
            }
        }
    }
}
