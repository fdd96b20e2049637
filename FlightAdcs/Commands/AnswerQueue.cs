using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs.Commands
{
    /// <summary>The answers not yet sent, and the uplink's tallies. "Done" waits until it would survive a reset.</summary>
    internal sealed class AnswerQueue
    {
        public const int Capacity = 16;

        public int Count;
        public int Done;
        public int Refused;
        public int Rejected;

        private readonly long[] _counters = new long[Capacity];

        /// <summary>The opcode, result, parameter and part, one byte each.</summary>
        private readonly int[] _details = new int[Capacity];
        private readonly ParameterStore _store;
        private int _first;

        public AnswerQueue(ParameterStore store) => _store = store;

        /// <summary>Call it only while there is room.</summary>
        public void Add(long counter, int opcode, int part, Result result, Parameter culprit)
        {
            int at = (_first + Count++) % Capacity;
            _counters[at] = counter;
            _details[at] = part << 24 | opcode << 16 | (int)result << 8 | (int)culprit;
        }

        /// <summary>Packs the oldest answer, unless it is still waiting for storage.</summary>
        public bool TryTake(byte[] frame)
        {
            long counter = _counters[_first];
            int detail = _details[_first];
            var result = (Result)(detail >> 8 & 0xFF);
            if ((result == Result.Done || result == Result.AlreadyDone) && _store.StoredCommand >> CommandPacket.NameBits < counter)
            {
                if (!_store.Failing)
                {
                    return false;
                }

                result = Result.DoneNotStored;
            }

            FramePacker.Answer(frame, counter, detail >> 16 & 0xFF, (int)result, detail & 0xFF, _store.LastCommand >> CommandPacket.NameBits, detail >> 24);
            _first = (_first + 1) % Capacity;
            Count--;
            return true;
        }
    }
}
