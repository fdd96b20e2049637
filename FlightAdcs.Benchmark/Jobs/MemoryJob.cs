using System;
using FlightAdcs.Benchmark.Playback;
using Collector = nanoFramework.Runtime.Native.GC;

namespace FlightAdcs.Benchmark.Jobs
{
    /// <summary>
    /// Measures what the application keeps and what it allocates. The interpreter has no allocation counter, so this
    /// counts how many empty objects still fit before the collector must run, with the cycles flown and without.
    /// That takes the emulator's heap of 10 MB.
    /// </summary>
    internal static class MemoryJob
    {
        private const int WarmingFlights = 3;

        private enum Pass
        {
            SkipCycles,
            FlyCycles,

            /// <summary>Allocates one object a cycle, to show that the count notices.</summary>
            Control,
        }

        public static void Flight(Tape tape)
        {
            int position = tape.Position;
            long room = Room(tape, position, Pass.SkipCycles);
            long allocated = room - Room(tape, position, Pass.FlyCycles);
            long control = room - Room(tape, position, Pass.Control);

            var player = new Player(tape, position);
            Fly(player, Pass.FlyCycles);
            long kept = -Collector.Run(false);
            player.Application = null;
            kept += Collector.Run(false);
            Console.WriteLine("memory flight=" + player.Name + " kept_bytes=" + kept.ToString() + " allocated_cells=" + allocated.ToString() + " control_cells=" + control.ToString());
        }

        private static long Room(Tape tape, int position, Pass pass)
        {
            Collector.Run(false);
            var canary = new WeakReference(new object());

            // The interpreter takes stack frames from the heap and keeps them for reuse, at times by splitting a larger one.
            // After a few flights it has one of every size.
            for (int flight = 0; flight < WarmingFlights; flight++)
            {
                Fly(new Player(tape, position), Pass.FlyCycles);
            }

            Fly(new Player(tape, position), pass);
            long cells = 0;
            while (canary.IsAlive)
            {
                _ = new object();
                cells++;
            }

            return cells;
        }

        /// <summary>Every pass flies up to the first counted cycle, and decodes the whole tape.</summary>
        private static void Fly(Player player, Pass pass)
        {
            bool steady = false;
            while (player.Load())
            {
                steady |= player.Kind == StepKind.CountedCycle;
                if (!steady || pass == Pass.FlyCycles)
                {
                    player.Run();
                }
                else if (pass == Pass.Control)
                {
                    _ = new object();
                }
            }
        }
    }
}
