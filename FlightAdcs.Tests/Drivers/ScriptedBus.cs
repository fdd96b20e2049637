using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Tests.Drivers
{
    /// <summary>A register file at one address, with a clock. It logs the writes and can fail any one transfer.</summary>
    internal sealed class ScriptedBus : II2cBus, IClock
    {
        public readonly byte[] Registers = new byte[0x40];

        /// <summary>Register in the high byte, value in the low.</summary>
        public readonly int[] Writes = new int[64];
        public int Address, WriteCount, Transfers;
        public int FailingTransfer = -1;
        public I2cStatus Failure = I2cStatus.Failed;

        /// <summary>What an MMC5983MA's data registers hold after a SET and after a RESET pulse.</summary>
        public byte[] AfterSet, AfterReset;

        private long _microseconds;

        public int ResolutionMicroseconds => 1;

        public long Microseconds() => _microseconds;

        public void Sleep(int milliseconds) => _microseconds += 1000 * milliseconds;

        public void Spin(int microseconds) => _microseconds += microseconds;

        public I2cStatus Write(int address, byte[] data)
        {
            I2cStatus status = Answer(address);
            if (status == I2cStatus.Complete)
            {
                int write = Writes[WriteCount++] = data[0] << 8 | data[1];
                byte[] result = write == 0x0908 ? AfterSet : write == 0x0910 ? AfterReset : null;
                result?.CopyTo(Registers, 0);
            }

            return status;
        }

        public I2cStatus WriteRead(int address, byte[] data, byte[] reply)
        {
            I2cStatus status = Answer(address);
            if (status == I2cStatus.Complete)
            {
                System.Array.Copy(Registers, data[0], reply, 0, reply.Length);
            }

            return status;
        }

        private I2cStatus Answer(int address) => Transfers++ == FailingTransfer ? Failure : address == Address ? I2cStatus.Complete : I2cStatus.NoAnswer;
    }
}
