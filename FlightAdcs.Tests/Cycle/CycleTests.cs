using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Faults;
using FlightAdcs.Modes;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Cycle
{
    [TestClass]
    public class CycleTests
    {
        [TestMethod]
        public void SamplesWithTheCoilsOffAndSettledAndBrakes()
        {
            FlightRig rig = Flying();
            long start = rig.Now;
            int feeds = rig.Feeds;
            for (int cycle = 0; cycle < 20; cycle++)
            {
                rig.Run(1);
                Vec3 dipole = rig.State.Pulse.DipoleBodyAm2, field = rig.State.Sample.CorrectedFieldBodyTesla;
                Assert.IsTrue(rig.CoilsOff, "coils off between cycles");
                Assert.IsTrue(dipole.X * field.Y - dipole.Y * field.X < 0, "the torque is against the spin");
            }

            Assert.IsTrue(3000 <= rig.LeastSettledMicroseconds, "settled for coils.settle_ms");
            Assert.IsTrue(Scalar.Abs(rig.Now - start - 2000000) < 1000, "10 Hz without drift");
            Assert.AreEqual(20, rig.Feeds - feeds);
        }

        [TestMethod]
        public void AnExceptionAtAnyPortCallLeavesTheCoilsOffAndTheWatchdogUnfed()
        {
            int tried = 0;
            for (bool thrown = true; thrown; tried++)
            {
                FlightRig rig = Flying();
                int feeds = rig.Feeds;
                rig.FirstThrow = rig.LastThrow = rig.Calls + 1 + tried;
                rig.Run(1);
                thrown = rig.FirstThrow <= rig.Calls;
                Assert.IsTrue(rig.CoilsOff, "coils off after call " + tried.ToString());
                Assert.AreEqual(thrown ? 0 : 1, rig.Feeds - feeds);
                rig.FirstThrow = int.MaxValue;
                rig.Run(24);
                Assert.IsTrue(rig.State.Law == ControlLaw.BDot && rig.State.Faults == 0 && rig.Reboots == 0, "control is back after call " + tried.ToString());
            }

            Assert.IsTrue(15 < tried, "a cycle makes many port calls");
        }

        [TestMethod]
        public void ExceptionsThatGoOnBringSafeModeAndThenAReboot()
        {
            FlightRig rig = Flying();
            int feeds = rig.Feeds;
            rig.BusThrows = true;
            rig.Run(3);
            Assert.AreEqual(1 << (int)Fault.Software, rig.State.Faults);
            rig.Run(140);
            Assert.IsTrue(rig.State.Mode == Mode.Safe, "safe mode");
            Assert.AreEqual(0, rig.Reboots);
            rig.Run(10);
            Assert.IsTrue(0 < rig.Reboots, "a reboot after 15 s");
            Assert.AreEqual(feeds, rig.Feeds);
        }

        [TestMethod]
        public void OutputsThatCannotBeSwitchedOffBringARebootAtOnce()
        {
            FlightRig rig = Flying();
            rig.FirstThrow = 0;
            rig.LastThrow = int.MaxValue;
            rig.Run(1);
            Assert.AreEqual(1, rig.Reboots);
        }

        [TestMethod]
        public void ASilentMagnetometerStopsTheCoilsUntilItHasAnsweredForFiveSeconds()
        {
            FlightRig rig = Flying();
            int pulses = rig.Pulses;
            rig.Silent = true;
            rig.Run(12);
            Assert.AreEqual(1 << (int)Fault.MagnetometerSilent, rig.State.Faults);
            rig.Silent = false;
            rig.Run(45);
            Assert.IsTrue(rig.State.Mode == Mode.Safe, "still safe");
            Assert.AreEqual(pulses, rig.Pulses);
            rig.Run(15);
            Assert.IsTrue(rig.State.Faults == 0 && rig.State.Law == ControlLaw.BDot, "recovered");
        }

        [TestMethod]
        public void NoSpikeReachesTheCoilsEvenJustAfterAnother()
        {
            for (int gap = 1; gap <= 6; gap++)
            {
                // So slow that B-dot asks for a small part of a coil, where a spike of 6 µT would ask for all of it.
                var rig = new FlightRig { RateRadPerSec = 0.05 };
                rig.Run(10);
                for (int cycle = 0; cycle < 16; cycle++)
                {
                    rig.Spike = cycle == 0 ? 100 : cycle == gap ? -50 : 0;
                    rig.Run(1);
                    Assert.IsTrue(rig.State.Pulse.DipoleBodyAm2.Norm() < 0.04, "gap " + gap.ToString());
                }

                Assert.IsTrue(rig.State.Law == ControlLaw.BDot, "control is back");
            }
        }

        [TestMethod]
        public void NaNInTheBiasIsDroppedAndControlComesBack()
        {
            FlightRig rig = Flying();
            rig.State.Navigation.BiasValid = true;
            rig.State.Navigation.BiasBodyTesla.X = double.NaN;
            int pulses = rig.Pulses;
            rig.Run(5);
            Assert.AreEqual(pulses, rig.Pulses);
            rig.Run(35);
            Assert.IsTrue(rig.State.Law == ControlLaw.BDot && !rig.State.Navigation.BiasValid, "recovered");
        }

        [TestMethod]
        public void UtcIsCarriedAcrossAJumpOfTheClock()
        {
            foreach (long jump in new[] { 3600000000L, -700000L })
            {
                FlightRig rig = Flying();
                rig.State.Clock.Set(800000000000, rig.Now);
                rig.Run(1);
                rig.Now += jump;
                rig.Run(9);
                Assert.IsTrue(rig.State.Clock.IsSet && rig.State.Law == ControlLaw.BDot, "still flying");
                Assert.IsTrue(Scalar.Abs(rig.State.Clock.Milliseconds(rig.Now) - 800000001000) < 5, "one second later");
            }
        }

        private static FlightRig Flying()
        {
            var rig = new FlightRig();
            rig.Run(20);
            Assert.IsTrue(rig.State.Law == ControlLaw.BDot, "B-dot is running");
            return rig;
        }
    }
}
