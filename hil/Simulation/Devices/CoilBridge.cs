using FlightAdcs.Drivers.Ports;

namespace Adcs.Simulation.Devices;

/// <summary>One coil's H-bridge with its two inputs: a PWM channel and a direction pin.</summary>
internal sealed class CoilBridge(Timeline timeline, Processor processor, Coils coils, int axis) : IPwmOutput, IDigitalOutput
{
    // An ESP32 gives 11 bits at 20 kHz.
    private const int FullDuty = 2047;

    private int _duty;
    private bool _high;
    private double _onSinceS = double.PositiveInfinity;
    private double _longestOnS;

    /// <summary>The longest time for which the duty has been above 0.</summary>
    public double LongestOnS => Math.Max(_longestOnS, timeline.Seconds - _onSinceS);

    public void SetDuty(int tenThousandths)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(tenThousandths);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(tenThousandths, 10000);
        processor.LibraryCall(Processor.ShortCallMicroseconds);
        _duty = tenThousandths * FullDuty / 10000;
        Apply();
    }

    public void Write(bool high)
    {
        processor.LibraryCall();
        _high = high;
        Apply();
    }

    /// <summary>A reset frees the pins, and the pull-down resistors take both inputs low.</summary>
    public void Release()
    {
        (_duty, _high) = (0, false);
        Apply();
    }

    private void Apply()
    {
        if (processor.Halted)
        {
            (_duty, _high) = (0, false);
        }

        _longestOnS = LongestOnS;
        _onSinceS = _duty == 0 ? double.PositiveInfinity : Math.Min(_onSinceS, timeline.Seconds);
        coils.Drive(axis, (_high ? _duty : -_duty) * (1.0 / FullDuty));
    }
}
