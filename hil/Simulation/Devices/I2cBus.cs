using FlightAdcs.Drivers.Ports;

namespace Adcs.Simulation.Devices;

/// <summary>A chip whose first written byte sets a register pointer.</summary>
internal interface II2cDevice
{
    int Address { get; }

    /// <summary>The chip answers and reports its conversions done, but its output registers no longer change.</summary>
    bool Frozen { get; set; }

    void Write(double timeS, ReadOnlySpan<byte> data);

    void Read(double timeS, Span<byte> reply);
}

internal enum BusHealth
{
    Sound,
    Silent,

    /// <summary>A QMC5883L sits where the chip should be.</summary>
    Clone,
    Stuck,

    /// <summary>The driver throws.</summary>
    Throwing,
}

/// <summary>A 400 kHz bus with one chip on it.</summary>
internal sealed class I2cBus(Timeline timeline, Processor processor, II2cDevice device) : II2cBus
{
    private const int CloneAddress = 0x0D;

    // The fixed timeout of an ESP32.
    private const int TimeoutMicroseconds = 1_000_000;

    public BusHealth Health { get; set; }

    public II2cDevice Device => device;

    public I2cStatus Write(int address, byte[] data)
    {
        processor.LibraryCall(Processor.LongCallMicroseconds);
        if (Health != BusHealth.Sound)
        {
            return Fail(address);
        }

        if (address != device.Address)
        {
            Transfer(0);
            return I2cStatus.NoAnswer;
        }

        Transfer(data.Length);
        device.Write(timeline.Seconds, data);
        return I2cStatus.Complete;
    }

    public I2cStatus WriteRead(int address, byte[] data, byte[] reply)
    {
        var status = Write(address, data);
        if (status == I2cStatus.Complete)
        {
            device.Read(timeline.Seconds, reply);
            Transfer(reply.Length);
        }

        return status;
    }

    private I2cStatus Fail(int address)
    {
        switch (Health)
        {
            case BusHealth.Throwing:
                throw new IOException("The I2C driver failed.");
            case BusHealth.Stuck:
                processor.FreezeThreads(TimeoutMicroseconds);
                return I2cStatus.Timeout;
            default:
                Transfer(0);
                return Health == BusHealth.Clone && address == CloneAddress ? I2cStatus.Complete : I2cStatus.NoAnswer;
        }
    }

    // Nine clocks of 2.5 µs a byte, and one byte more for the address.
    private void Transfer(int bytes) => timeline.Advance((bytes + 1) * 45 / 2);
}
