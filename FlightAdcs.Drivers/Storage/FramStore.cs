using System;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Drivers.Storage
{
    /// <summary>
    /// Two slots in an I2C ferroelectric memory of 8 KB or more with two address bytes, such as the MB85RC256V or the
    /// FM24CL64B. These write at the speed of the bus, with no pages and no wait; an EEPROM will not do.
    /// A slot is its length and that length's complement, then its data.
    /// </summary>
    public sealed class FramStore : IStore
    {
        /// <summary>With the pins A0 to A2 low.</summary>
        private const int Address = 0x50;
        private const int Slots = 2;
        private const int SlotBytes = 4096;

        /// <summary>1.5 ms at 400 kHz, well within the STM32's fixed timeout of 20 ms.</summary>
        private const int BlockBytes = 64;

        private readonly II2cBus _bus;
        private readonly byte[] _position = new byte[2];
        private readonly byte[] _block = new byte[BlockBytes];
        private readonly byte[] _positionAndBlock = new byte[2 + BlockBytes];

        public FramStore(II2cBus bus) => _bus = bus;

        public int Read(int slot, byte[] buffer)
        {
            if (slot < 0 || Slots <= slot || !ReadBlock(slot * SlotBytes))
            {
                return 0;
            }

            int length = _block[0] | _block[1] << 8;
            if ((length ^ (_block[2] | _block[3] << 8)) != 0xFFFF || SlotBytes - BlockBytes < length)
            {
                return 0;
            }

            length = length < buffer.Length ? length : buffer.Length;
            for (int at = 0; at < length; at += BlockBytes)
            {
                if (!ReadBlock(slot * SlotBytes + BlockBytes + at))
                {
                    return 0;
                }

                Array.Copy(_block, 0, buffer, at, length - at < BlockBytes ? length - at : BlockBytes);
            }

            return length;
        }

        public bool Write(int slot, byte[] data)
        {
            int length = data.Length;
            if (slot < 0 || Slots <= slot || SlotBytes - BlockBytes < length)
            {
                return false;
            }

            for (int at = 0; at < length; at += BlockBytes)
            {
                Array.Copy(data, at, _positionAndBlock, 2, length - at < BlockBytes ? length - at : BlockBytes);
                if (!WriteBlock(slot * SlotBytes + BlockBytes + at))
                {
                    return false;
                }
            }

            Array.Clear(_positionAndBlock, 2, BlockBytes);
            _positionAndBlock[2] = (byte)length;
            _positionAndBlock[3] = (byte)(length >> 8);
            _positionAndBlock[4] = (byte)~length;
            _positionAndBlock[5] = (byte)(~length >> 8);
            return WriteBlock(slot * SlotBytes);
        }

        private bool ReadBlock(int position)
        {
            _position[0] = (byte)(position >> 8);
            _position[1] = (byte)position;
            return _bus.WriteRead(Address, _position, _block) == I2cStatus.Complete;
        }

        private bool WriteBlock(int position)
        {
            _positionAndBlock[0] = (byte)(position >> 8);
            _positionAndBlock[1] = (byte)position;
            return _bus.Write(Address, _positionAndBlock) == I2cStatus.Complete;
        }
    }
}
