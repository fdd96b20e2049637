using FlightAdcs.Drivers.Ports;

namespace Adcs.Simulation.Devices;

/// <summary>A chip whose first written byte sets a register pointer.</summary>
internal interface II2cDevice
{
    int Address { get; }

    void Write(double timeS, ReadOnlySpan<byte> data);

    void Read(double timeS, Span<byte> reply);
}

/// <summary>A 400 kHz bus with one chip on it.</summary>
internal sealed class I2cBus(Timeline timeline, Processor processor, II2cDevice device) : II2cBus
{
    public I2cStatus Write(int address, byte[] data)
    {
        processor.LibraryCall(Processor.LongCallMicroseconds);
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

    // Nine clocks of 2.5 µs a byte, and one byte more for the address.
    private void Transfer(int bytes) => timeline.Advance((bytes + 1) * 45 / 2);
}
