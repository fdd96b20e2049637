using FlightAdcs.Benchmark.Jobs;
using FlightAdcs.Benchmark.Playback;

namespace Adcs.Nano.Replay;

/// <summary>A tape in memory, to play a flight on the desktop through the same reader as on the interpreter.</summary>
internal sealed class DesktopTape(byte[] bytes) : Tape
{
    /// <summary>The job, the repeats and the number of flights: one byte each.</summary>
    private const int FirstFlight = 3;

    public static Player PlayerOf(Recording flight) => new(new DesktopTape(TapeWriter.Write(Job.Replay, 1, [flight])), FirstFlight);

    protected override byte[] Piece(int position) => bytes[position..(position + PieceBytes)];
}
