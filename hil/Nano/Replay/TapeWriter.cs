using System.Text;
using Adcs.Ground.Link;
using Adcs.Tables;
using FlightAdcs.Benchmark.Jobs;
using FlightAdcs.Benchmark.Playback;

namespace Adcs.Nano.Replay;

/// <summary>Writes the inputs of recorded flights as FlightAdcs.Benchmark reads them. A tape holds none of the outputs.</summary>
internal sealed class TapeWriter
{
    private readonly List<byte> _tape = [];

    public static byte[] Write(Job job, int repeats, IReadOnlyCollection<Recording> flights)
    {
        var writer = new TapeWriter();
        writer.Numbers((int)job, repeats, flights.Count);
        foreach (var flight in flights)
        {
            writer.Flight(flight);
        }

        return [.. writer._tape, .. new byte[Tape.PieceBytes]];
    }

    private static (List<long> Times, List<long> Numbers, List<byte> Bytes) InputsOf(Step step)
    {
        (List<long> Times, List<long> Numbers, List<byte> Bytes) inputs = ([], [], []);
        foreach (var entry in step.Entries())
        {
            switch (entry.Call)
            {
                case PortCall.Clock:
                    inputs.Times.Add(entry.Number);
                    break;
                case PortCall.Panel or PortCall.BusStatus or PortCall.StoreStatus:
                    inputs.Numbers.Add(entry.Number);
                    break;
                case PortCall.Uplink or PortCall.StoreRead:
                    inputs.Numbers.Add(entry.Data.Length);
                    inputs.Bytes.AddRange(entry.Data.Span);
                    break;
                case PortCall.BusReply:
                    inputs.Bytes.AddRange(entry.Data.Span);
                    break;
            }
        }

        return inputs;
    }

    private void Flight(Recording flight)
    {
        Bytes(Encoding.ASCII.GetBytes(flight.Name));
        Numbers(ParameterTable.All.Sum(row => row.Count));
        foreach (var row in ParameterTable.All)
        {
            foreach (var (element, value) in flight.Defaults.ValuesOf(row).Index())
            {
                Numbers(row.Id, element, BitConverter.DoubleToInt64Bits(value));
            }
        }

        var steps = flight.Steps.Select(InputsOf).ToList();
        Numbers(steps.Count, flight.ClockResolutionMicroseconds, steps.Max(step => step.Times.Count), steps.Max(step => step.Numbers.Count), steps.Max(step => step.Bytes.Count));
        long lastTime = 0;
        foreach (var (step, (times, numbers, bytes)) in flight.Steps.Zip(steps))
        {
            Numbers((int)step.Kind, step.Upsets.Count);
            foreach (var upset in step.Upsets)
            {
                Bytes(Encoding.ASCII.GetBytes(upset.Path));
                Numbers(BitConverter.DoubleToInt64Bits(upset.Value));
            }

            Numbers(times.Count);
            foreach (long time in times)
            {
                Numbers(time - lastTime);
                lastTime = time;
            }

            Numbers([numbers.Count, .. numbers]);
            Bytes([.. bytes]);
        }
    }

    private void Bytes(byte[] bytes)
    {
        Numbers(bytes.Length);
        _tape.AddRange(bytes);
    }

    private void Numbers(params ReadOnlySpan<long> numbers)
    {
        foreach (long number in numbers)
        {
            ulong zigzag = (ulong)(number << 1 ^ number >> 63);
            for (; zigzag >= 0x80; zigzag >>= 7)
            {
                _tape.Add((byte)(zigzag | 0x80));
            }

            _tape.Add((byte)zigzag);
        }
    }
}
