using System;
using FlightAdcs.Benchmark.Playback;

namespace FlightAdcs.Benchmark.Jobs
{
    /// <summary>
    /// Times in loop units. A tape makes every repeat of a cycle do the same work, so each cycle's best time is free
    /// of interruptions, and the worst of those is the worst cycle.
    /// </summary>
    internal static class TimingJob
    {
        /// <summary>More would not fit in a board's heap.</summary>
        private const int Stretches = 40;

        public static void Field(int repeats)
        {
            var field = new FieldSample();
            var unit = new LoopUnit();
            long best = long.MaxValue;
            for (int repeat = 0; repeat < 20 * repeats; repeat++)
            {
                unit.Sample();
                long start = DateTime.UtcNow.Ticks;
                field.Model.Evaluate(field.PositionM, field.FieldTesla);
                long ticks = DateTime.UtcNow.Ticks - start;
                best = ticks < best ? ticks : best;
            }

            Console.WriteLine("field lu=" + unit.Mean(best, 1) + " picoseconds_per_lu=" + unit.Picoseconds.ToString());
        }

        public static void Flight(Tape tape, int repeats)
        {
            int position = tape.Position;
            var unit = new LoopUnit();
            var head = new Player(tape, position);
            string name = head.Name;
            var best = new int[head.Steps];
            var timer = new WorkTimer(Stretches);
            int strayed = 0;
            for (int repeat = 0; repeat < repeats; repeat++)
            {
                strayed = TimeCycles(new Player(tape, position), best, unit);
                TimeWork(new Player(tape, position), timer);
            }

            long total = 0;
            int counted = 0;
            int worst = 0;
            for (int step = 0; step < best.Length; step++)
            {
                total += best[step];
                counted += best[step] == 0 ? 0 : 1;
                worst = best[worst] < best[step] ? step : worst;
            }

            Console.WriteLine(
                "cycles flight=" + name + " counted=" + counted.ToString() + " mean_lu=" + unit.Mean(total, counted) + " worst_lu=" + unit.Mean(best[worst], 1)
                + " worst_step=" + worst.ToString() + " strayed=" + strayed.ToString());
            timer.Print(name, unit);
        }

        /// <summary>Returns the number of steps in which the application did not follow the tape.</summary>
        private static int TimeCycles(Player player, int[] best, LoopUnit unit)
        {
            int strayed = 0;
            while (player.Load())
            {
                if (player.Step % 100 == 0)
                {
                    unit.Sample();
                }

                if (player.Kind == StepKind.CountedCycle)
                {
                    FlightApplication application = player.Application!;
                    long start = DateTime.UtcNow.Ticks;
                    application.RunCycle();
                    int ticks = (int)(DateTime.UtcNow.Ticks - start);
                    best[player.Step] = best[player.Step] == 0 || ticks < best[player.Step] ? ticks : best[player.Step];
                }
                else
                {
                    player.Run();
                }

                strayed += player.Ports.Followed ? 0 : 1;
            }

            return strayed;
        }

        private static void TimeWork(Player player, WorkTimer timer)
        {
            int stepsPerStretch = player.Steps / Stretches + 1;
            player.Meter = timer;
            timer.BeginRepeat();
            while (player.Load())
            {
                timer.BeginCycle();
                player.Run();
                if (player.Kind != StepKind.Boot)
                {
                    timer.Done(WorkTimer.Rest);
                }

                if ((player.Step + 1) % stepsPerStretch == 0 || player.Step + 1 == player.Steps)
                {
                    timer.EndStretch();
                }
            }
        }
    }
}
