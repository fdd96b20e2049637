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
        _bridges = [.. Enumerable.Range(0, 3).Select(axis => new CoilBridge(processor, coils, axis))];
        Processor = processor;
        Serial = new(timeline, processor);
        Store = new(timeline);
        Watchdog = new(timeline, processor);
        IAnalogInput[] inputs = [.. Enumerable.Range(0, 6).Select(face => new AnalogInput(processor, panels, face))];
        Hardware = new(new I2cBus(timeline, processor, magnetometer), inputs, [.. _bridges], [.. _bridges], Watchdog, Serial, processor, Store, this);
    }

    public Hardware Hardware { get; }

    /// <summary>The clock, and the meter that charges the flight code's work as time.</summary>
    public Processor Processor { get; }

    public SerialLine Serial { get; }

    public FlashStore Store { get; }

    public WatchdogPin Watchdog { get; }

    public bool RebootRequested { get; private set; }

    public void Reboot() => RebootRequested = true;

    /// <summary>Goes through a reset: the coils drop, time passes and the clock starts again. The caller starts new flight code.</summary>
    public void Restart()
    {
        Array.ForEach(_bridges, bridge => bridge.Release());
        _timeline.Reboot();
        _timeline.Advance(BootMicroseconds);
        Serial.Reset();
        RebootRequested = false;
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

/// <summary>The pin that feeds an external watchdog.</summary>
internal sealed class WatchdogPin(Timeline timeline, Processor processor) : IDigitalOutput
{
    private bool _high;

    /// <summary>When the pin last changed level.</summary>
    public double FedS { get; private set; }

    public void Write(bool high)
    {
        processor.LibraryCall();
        if (high != _high)
        {
            (_high, FedS) = (high, timeline.Seconds);
        }
    }
}
