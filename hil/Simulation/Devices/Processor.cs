using Adcs.Simulation.Computing;
using FlightAdcs.Cycle;
using FlightAdcs.Drivers.Ports;

namespace Adcs.Simulation.Devices;

/// <summary>An ESP32 running the interpreter: its clock, its scheduler, and the time that work and library calls take.</summary>
internal sealed class Processor(Timeline timeline, SeededRandom random, double microsecondsPerLoopUnit) : IClock, IWorkMeter
{
    // Reports on the interpreter put a call into a device library at 0.1 to 0.3 ms, and a direct native call near 20 µs.
    public const int ShortCallMicroseconds = 100;
    public const int CallMicroseconds = 200;
    public const int LongCallMicroseconds = 300;

    private const int TickMicroseconds = 10_000;
    private const int ClockReadMicroseconds = 20;

    private readonly int[] _workMicroseconds = WorkTimes(microsecondsPerLoopUnit);

    public int ResolutionMicroseconds => 1;

    public long Microseconds()
    {
        timeline.Advance(ClockReadMicroseconds);
        return timeline.Microseconds - timeline.BootMicroseconds;
    }

    /// <summary>Ends on a scheduler tick and counts from the last one, so it can be up to a tick short.</summary>
    public void Sleep(int milliseconds)
    {
        long ticks = (Math.Max(0, milliseconds) * 1000L + TickMicroseconds - 1) / TickMicroseconds;
        long sinceTick = (timeline.Microseconds - timeline.BootMicroseconds) % TickMicroseconds;
        timeline.Advance(Math.Max(0, ticks * TickMicroseconds - sinceTick));
        LibraryCall();
    }

    /// <summary>Overshoots by up to two readings of the clock.</summary>
    public void Spin(int microseconds) => timeline.Advance(Math.Max(0, microseconds) + ClockReadMicroseconds + random.Below(ClockReadMicroseconds));

    public void Done(Work work) => timeline.Advance(_workMicroseconds[(int)work]);

    /// <summary>Takes from half to one and a half times its mean.</summary>
    public void LibraryCall(int meanMicroseconds = CallMicroseconds) => timeline.Advance(meanMicroseconds / 2 + random.Below(meanMicroseconds));

    private static int[] WorkTimes(double microsecondsPerLoopUnit)
    {
        var times = new int[(int)Enum.GetValues<Work>().Max() + 1];
        foreach (var work in Enum.GetValues<Work>())
        {
            times[(int)work] = (int)(WorkCosts.LoopUnits(work) * microsecondsPerLoopUnit);
        }

        return times;
    }
}
