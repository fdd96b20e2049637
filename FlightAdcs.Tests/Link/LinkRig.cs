using System;
using FlightAdcs.Commands;
using FlightAdcs.Cycle;
using FlightAdcs.Drivers.Hmc5883l;
using FlightAdcs.Drivers.Ports;
using FlightAdcs.Parameters;

namespace FlightAdcs.Tests.Link
{
    /// <summary>A ground link on a serial line, a clock and a store that are all in memory.</summary>
    public class LinkRig : ISerialLink, IClock, IStore, IWorkMeter
    {
        public readonly byte[][] Slots = { new byte[0], new byte[0] };
        public readonly ParameterSet Defaults;
        public FlightState State;
        public GroundLink Link;
        public long Now;
        public int Writes;
        public int BytesRead;
        public bool StoreFails;

        /// <summary>The latest frame and the latest answer, without KISS framing.</summary>
        public byte[] LastFrame;
        public byte[] LastAnswer;

        private byte[] _uplink = new byte[0];
        private int _uplinkRead;

        public LinkRig(ParameterSet defaults)
        {
            Defaults = defaults;
            Reset();
        }

        public int ResolutionMicroseconds => 1;

        public void Reset()
        {
            Now = 0;
            State = new FlightState();
            var hardware = new Hardware(null, new IAnalogInput[0], new IPwmOutput[0], new IDigitalOutput[0], null, this, this, this, null);
            Link = new GroundLink(hardware, Defaults, State, this);
        }

        public void Run(int cycles)
        {
            for (int i = 0; i < cycles; i++)
            {
                Now += State.PeriodMicroseconds;
                Link.Step(mayReport: true);
                if (Link.PersistDue)
                {
                    Link.Persist();
                }
            }
        }

        public void ReadField(double x, double y, double z) =>
            State.Sample.Chip = new Hmc5883lMagnetometer(null, this) { SensorXTesla = x, SensorYTesla = y, SensorZTesla = z };

        public void Uplink(byte[] bytes)
        {
            int left = _uplink.Length - _uplinkRead;
            var all = new byte[left + bytes.Length];
            Array.Copy(_uplink, _uplinkRead, all, 0, left);
            Array.Copy(bytes, 0, all, left, bytes.Length);
            _uplink = all;
            _uplinkRead = 0;
        }

        /// <summary>Signs and uplinks a command of one frame.</summary>
        public void Command(int counter, int opcode, byte[] argument, SipHash signer)
        {
            var packet = new byte[21 + argument.Length];
            Array.Copy(new byte[] { 0x10, 32, 0xC0, 0, 0, (byte)(packet.Length - 7), 0, 0, 0, 0, (byte)counter, (byte)opcode, 1 }, packet, 13);
            Array.Copy(argument, 0, packet, 13, argument.Length);
            Array.Copy(BitConverter.GetBytes(signer.Of(packet, packet.Length - 8)), 0, packet, packet.Length - 8, 8);
            Uplink(new byte[] { 0xC0, 0 });
            foreach (byte value in packet)
            {
                Uplink(value == 0xC0 ? new byte[] { 0xDB, 0xDC } : value == 0xDB ? new byte[] { 0xDB, 0xDD } : new[] { value });
            }

            Uplink(new byte[] { 0xC0 });
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            count = count < _uplink.Length - _uplinkRead ? count : _uplink.Length - _uplinkRead;
            Array.Copy(_uplink, _uplinkRead, buffer, offset, count);
            _uplinkRead += count;
            BytesRead += count;
            return count;
        }

        public virtual void Write(byte[] buffer, int offset, int count)
        {
            LastFrame = new byte[32];
            for (int i = 0, at = offset + 2; i < 32; i++, at++)
            {
                LastFrame[i] = buffer[at] != 0xDB ? buffer[at] : buffer[++at] == 0xDC ? (byte)0xC0 : (byte)0xDB;
            }

            LastAnswer = LastFrame[1] == 23 ? LastFrame : LastAnswer;
        }

        public int Read(int slot, byte[] buffer)
        {
            int count = Slots[slot].Length < buffer.Length ? Slots[slot].Length : buffer.Length;
            Array.Copy(Slots[slot], buffer, count);
            return count;
        }

        public virtual bool Write(int slot, byte[] data)
        {
            Writes++;
            Slots[slot] = new byte[StoreFails ? 7 : data.Length];
            Array.Copy(data, Slots[slot], Slots[slot].Length);
            return !StoreFails;
        }

        public long Microseconds() => Now;

        public void Sleep(int milliseconds) => Now += 1000 * milliseconds;

        public void Spin(int microseconds) => Now += microseconds;

        public void Done(Work work)
        {
        }
    }
}
