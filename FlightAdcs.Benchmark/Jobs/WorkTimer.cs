using System;
using FlightAdcs.Cycle;

namespace FlightAdcs.Benchmark.Jobs
{
    /// <summary>
    /// Gives each piece of work the time since the piece before it. Times are added up over a short stretch of
    /// cycles, and the best of each stretch over all repeats is kept, so an interruption spoils little.
    /// </summary>
    internal sealed class WorkTimer : IWorkMeter
    {
        /// <summary>Stands for what follows a cycle's last piece. It is above every value of <see cref="Work"/>.</summary>
        public const Work Rest = (Work)47;
        private const int Kinds = (int)Rest + 1;

        private readonly int[] _ticks = new int[Kinds];
        private readonly int[] _counts = new int[Kinds];
        private readonly int[] _best;
        private long _last;
        private int _stretch;

        public WorkTimer(int stretches) => _best = new int[stretches * Kinds];

        public void BeginRepeat()
        {
            _stretch = 0;
            Array.Clear(_counts, 0, Kinds);
        }

        public void BeginCycle() => _last = DateTime.UtcNow.Ticks;

        public void Done(Work work)
        {
            long now = DateTime.UtcNow.Ticks;
            _ticks[(int)work] += (int)(now - _last);
            _counts[(int)work]++;
            _last = DateTime.UtcNow.Ticks;
        }

        public void EndStretch()
        {
            for (int kind = 0, at = _stretch++ * Kinds; kind < Kinds; kind++, at++)
            {
                _best[at] = _best[at] == 0 || _ticks[kind] < _best[at] ? _ticks[kind] : _best[at];
                _ticks[kind] = 0;
            }
        }

        public void Print(string flight, LoopUnit unit)
        {
            for (int kind = 0; kind < Kinds; kind++)
            {
                long ticks = 0;
                for (int at = kind; at < _best.Length; at += Kinds)
                {
                    ticks += _best[at];
                }

                if (_counts[kind] != 0)
                {
                    Console.WriteLine("work flight=" + flight + " kind=" + kind.ToString() + " times=" + _counts[kind].ToString() + " mean_lu=" + unit.Mean(ticks, _counts[kind]));
                }
            }
        }
    }
}
