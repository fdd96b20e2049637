using Adcs.Firmware.Building;
using Adcs.Firmware.Tools;
using FlightAdcs.Benchmark.Jobs;

namespace Adcs.Nano.Replay;

/// <summary>Runs the whole application on nanoCLR against the inputs of recorded flights.</summary>
internal static class Replayer
{
    public static Comparison Run(NanoBuilder builder, IReadOnlyCollection<Recording> flights, Precision precision)
    {
        var logs = new List<byte[]>();
        var log = new List<byte>();
        foreach (string line in Emulator.RunToEnd(builder.Emulator(precision), TapeProgram.Build(builder, Job.Replay, flights)))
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
