using Adcs.Firmware.Building;
using Adcs.Firmware.Tools;
using FlightAdcs.Benchmark.Jobs;

namespace Adcs.Nano.Replay;

/// <summary>Runs the whole application on nanoCLR against the inputs of recorded flights.</summary>
internal static class Replayer
{
    public static Comparison Run(NanoBuilder builder, IReadOnlyCollection<Recording> flights, Precision precision)
    {
        // A board's image has short names, so the replay has too, unless an upset must find a field by its name.
        var program = TapeProgram.Build(builder, Job.Replay, flights);
        program = flights.SelectMany(flight => flight.Steps).Any(step => step.Upsets.Count > 0) ? program : builder.Shortened(program);
        var logs = new List<byte[]>();
        var log = new List<byte>();
        foreach (string line in Emulator.RunToEnd(builder.Emulator(precision), program))
        {
            if (line[0] == '+')
            {
                log.AddRange(Convert.FromBase64String(line[1..]));
            }
            else if (line == "step")
            {
                logs.Add([.. log]);
                log.Clear();
            }
        }

        return Comparison.Of(flights, logs);
    }
}
