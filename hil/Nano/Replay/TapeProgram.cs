using System.Resources;
using Adcs.Firmware.Building;
using Adcs.Tables.Nano;
using FlightAdcs.Benchmark.Jobs;

namespace Adcs.Nano.Replay;

/// <summary>FlightAdcs.Benchmark with recorded flights built in.</summary>
internal static class TapeProgram
{
    public static NanoAssembly Build(NanoBuilder builder, Job job, IReadOnlyCollection<Recording> flights, int repeats = 1)
    {
        // A resource stays in flash and may be of any size. An array initialiser is copied to the heap, and ends at 64 KB.
        string resources = Path.Combine(builder.NewFolder(), "Tape.resources");
        using (var writer = new ResourceWriter(resources))
        {
            writer.AddResource("tape", TapeWriter.Write(job, repeats, flights));
        }

        return builder.Build(NanoProject.Benchmark, new Additions([], $"-resource:\"{resources}\""));
    }
}
