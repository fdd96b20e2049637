using FlightAdcs.Drivers.Ports;

namespace Adcs.Simulation.Devices;

/// <summary>Slots that survive a reboot.</summary>
internal sealed class FlashStore(Timeline timeline, Processor processor) : IStore
{
    // Estimates for a slot of about 1 KB in an FRAM on a 400 kHz bus, library calls included.
    private const int ReadMicroseconds = 3_000;
    private const int WriteMicroseconds = 40_000;
    private const int TornBytes = 16;

    public Dictionary<int, byte[]> Slots { get; } = [];

    /// <summary>Every write breaks off.</summary>
    public bool Failing { get; set; }

    public int Read(int slot, byte[] buffer)
    {
        timeline.Advance(ReadMicroseconds);
        byte[] data = Slots.GetValueOrDefault(slot, []);
        int count = Math.Min(data.Length, buffer.Length);
        Array.Copy(data, buffer, count);
        return count;
    }

    public bool Write(int slot, byte[] data)
    {
        if (processor.Halted)
        {
            return false;
        }

        timeline.Advance(WriteMicroseconds);
        bool whole = !Failing && !processor.Halted;
        Slots[slot] = whole ? [.. data] : data[..Math.Min(data.Length, TornBytes)];
        return whole;
    }
}
