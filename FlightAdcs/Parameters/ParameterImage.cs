using System;
using FlightAdcs.Commands;

namespace FlightAdcs.Parameters
{
    /// <summary>
    /// The bytes of one slot: a header, the parameters that differ from the built-in defaults, each under its id, and a
    /// 64-bit checksum. Building it takes several cycles' spare time, so it is done in steps.
    /// </summary>
    internal sealed class ParameterImage
    {
        /// <summary>"FAP", then the format's version.</summary>
        private const int Signature = 0x46415001;

        private const int LengthAt = 4, GenerationAt = 8, CommandAt = 12, EntriesAt = 20;
        private const int ChecksumBytes = 8;

        /// <summary>Each step costs about as much as sending a frame. Passing over a value is one unit of effort.</summary>
        private const int EffortInStep = 48, EffortToWriteValue = 5, EffortForId = 1, BytesHashedInStep = 48;

        public readonly byte[] Bytes = new byte[EntriesAt + 2 * ParameterLayout.Parameters + 8 * ParameterLayout.Values + ChecksumBytes];

        /// <summary>With a key of zero this is only a checksum, but one that a torn write will never pass by chance.</summary>
        private readonly SipHash _checksum = new(0, 0);
        private int _nextId;
        private int _length;
        private int _hashed;

        /// <summary>Counts the images ever written, so that the newer of two slots can be told.</summary>
        public int Generation => BigEndian.ReadInt(Bytes, GenerationAt);

        /// <summary>The identity of the last command that the image includes.</summary>
        public long Command => BigEndian.ReadLong(Bytes, CommandAt);

        /// <summary>Whether the bytes just read from a slot are a whole image.</summary>
        public bool IsSound(int bytesRead)
        {
            int length = BigEndian.ReadInt(Bytes, LengthAt);
            return BigEndian.ReadInt(Bytes, 0) == Signature
                && EntriesAt <= length && length <= bytesRead - ChecksumBytes
                && _checksum.Of(Bytes, length) == BigEndian.ReadLong(Bytes, length);
        }

        /// <summary>
        /// Lays a sound image over a set, passing over ids and elements that this release does not have.
        /// Returns the groups that hold a value out of range, and one such parameter.
        /// </summary>
        public ParameterGroups ApplyTo(ParameterSet set, out Parameter refused)
        {
            refused = Parameter.None;
            ParameterGroups groups = ParameterGroups.None;
            int end = BigEndian.ReadInt(Bytes, LengthAt);
            for (int at = EntriesAt; at + 2 + 8 * Bytes[at + 1] <= end; at += 2 + 8 * Bytes[at + 1])
            {
                var parameter = (Parameter)Bytes[at];
                int known = parameter == Parameter.LinkKey ? 0 : ParameterSet.Count(parameter);
                for (int element = 0; element < Bytes[at + 1] && element < known; element++)
                {
                    if (!set.TrySet(parameter, element, BitConverter.Int64BitsToDouble(BigEndian.ReadLong(Bytes, at + 2 + 8 * element))))
                    {
                        refused = parameter;
                        groups |= ParameterSet.GroupOf(parameter);
                    }
                }
            }

            return groups;
        }

        public void Begin(int generation, long command)
        {
            BigEndian.WriteInt(Bytes, 0, Signature);
            BigEndian.WriteInt(Bytes, GenerationAt, generation);
            BigEndian.WriteLong(Bytes, CommandAt, command);
            _nextId = 0;
            _length = EntriesAt;
            _hashed = 0;
            _checksum.Begin();
        }

        /// <summary>Does one step of the building, and returns whether the image is complete.</summary>
        public bool Build(double[] values, double[] defaults)
        {
            if (_nextId < ParameterLayout.Ids)
            {
                AddEntries(values, defaults);
                BigEndian.WriteInt(Bytes, LengthAt, _length);
                return false;
            }

            int words = _length & ~7, end = _hashed + BytesHashedInStep < words ? _hashed + BytesHashedInStep : words;
            _checksum.Absorb(Bytes, _hashed, end);
            _hashed = end;
            if (end < words)
            {
                return false;
            }

            BigEndian.WriteLong(Bytes, _length, _checksum.Finish(Bytes, _length));
            Array.Clear(Bytes, _length + ChecksumBytes, Bytes.Length - _length - ChecksumBytes);
            return true;
        }

        private void AddEntries(double[] values, double[] defaults)
        {
            short[] rows = ParameterLayout.Rows;
            int id = _nextId;
            for (int effort = 0; effort < EffortInStep && id < ParameterLayout.Ids; id++)
            {
                int later = ParameterLayout.Readable[id >> 5] >> (id & 31);
                if ((later & 1) == 0)
                {
                    id = later == 0 ? id | 31 : id;
                    continue;
                }

                int row = ParameterLayout.RowOfId[id] * ParameterLayout.Columns;
                int first = rows[row], count = rows[row + ParameterLayout.Count], end = first + count, at = first;
                while (at < end && values[at] == defaults[at])
                {
                    at++;
                }

                effort += EffortForId + (at < end ? EffortToWriteValue * count : count);
                if (at < end)
                {
                    Bytes[_length] = (byte)id;
                    Bytes[_length + 1] = (byte)count;
                    _length += 2;
                    for (at = first; at < end; at++, _length += 8)
                    {
                        BigEndian.WriteLong(Bytes, _length, BitConverter.DoubleToInt64Bits(values[at]));
                    }
                }
            }

            _nextId = id;
        }
    }
}
