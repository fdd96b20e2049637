using System;
using FlightAdcs.Benchmark.Playback;

namespace FlightAdcs.Benchmark.Jobs
{
    /// <summary>Prints every port call of a flight, for the desktop to compare with its own.</summary>
    internal static class ReplayJob
    {
        /// <summary>The interpreter cuts long lines short.</summary>
        private const int BytesPerLine = 180;

        public static void Flight(Tape tape)
        {
            var player = new Player(tape, tape.Position);
            var tap = new Tap(player.Hardware, meter: null);
            player.Hardware = tap.Hardware;
            player.Meter = tap;
            PortLog log = tap.Log;
            while (player.Load())
            {
                log.Length = 0;
                player.Run();
                for (int at = 0; at < log.Length; at += BytesPerLine)
                {
                    Console.WriteLine("+" + Convert.ToBase64String(log.Bytes, at, log.Length - at < BytesPerLine ? log.Length - at : BytesPerLine));
                }

                Console.WriteLine("step");
            }
        }
    }
}
