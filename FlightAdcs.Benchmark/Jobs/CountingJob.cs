using System;
using FlightAdcs.Benchmark.Playback;
using FlightAdcs.Cycle;

namespace FlightAdcs.Benchmark.Jobs
{
    /// <summary>
    /// Reads the clock as a mark, for a tool outside the interpreter that counts machine instructions from each
    /// reading to the next. hil/Nano/Timing/InstructionCounter.cs expects the marks in exactly this order.
    /// </summary>
    internal sealed class CountingJob : IWorkMeter
    {
        public const int Turns = 1000;

        /// <summary>The least count of these has neither cold caches nor a switch of threads in it.</summary>
        public const int Rounds = 10;

        private bool _itemising;

        /// <summary>Marks off nothing, then an empty loop, then the field.</summary>
        public static void Yardsticks()
        {
            var field = new FieldSample();
            for (int round = 0; round < Rounds; round++)
            {
                Mark();
                Mark();
                for (int i = 0; i < Turns; i++)
                {
                }

                Mark();
                field.Model.Evaluate(field.PositionM, field.FieldTesla);
                Mark();
            }
        }

        /// <summary>Flies it twice: as a board does, marking off each counted cycle, and then with a meter, marking off pieces of work.</summary>
        public static void Flight(Tape tape)
        {
            int position = tape.Position;
            var meter = new CountingJob();
            var whole = new Player(tape, position);
            int strayed = meter.Fly(whole, StepKind.CountedCycle);
            strayed += meter.Fly(new Player(tape, position) { Meter = meter }, StepKind.ItemisedCycle);
            Console.WriteLine("cycles flight=" + whole.Name + " strayed=" + strayed.ToString());
        }

        public void Done(Work work)
        {
            if (_itemising)
            {
                Mark();
            }
        }

        private static void Mark() => _ = DateTime.UtcNow;

        /// <summary>Returns the number of steps in which the application did not follow the tape.</summary>
        private int Fly(Player player, StepKind leastMarked)
        {
            int strayed = 0;
            while (player.Load())
            {
                _itemising = player.Kind == StepKind.ItemisedCycle;
                if (player.Kind < leastMarked)
                {
                    player.Run();
                }
                else
                {
                    FlightApplication application = player.Application!;
                    Mark();
                    application.RunCycle();
                    Mark();
                }

                strayed += player.Ports.Followed ? 0 : 1;
            }

            return strayed;
        }
    }
}
