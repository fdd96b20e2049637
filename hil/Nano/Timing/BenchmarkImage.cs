using Adcs.Firmware.Building;
using Adcs.Firmware.Images;
using Adcs.Nano.Replay;
using FlightAdcs.Benchmark.Jobs;

namespace Adcs.Nano.Timing;

/// <summary>The benchmark as an image for a board.</summary>
internal static class BenchmarkImage
{
    /// <summary>Nothing else runs on a board, so a second repeat only has to miss the collector.</summary>
    private const int Repeats = 2;

    /// <summary>Takes the flights in order, as many as the board has room for.</summary>
    public static (byte[] Image, List<Recording> Flights) Build(NanoBuilder builder, Board board, List<Recording> flights)
    {
        byte[] image = builder.Shortened(TapeProgram.Build(builder, Job.Timing, flights, Repeats)).Image();
        return image.Length > board.RoomBytes && flights.Count > 1 ? Build(builder, board, flights[..^1]) : (board.Fit(image), flights);
    }
}
