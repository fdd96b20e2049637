using FlightAdcs.Drivers.Ports;

namespace Adcs.Simulation.Devices;

/// <summary>The UART at 115200 baud. Uplink bytes arrive at that rate, and are lost if the receive buffer is full.</summary>
internal sealed class SerialLine(Timeline timeline, Processor processor) : ISerialLink
{
    private const int ByteMicroseconds = 87;

    // What the boards ask of the serial library.
    private const int ReceiveBufferBytes = 1024;

    private readonly Queue<(long ArrivesMicroseconds, byte Value)> _onTheWire = new();
    private readonly Queue<byte> _received = new(ReceiveBufferBytes);
    private long _wireFreeMicroseconds;

    /// <summary>Gets every byte that the flight code sends.</summary>
    public Stream Downlink { get; set; } = Stream.Null;

    /// <summary>Starts to send bytes to the flight code.</summary>
    public void Uplink(ReadOnlySpan<byte> bytes)
    {
        _wireFreeMicroseconds = Math.Max(_wireFreeMicroseconds, timeline.Microseconds);
        foreach (byte value in bytes)
        {
            _wireFreeMicroseconds += ByteMicroseconds;
            _onTheWire.Enqueue((_wireFreeMicroseconds, value));
        }
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        processor.LibraryCall();
        while (_onTheWire.TryPeek(out var next) && next.ArrivesMicroseconds <= timeline.Microseconds)
        {
            _onTheWire.Dequeue();
            if (_received.Count < ReceiveBufferBytes)
            {
                _received.Enqueue(next.Value);
            }
        }

        int copied = Math.Min(count, _received.Count);
        for (int i = 0; i < copied; i++)
        {
            buffer[offset + i] = _received.Dequeue();
        }

        return copied;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        processor.LibraryCall();
        Downlink.Write(buffer, offset, processor.Halted ? 0 : count);
    }

    /// <summary>A reset loses what had arrived.</summary>
    public void Reset() => _received.Clear();
}
