using System;
using FlightAdcs.Parameters;

namespace FlightAdcs.Commands
{
    /// <summary>Holds the frames of a <c>set</c>, in any order, and applies all of their values or none.</summary>
    internal sealed class Upload
    {
        private const int Places = CommandPacket.MostParts * CommandPacket.ValuesInPart;

        /// <summary>The parameter that the latest refusal was about.</summary>
        public Parameter Culprit;

        private readonly short[] _offsets = new short[Places];
        private readonly double[] _values = new double[Places];
        private readonly ParameterSet _parameters;
        private long _identity;
        private int _parts;
        private int _partsHeld;
        private int _count;
        private ParameterGroups _groups;

        public Upload(ParameterSet parameters) => _parameters = parameters;

        /// <summary>Whether this frame of this upload is already held.</summary>
        public bool Holds(long identity, int part) => identity == _identity && (_partsHeld >> part & 1) != 0;

        public Result Take(long identity, int part, int parts, byte[] packet, int argumentBytes)
        {
            Culprit = Parameter.None;
            if (argumentBytes == 0 || argumentBytes % CommandPacket.ValueBytes != 0 || CommandPacket.MostParts < parts)
            {
                return Result.Malformed;
            }

            if (identity != _identity || parts != _parts)
            {
                // A recorded frame of an abandoned upload must not be able to throw out a newer one.
                if (_partsHeld != 0 && identity >> CommandPacket.NameBits < _identity >> CommandPacket.NameBits)
                {
                    return Result.OldCounter;
                }

                Clear();
                _identity = identity;
                _parts = parts;
            }

            Result result = Holds(identity, part) ? Result.PartHeld : Hold(part, packet, argumentBytes);
            return result == Result.PartHeld && _partsHeld == (1 << parts) - 1 ? Apply() : result;
        }

        private Result Hold(int part, byte[] packet, int argumentBytes)
        {
            int count = _count;
            for (int at = CommandPacket.ArgumentAt, end = at + argumentBytes; at < end; at += CommandPacket.ValueBytes)
            {
                var parameter = Culprit = (Parameter)packet[at];
                int element = packet[at + 1];
                double value = BitConverter.Int64BitsToDouble(BigEndian.ReadLong(packet, at + 2));
                if (parameter == Parameter.LinkKey)
                {
                    return Result.Secret;
                }

                if (!ParameterSet.Allows(parameter, element, value))
                {
                    return element < ParameterSet.Count(parameter) ? Result.OutOfRange : Result.UnknownParameter;
                }

                _offsets[count] = (short)(ParameterSet.Offset(parameter) + element);
                _values[count++] = value;
                _groups |= ParameterSet.GroupOf(parameter);
            }

            Culprit = Parameter.None;
            _count = count;
            _partsHeld |= 1 << part;
            return Result.PartHeld;
        }

        /// <summary>Tries the values in place, which saves a second copy of the set. Nothing else runs meanwhile.</summary>
        private Result Apply()
        {
            double[] live = _parameters.Values, held = _values;
            short[] offsets = _offsets;
            for (int i = 0, count = _count; i < count; i++)
            {
                int at = offsets[i];
                double old = live[at];
                live[at] = held[i];
                held[i] = old;
            }

            Culprit = ParameterRules.FindImpossible(_parameters, _groups);
            if (Culprit == Parameter.None)
            {
                _parameters.Touch(_groups);
            }
            else
            {
                // Backwards, in case the upload named a value twice.
                for (int i = _count - 1; 0 <= i; i--)
                {
                    live[offsets[i]] = held[i];
                }
            }

            Clear();
            return Culprit == Parameter.None ? Result.Done : Result.Impossible;
        }

        private void Clear()
        {
            _partsHeld = 0;
            _count = 0;
            _groups = ParameterGroups.None;
        }
    }
}
