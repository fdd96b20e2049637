using System;

namespace FlightAdcs.Telemetry
{
    /// <summary>The latest few frames of one type, numbered from 0 in the order they were added.</summary>
    internal sealed class RecordRing
    {
        /// <summary>The number that the next record will get.</summary>
        public int Next;

        /// <summary>The number of the oldest record still held.</summary>
        public int Oldest;

        private readonly byte[] _records;
        private readonly int _capacity;

        public RecordRing(int capacity)
        {
            _capacity = capacity;
            _records = new byte[capacity * FrameWriter.RecordBytes];
        }

        public void Add(byte[] frame)
        {
            Array.Copy(frame, FrameWriter.RecordStart, _records, Next % _capacity * FrameWriter.RecordBytes, FrameWriter.RecordBytes);
            Next++;
            if (_capacity < Next - Oldest)
            {
                Oldest++;
            }
        }

        public void Read(int number, byte[] frame) =>
            Array.Copy(_records, number % _capacity * FrameWriter.RecordBytes, frame, FrameWriter.RecordStart, FrameWriter.RecordBytes);
    }
}
