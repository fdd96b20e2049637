using System.Buffers.Binary;
using FlightAdcs.Benchmark.Playback;
using FlightAdcs.Cycle;
using FlightAdcs.Modes;

namespace Adcs.Nano.Replay;

/// <summary>One entry of a <see cref="PortLog"/>.</summary>
internal readonly record struct Entry(PortCall Call, int Channel, ReadOnlyMemory<byte> Data)
{
    private bool IsNumber => Call is not (PortCall.BusReply or PortCall.BusWrite or PortCall.Uplink or PortCall.Downlink or PortCall.StoreRead or PortCall.StoreWrite);

    public long Number => BinaryPrimitives.ReadInt64LittleEndian(Data.Span);

    public static List<Entry> AllIn(byte[] log)
    {
        var entries = new List<Entry>();
        for (int at = 0; at < log.Length; at += PortLog.HeaderBytes + entries[^1].Data.Length)
        {
            entries.Add(new((PortCall)log[at], log[at + 1], log.AsMemory(at + PortLog.HeaderBytes, log[at + 2] | log[at + 3] << 8)));
        }

        return entries;
    }

    public override string ToString() => $"{Call}[{Channel}] {(IsNumber ? Number : Convert.ToHexString(Data.Span))}";
}

/// <summary>A boot or a cycle of a simulated flight: its port calls, and the application's state after it.</summary>
internal sealed record Step(StepKind Kind, byte[] Log, Mode Mode, ControlLaw Law, int Faults, int PeriodMicroseconds)
{
    /// <summary>What faults wrote into the application before this cycle.</summary>
    public IReadOnlyList<Upset> Upsets { get; init; } = [];

    public List<Entry> Entries() => Entry.AllIn(Log);

    public IEnumerable<Work> Work() => Entries().Where(entry => entry.Call == PortCall.Work).Select(entry => (Work)entry.Number);
}
