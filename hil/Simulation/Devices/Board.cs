using FlightAdcs;
using FlightAdcs.Drivers.Ports;

namespace Adcs.Simulation.Devices;

/// <summary>A simulated ESP32 board: every port that flight code can touch, wired to the device models.</summary>
internal sealed class Board : IRebooter
{
    // An estimate of the time from reset to the application's first line.
    private const int BootMicroseconds = 1_500_000;

    private readonly Timeline _timeline;
    private readonly CoilBridge[] _bridges;

    public Board(Timeline timeline, Processor processor, II2cDevice magnetometer, IPanelSource panels, Coils coils)
    {
        _timeline = timeline;
        _bridges = [.. Enumerable.Range(0, 3).Select(axis => new CoilBridge(timeline, processor, coils, axis))];
        Processor = processor;
        Serial = new(timeline, processor);
        Store = new(timeline, processor);
        Bus = new(timeline, processor, magnetometer);
        Watchdog = new(timeline, processor, [.. _bridges], this);
        IAnalogInput[] inputs = [.. Enumerable.Range(0, 6).Select(face => new AnalogInput(processor, panels, face))];
        Hardware = new(Bus, inputs, [.. _bridges], [.. _bridges], Watchdog, Serial, processor, Store, this);
    }

    public Hardware Hardware { get; }

    /// <summary>The clock, and the meter that charges the flight code's work as time.</summary>
    public Processor Processor { get; }

    public SerialLine Serial { get; }

    public FlashStore Store { get; }

    public I2cBus Bus { get; }

    public Watchdogs Watchdog { get; }

    /// <summary>The board is in reset. The rest of the flight code's cycle runs, and reaches no output.</summary>
    public bool RebootRequested => Processor.Halted;

    public int Restarts { get; private set; }

    /// <summary>The longest that any coil has been driven without a break.</summary>
    public double LongestPulseS => _bridges.Max(bridge => bridge.LongestOnS);

    /// <summary>A reset, from any cause. The coils drop at once.</summary>
    public void Reboot()
    {
        Processor.Halted = true;
        Array.ForEach(_bridges, bridge => bridge.Release());
    }

    /// <summary>Goes through a reset: time passes and the clock starts again. The caller starts new flight code.</summary>
    public void Restart()
    {
        Reboot();
        _timeline.Reboot();
        _timeline.Advance(BootMicroseconds);
        Serial.Reset();
        Watchdog.Restart();
        Processor.Halted = false;
        Restarts++;
    }

    private sealed class AnalogInput(Processor processor, IPanelSource panels, int face) : IAnalogInput
    {
        public int Read()
        {
            processor.LibraryCall(Processor.ShortCallMicroseconds);
            return panels.Read(face);
        }
    }
}
