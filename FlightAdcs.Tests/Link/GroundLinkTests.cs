using System;
using FlightAdcs.Commands;
using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Link
{
    /// <summary>The paths whose shifts, signs and NaNs could behave otherwise on the interpreter. The desktop tests go further.</summary>
    [TestClass]
    public class GroundLinkTests
    {
        private const int Set = 2, Time = 4, ResultAt = 18;
        private const int Done = 0, AlreadyDone = 1, BadTag = 8, OutOfRange = 13;

        [TestMethod]
        public void ASettingAndItsCounterSurviveAReset()
        {
            LinkRig rig = Rig();
            Assert.AreEqual(Done, Send(rig, 200, Set, SpinRate(-123.456), CommandPacket.Signer(rig.Defaults)));
            rig.Reset();
            Near.Equal(-123.456, rig.Link.Parameters.GetInFileUnit(Parameter.SpinRate, 0), 0, "stored rate");
            Assert.AreEqual(AlreadyDone, Send(rig, 200, Set, SpinRate(-123.456), CommandPacket.Signer(rig.Defaults)));
            Assert.AreEqual(2, rig.Writes);
        }

        [TestMethod]
        public void ForgedAndUnfitValuesChangeNothing()
        {
            LinkRig rig = Rig();
            Assert.AreEqual(BadTag, Send(rig, 1, Set, SpinRate(10), new SipHash(0, 0)));
            foreach (double value in new[] { 900.001, double.NaN, double.PositiveInfinity, double.NegativeInfinity })
            {
                Assert.AreEqual(OutOfRange, Send(rig, 1, Set, SpinRate(value), CommandPacket.Signer(rig.Defaults)));
            }

            Near.Equal(360, rig.Link.Parameters.GetInFileUnit(Parameter.SpinRate, 0), 0, "rate");
            Assert.AreEqual(0, rig.Writes);
        }

        [TestMethod]
        public void TheKeyIsReadInTheOrderItIsWritten()
        {
            Assert.IsTrue(CommandPacket.Signer(Rig().Defaults).Of(new byte[0], 0) == new SipHash(0x07060504030201F0, 0x0f0e0d0c0b0a0908).Of(new byte[0], 0));
        }

        [TestMethod]
        public void FramesCarryTheCommandedTime()
        {
            LinkRig rig = Rig();
            Send(rig, 1, Time, new byte[] { 0, 0, 0x01, 0xF2, 0x83, 0x84, 0x00, 0x00 }, CommandPacket.Signer(rig.Defaults));
            AssertBytes(new byte[] { 0x29, 0xF2, 0x83, 0x84 }, rig.LastAnswer, 6);
        }

        [TestMethod]
        public void ASensorFrameRoundsSaturatesAndMarksWhatIsMissing()
        {
            LinkRig rig = Rig();
            rig.ReadField(-3.1e-9, double.PositiveInfinity, double.NaN);
            do
            {
                rig.Run(1);
            }
            while (rig.LastFrame == null || rig.LastFrame[1] != 17);

            // -1, the greatest code and the missing code in 19 bits each; then no valid flag, fraction 0, and no panels.
            AssertBytes(new byte[] { 0xFF, 0xFF, 0xEF, 0xFF, 0xFE, 0x00, 0x00, 0x01, 0x00, 0xFF, 0xFF }, rig.LastFrame, 12);
        }

        [TestMethod]
        public void AnEventKeepsANegativeDetailAndValue()
        {
            LinkRig rig = Rig();
            rig.Run(10);
            rig.Link.Raise(FlightEvent.ClockSet, -2, -1.5);
            rig.Run(1);
            AssertBytes(new byte[] { 4, 0xFF, 0xFF, 0xFF, 0xFE, 0xBF, 0xF8, 0, 0, 0, 0, 0, 0 }, rig.LastFrame, 12);
        }

        /// <summary>The catalogued check value of CRC-16/CCITT-FALSE.</summary>
        [TestMethod]
        public void TheCrcOfTheNineDigitsIs29B1()
        {
            var packet = new byte[] { 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39, 0, 0 };
            var line = new byte[25];
            Assert.AreEqual(14, Kiss.Frame(0, packet, 9, line));
            AssertBytes(new byte[] { 0x39, 0x29, 0xB1, 0xC0 }, line, 10);
        }

        private static LinkRig Rig()
        {
            var defaults = new ParameterSet();
            double[] key = { 0xF0010203, 0x04050607, 0x08090a0b, 0x0c0d0e0f };
            for (int i = 0; i < key.Length; i++)
            {
                Assert.IsTrue(defaults.TrySet(Parameter.LinkKey, i, key[i]));
            }

            return new LinkRig(defaults);
        }

        private static byte[] SpinRate(double value)
        {
            byte[] b = BitConverter.GetBytes(value);
            return new byte[] { (byte)Parameter.SpinRate, 0, b[7], b[6], b[5], b[4], b[3], b[2], b[1], b[0] };
        }

        private static int Send(LinkRig rig, int counter, int opcode, byte[] argument, SipHash signer)
        {
            rig.LastAnswer = null;
            rig.Command(counter, opcode, argument, signer);
            rig.Run(30);
            return rig.LastAnswer[ResultAt];
        }

        private static void AssertBytes(byte[] expected, byte[] frame, int at)
        {
            for (int i = 0; i < expected.Length; i++)
            {
                Assert.AreEqual((int)expected[i], (int)frame[at + i], "byte " + (at + i).ToString());
            }
        }
    }
}
