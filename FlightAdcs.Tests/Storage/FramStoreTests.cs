using System;
using FlightAdcs.Drivers.Ports;
using FlightAdcs.Drivers.Storage;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Storage
{
    [TestClass]
    public class FramStoreTests
    {
        [TestMethod]
        public void EachSlotReadsBackAtEveryKindOfLength()
        {
            var store = new FramStore(new Chip(0));
            foreach (int length in new[] { 4032, 1, 63, 64, 65, 1000 })
            {
                Assert.IsTrue(store.Write(0, Pattern(length, 3)));
                Assert.IsTrue(store.Write(1, Pattern(length, 7)));
                Holds(store, 0, Pattern(length, 3));
                Holds(store, 1, Pattern(length, 7));
            }

            Assert.AreEqual(10, store.Read(0, new byte[10]));
        }

        [TestMethod]
        public void ANewChipIsEmpty()
        {
            Assert.AreEqual(0, new FramStore(new Chip(0x00)).Read(0, new byte[8]));
            Assert.AreEqual(0, new FramStore(new Chip(0xFF)).Read(1, new byte[8]));
        }

        [TestMethod]
        public void RefusesWhatWouldSpillIntoAnotherSlot()
        {
            var store = new FramStore(new Chip(0));
            Assert.IsFalse(store.Write(0, new byte[4033]));
            Assert.IsFalse(store.Write(2, new byte[1]));
            Assert.IsFalse(store.Write(-1, new byte[1]));
            Assert.AreEqual(0, store.Read(2, new byte[1]));
        }

        [TestMethod]
        public void AFailureAtAnyTransferIsReportedAndSparesTheOtherSlot()
        {
            for (int transfers = 0; transfers < 4; transfers++)
            {
                var chip = new Chip(0);
                var store = new FramStore(chip);
                store.Write(1, Pattern(150, 7));
                chip.TransfersLeft = transfers;
                Assert.IsFalse(store.Write(0, Pattern(150, 3)));
                chip.TransfersLeft = transfers;
                Assert.AreEqual(0, store.Read(1, new byte[150]));
                chip.TransfersLeft = int.MaxValue;
                Holds(store, 1, Pattern(150, 7));
            }
        }

        private static byte[] Pattern(int length, int step)
        {
            var data = new byte[length];
            for (int i = 0; i < length; i++)
            {
                data[i] = (byte)(1 + i * step % 251);
            }

            return data;
        }

        private static void Holds(FramStore store, int slot, byte[] expected)
        {
            var buffer = new byte[4096];
            Assert.AreEqual(expected.Length, store.Read(slot, buffer));
            Assert.AreEqual(Convert.ToBase64String(expected), Convert.ToBase64String(buffer, 0, expected.Length));
        }

        /// <summary>An 8 KB part: two address bytes, high first, then data at rising addresses.</summary>
        private sealed class Chip : II2cBus
        {
            public int TransfersLeft = int.MaxValue;
            private readonly byte[] _memory = new byte[8192];

            public Chip(byte blank)
            {
                for (int i = 0; i < _memory.Length; i++)
                {
                    _memory[i] = blank;
                }
            }

            public I2cStatus Write(int address, byte[] data) => WriteRead(address, data, new byte[0]);

            public I2cStatus WriteRead(int address, byte[] data, byte[] reply)
            {
                if (address != 0x50 || TransfersLeft-- <= 0)
                {
                    return I2cStatus.NoAnswer;
                }

                int position = data[0] << 8 | data[1];
                Array.Copy(data, 2, _memory, position, data.Length - 2);
                Array.Copy(_memory, position, reply, 0, reply.Length);
                return I2cStatus.Complete;
            }
        }
    }
}
