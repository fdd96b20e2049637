using System;

namespace FlightAdcs.Commands
{
    /// <summary>SipHash-2-4 (Aumasson and Bernstein, 2012), whole or a few words at a time. It assumes a little-endian processor.</summary>
    public sealed class SipHash
    {
        private readonly long _key0, _key1;
        private ulong _v0, _v1, _v2, _v3;

        /// <summary>Takes the key as the algorithm reads it: its first and its last eight bytes, each least significant first.</summary>
        public SipHash(long key0, long key1)
        {
            _key0 = key0;
            _key1 = key1;
        }

        /// <summary>The tag of the first <paramref name="length"/> bytes. On the wire its least significant byte goes first.</summary>
        public long Of(byte[] bytes, int length)
        {
            Begin();
            Absorb(bytes, 0, length & ~7);
            return Finish(bytes, length);
        }

        internal void Begin()
        {
            _v0 = (ulong)(_key0 ^ 0x736F6D6570736575);
            _v1 = (ulong)(_key1 ^ 0x646F72616E646F6D);
            _v2 = (ulong)(_key0 ^ 0x6C7967656E657261);
            _v3 = (ulong)(_key1 ^ 0x7465646279746573);
        }

        /// <summary>Takes in the bytes between two multiples of eight.</summary>
        internal void Absorb(byte[] bytes, int from, int to)
        {
            for (int at = from; at < to; at += 8)
            {
                Mix((ulong)BitConverter.ToInt64(bytes, at), 2);
            }
        }

        /// <summary>Takes in what follows the last whole word, and gives the tag.</summary>
        internal long Finish(byte[] bytes, int length)
        {
            long last = 0;
            for (int at = length - 1, start = length & ~7; start <= at; at--)
            {
                last = last << 8 | bytes[at];
            }

            Mix((ulong)(last | (long)length << 56), 2);
            _v2 ^= 0xFF;
            Mix(0, 4);
            return (long)(_v0 ^ _v1 ^ _v2 ^ _v3);
        }

        private void Mix(ulong word, int rounds)
        {
            ulong v0 = _v0, v1 = _v1, v2 = _v2, v3 = _v3 ^ word;
            do
            {
                v0 += v1;
                v2 += v3;
                v1 = (v1 << 13 | v1 >> 51) ^ v0;
                v3 = (v3 << 16 | v3 >> 48) ^ v2;
                v0 = (v0 << 32 | v0 >> 32) + v3;
                v2 += v1;
                v1 = (v1 << 17 | v1 >> 47) ^ v2;
                v3 = (v3 << 21 | v3 >> 43) ^ v0;
                v2 = v2 << 32 | v2 >> 32;
            }
            while (--rounds != 0);
            _v0 = v0 ^ word;
            _v1 = v1;
            _v2 = v2;
            _v3 = v3;
        }
    }
}
