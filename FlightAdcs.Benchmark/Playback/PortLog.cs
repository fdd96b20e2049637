using System;

namespace FlightAdcs.Benchmark.Playback
{
    /// <summary>Port calls in the order made. An entry is its kind, a channel, a 16-bit length and that many bytes.</summary>
    internal sealed class PortLog
    {
        public const int HeaderBytes = 4;

        /// <summary>Room for a start-up that reads both stored slots, or a cycle that writes one.</summary>
        public readonly byte[] Bytes = new byte[32768];
        public int Length;

        public void Add(PortCall call, int channel, long value) => Add(call, channel, BitConverter.GetBytes(value), 0, 8);

        public void Add(PortCall call, int channel, byte[] data, int offset, int count)
        {
            Bytes[Length] = (byte)call;
            Bytes[Length + 1] = (byte)channel;
            Bytes[Length + 2] = (byte)count;
            Bytes[Length + 3] = (byte)(count >> 8);
            if (0 < count)
            {
                Array.Copy(data, offset, Bytes, Length + HeaderBytes, count);
            }

            Length += HeaderBytes + count;
        }
    }
}
