using System;
using System.Resources;
using FlightAdcs.Benchmark.Jobs;
using FlightAdcs.Benchmark.Playback;
using nanoFramework.Runtime.Native;

namespace FlightAdcs.Benchmark
{
    /// <summary>
    /// Flies the application through simulated flights that are built into this program, to time it, to measure its
    /// memory or to replay it. It touches no pin, so it runs on the emulator and on any board. hil/Nano builds it.
    /// </summary>
    internal static class Program
    {
        public static void Main()
        {
            var tape = new ResourceTape();
            var job = (Job)tape.Int();
            int repeats = tape.Int();
            if (job == Job.Timing)
            {
                TimingJob.Field(repeats);
            }
            else if (job == Job.Counting)
            {
                CountingJob.Yardsticks();
            }

            for (int flights = tape.Int(); 0 < flights; flights--)
            {
                switch (job)
                {
                    case Job.Timing:
                        TimingJob.Flight(tape, repeats);
                        break;
                    case Job.Replay:
                        ReplayJob.Flight(tape);
                        break;
                    case Job.Counting:
                        CountingJob.Flight(tape);
                        break;
                    default:
                        MemoryJob.Flight(tape);
                        break;
                }
            }

            Console.WriteLine("end");
        }

        private sealed class ResourceTape : Tape
        {
            private readonly ResourceManager _resources = new("Tape", typeof(ResourceTape).Assembly);

            private enum Resource : short
            {
                /// <summary>The metadata processor's hash of the name "tape".</summary>
                Tape = -27451,
            }

            protected override byte[] Piece(int position) => (byte[])ResourceUtility.GetObject(_resources, Resource.Tape, position, PieceBytes);
        }
    }
}
