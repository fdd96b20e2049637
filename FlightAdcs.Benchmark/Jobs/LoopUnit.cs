using System;

namespace FlightAdcs.Benchmark.Jobs
{
    /// <summary>The time of one turn of an empty loop, and of reading the clock, each as the best of all samples so far.</summary>
    internal sealed class LoopUnit
    {
        /// <summary>A tenth of a millisecond on a PC, which is rarely interrupted, and 100 ms on a board, which any clock resolves.</summary>
        private const int Turns = 5000;

        public long ReadingTicks = long.MaxValue;
        private long _loopTicks = long.MaxValue;

        public long Picoseconds => 100000 * (_loopTicks - ReadingTicks) / Turns;

        public void Sample()
        {
            long start = DateTime.UtcNow.Ticks;
            for (int i = 0; i < Turns; i++)
            {
            }

            long ticks = DateTime.UtcNow.Ticks - start;
            _loopTicks = ticks < _loopTicks ? ticks : _loopTicks;
            start = DateTime.UtcNow.Ticks;
            ticks = DateTime.UtcNow.Ticks - start;
            ReadingTicks = ticks < ReadingTicks ? ticks : ReadingTicks;
        }

        /// <summary>The mean, in whole loop units, of <paramref name="spans"/> timings that add up to <paramref name="ticks"/>.</summary>
        public string Mean(long ticks, long spans)
        {
            long divisor = spans * (_loopTicks - ReadingTicks);
            return divisor <= 0 ? "0" : (((ticks - spans * ReadingTicks) * Turns + divisor / 2) / divisor).ToString();
        }
    }
}
