using FlightAdcs.Benchmark.Playback;

namespace Adcs.Nano.Replay;

/// <summary>
/// Holds the interpreter's port calls against the desktop's. A coil duty may differ by one step of 0.0001.
/// Everything else, every byte of every frame included, must be the same and in the same order.
/// </summary>
internal sealed class Comparison
{
    public int Cycles { get; private set; }

    public int Duties { get; private set; }

    public long LargestDutyDifference { get; private set; }

    public long DownlinkBytes { get; private set; }

    /// <summary>The first difference in each flight that has one.</summary>
    public List<string> Differences { get; } = [];

    /// <param name="logs">One log for each step, flight after flight.</param>
    public static Comparison Of(IEnumerable<Recording> flights, IReadOnlyList<byte[]> logs)
    {
        var comparison = new Comparison();
        int first = 0;
        foreach (var flight in flights)
        {
            foreach (var (index, step) in flight.Steps.Index())
            {
                if ((first + index < logs.Count ? comparison.Add(step, logs[first + index]) : "the interpreter did not get this far") is { } difference)
                {
                    comparison.Differences.Add($"{flight.Name}, step {index} ({step.Mode}): {difference}");
                    break;
                }
            }

            first += flight.Steps.Count;
        }

        return comparison;
    }

    public override string ToString() =>
        $"{Cycles} cycles agree, with {Duties} coil commands within {LargestDutyDifference} steps and {DownlinkBytes} bytes of frames identical";

    private string? Add(Step step, byte[] log)
    {
        var expected = step.Entries();
        var actual = Entry.AllIn(log);
        foreach (var (desktop, interpreter) in expected.Zip(actual))
        {
            if (desktop.Call != interpreter.Call || desktop.Channel != interpreter.Channel || !Agree(desktop, interpreter))
            {
                return $"the desktop has {desktop}, and the interpreter {interpreter}";
            }
        }

        Cycles += step.Kind == StepKind.Boot ? 0 : 1;
        return expected.Count == actual.Count ? null : $"the desktop made {expected.Count} port calls, and the interpreter {actual.Count}";
    }

    private bool Agree(Entry desktop, Entry interpreter)
    {
        if (desktop.Call != PortCall.Duty)
        {
            DownlinkBytes += desktop.Call == PortCall.Downlink ? desktop.Data.Length : 0;
            return desktop.Data.Span.SequenceEqual(interpreter.Data.Span);
        }

        long difference = Math.Abs(desktop.Number - interpreter.Number);
        Duties += desktop.Number == 0 ? 0 : 1;
        LargestDutyDifference = Math.Max(LargestDutyDifference, difference);
        return difference <= 1;
    }
}
