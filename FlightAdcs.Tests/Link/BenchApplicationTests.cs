using FlightAdcs.Bench;
using FlightAdcs.Drivers.Ports;
using FlightAdcs.Parameters;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Link
{
    [TestClass]
    public class BenchApplicationTests
    {
        /// <summary>The injected field grows along the chip's X, so B-dot must drive the X coil negative, and only on the PC's side.</summary>
        [TestMethod]
        public void AnInjectedFieldGivesCoilCommandsAndLeavesTheRealCoilsOff()
        {
            var pc = new ScriptedPc();
            var hardware = new Hardware(null, new IAnalogInput[0], new IPwmOutput[] { pc, pc, pc }, new IDigitalOutput[0], pc, pc.BoardEnd, pc.Clock, null, null);
            var defaults = new ParameterSet();
            defaults.TrySet(Parameter.DetumbleLaw, 0, 0);
            var board = new BenchApplication(hardware, defaults);
            pc.Wire.Begin(BenchMessage.Start);
            pc.Wire.Put(0, 1);
            pc.Wire.Send(0);
            for (int cycle = 0; cycle < 9; cycle++)
            {
                board.RunCycle();
            }

            Assert.IsTrue(pc.LeastDutyX < -1000, "X coil " + pc.LeastDutyX.ToString());
            Assert.AreEqual(0, pc.RealDuty);
            Assert.IsTrue(8 <= pc.Feeds, "watchdog");
            Near.Equal(750000, pc.BoardMicroseconds, 60000, "the board's clock");
        }

        private sealed class ScriptedPc : IPwmOutput, IDigitalOutput
        {
            public readonly LinkRig Clock = new(new ParameterSet());
            public readonly BenchWire Wire;
            public readonly ISerialLink BoardEnd;
            public int LeastDutyX, RealDuty, Feeds, BoardMicroseconds;

            private readonly LinkRig _toBoard = new(new ParameterSet());
            private readonly LinkRig _toPc = new(new ParameterSet());

            public ScriptedPc()
            {
                Wire = new BenchWire(new End(_toPc, _toBoard, null), null);
                BoardEnd = new End(_toBoard, _toPc, this);
            }

            public void SetDuty(int tenThousandths) => RealDuty += tenThousandths;

            public void Write(bool high) => Feeds++;

            public void Answer()
            {
                BenchMessage type = Wire.Poll();
                if (type == BenchMessage.None)
                {
                    return;
                }

                Wire.Take(type == BenchMessage.Cycle ? 1 : 0);
                BoardMicroseconds = Wire.Take(4);
                for (int edges = Wire.Take(1); 0 < edges; edges--)
                {
                    Wire.Take(3);
                    int coil = Wire.Take(1), duty = Wire.Take(2);
                    LeastDutyX = coil == 0 && duty < LeastDutyX ? duty : LeastDutyX;
                }

                Wire.Begin(type);
                if (type == BenchMessage.Field)
                {
                    Wire.PutSteps(-10e-6 + BoardMicroseconds * 1e-11, BenchApplication.TeslaStep);
                    Wire.PutSteps(30e-6, BenchApplication.TeslaStep);
                }

                Wire.Send(Wire.Sequence + 1);
            }
        }

        /// <summary>One end of a cable. At the board's, the PC has its turn whenever the board looks for bytes.</summary>
        private sealed class End : ISerialLink
        {
            private readonly LinkRig _incoming, _outgoing;
            private readonly ScriptedPc _peer;

            public End(LinkRig incoming, LinkRig outgoing, ScriptedPc peer)
            {
                _incoming = incoming;
                _outgoing = outgoing;
                _peer = peer;
            }

            public int Read(byte[] buffer, int offset, int count)
            {
                _peer?.Answer();
                return _incoming.Read(buffer, offset, count);
            }

            public void Write(byte[] buffer, int offset, int count)
            {
                var bytes = new byte[count];
                System.Array.Copy(buffer, offset, bytes, 0, count);
                _outgoing.Uplink(bytes);
            }
        }
    }
}
