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
    private (double Seconds, bool AllThreads) _hang;

    public int ResolutionMicroseconds => 1;

    /// <summary>In reset: whatever the flight code still does has no effect.</summary>
    public bool Halted { get; set; }

    /// <summary>A native call has stopped every thread.</summary>
    public bool ThreadsFrozen { get; private set; }

    /// <summary>How many times longer than usual the work takes.</summary>
    public double Slowness { get; set; } = 1;

    /// <summary>Makes the cycle's next sleep, during which the coils are on, last this much longer or until a reset.</summary>
    public void Hang(double seconds, bool allThreads) => _hang = (seconds, allThreads);

    public void FreezeThreads(int microseconds)
    {
        ThreadsFrozen = true;
        timeline.Advance(microseconds);
        ThreadsFrozen = false;
    }

    public long Microseconds()
    {
        timeline.Advance(ClockReadMicroseconds);
        return timeline.ClockMicroseconds;
    }

    /// <summary>Ends on a scheduler tick and counts from the last one, so it can be up to a tick short.</summary>
    public void Sleep(int milliseconds)
    {
        long ticks = (Math.Max(0, milliseconds) * 1000L + TickMicroseconds - 1) / TickMicroseconds;
        long sinceTick = (timeline.Microseconds - timeline.BootMicroseconds) % TickMicroseconds;
        timeline.Advance(Math.Max(0, ticks * TickMicroseconds - sinceTick));
        LibraryCall();
        if (_hang.Seconds > 0)
        {
            StayHung();
        }
    }

    /// <summary>Overshoots by up to two readings of the clock.</summary>
    public void Spin(int microseconds) => timeline.Advance(Math.Max(0, microseconds) + ClockReadMicroseconds + random.Below(ClockReadMicroseconds));

    public void Done(Work work) => timeline.Advance((long)(_workMicroseconds[(int)work] * Slowness));

    /// <summary>Takes from half to one and a half times its mean.</summary>
    public void LibraryCall(int meanMicroseconds = CallMicroseconds) => timeline.Advance(meanMicroseconds / 2 + random.Below(meanMicroseconds));

    private void StayHung()
    {
        double untilS = timeline.Seconds + _hang.Seconds;
        ThreadsFrozen = _hang.AllThreads;
        _hang = default;
        while (!Halted && timeline.Seconds < untilS)
        {
            timeline.Advance(TickMicroseconds);
        }

        ThreadsFrozen = false;
    }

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
