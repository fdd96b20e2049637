using FlightAdcs.Drivers.Ports;

namespace Adcs.Simulation.Devices;

/// <summary>Slots that survive a reboot.</summary>
internal sealed class FlashStore(Timeline timeline) : IStore
{
    // Estimates for a small littlefs file on an ESP32; a write erases a sector.
    private const int ReadMicroseconds = 3_000;
    private const int WriteMicroseconds = 40_000;

    public Dictionary<int, byte[]> Slots { get; } = [];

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
        timeline.Advance(WriteMicroseconds);
        Slots[slot] = [.. data];
        return true;
    }
}
