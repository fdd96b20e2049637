using Adcs.Firmware;
using Adcs.Firmware.Building;
using Adcs.Firmware.Tools;
using Adcs.Flight;
using Adcs.Nano.Replay;
using FlightAdcs.Benchmark.Jobs;
using FlightAdcs.Benchmark.Playback;

namespace Adcs.Nano.Timing;

/// <summary>The application's memory in one flight on nanoCLR.</summary>
/// <param name="KeptBytes">What it holds at the end, in the emulator's cells of 24 bytes, without the statics.</param>
/// <param name="AllocatedBytes">What it allocated from the first counted cycle on, in a board's cells.</param>
internal sealed record MemoryUse(long KeptBytes, long AllocatedBytes)
{
    /// <summary>The flights must have no reboot, which allocates a new application.</summary>
    public static List<MemoryUse> Measure(NanoBuilder builder, List<Recording> flights)
    {
        var lines = Printout.ByFirstWord(Emulator.RunToEnd(builder.Emulator(Precision.Board), TapeProgram.Build(builder, Job.Memory, flights)));
        return [.. flights.Zip(lines["memory"], (flight, line) =>
        {
            int steady = flight.Steps.SkipWhile(step => step.Kind != StepKind.CountedCycle).Count();
            return line["control_cells"] == steady
                ? new MemoryUse(line["kept_bytes"], line["allocated_cells"] * HeapModel.BoardCellBytes)
                : throw new FirmwareException($"The count of allocations is unsound in {flight.Name}: it found {line["control_cells"]} of {steady} planted objects.");
        })];
    }

    /// <summary>Plays a flight on the desktop, and sizes what the application then holds. This needs no toolchain.</summary>
    /// <returns>The bytes of the application, and of what stays without it: the static tables and the built-in defaults.</returns>
    public static (long Application, long Lasting) Model(Recording flight, int cellBytes)
    {
        using var precision = MathPrecision.Board();
        var player = DesktopTape.PlayerOf(flight);
        while (player.Load())
        {
            player.Run();
        }

        var heap = new HeapModel(cellBytes);
        heap.Of(player.Ports);
        long lasting = heap.Statics() + heap.Of(player.Defaults);
        return (heap.Of(player.Application), lasting);
    }
}
