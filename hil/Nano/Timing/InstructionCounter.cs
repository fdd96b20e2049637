using System.Globalization;
using Adcs.Firmware;
using Adcs.Firmware.Building;
using Adcs.Firmware.Tools;
using Adcs.Nano.Replay;
using FlightAdcs.Benchmark.Jobs;
using FlightAdcs.Benchmark.Playback;
using FlightAdcs.Cycle;

namespace Adcs.Nano.Timing;

/// <summary>
/// Measures loop units as machine instructions, under Valgrind. The count hardly changes on a busy machine, and is free of
/// the branch prediction that lets a PC run an empty loop nearly twice as fast, per instruction, as it runs a cycle.
/// </summary>
internal static class InstructionCounter
{
    /// <summary>Every mark costs Valgrind a millisecond, so each piece of work is marked off this often in a flight, not always.</summary>
    private const int SamplesOfWork = 25;

    private const int YardstickMarks = 4 * CountingJob.Rounds;

    public static string? Valgrind { get; } = Tool.OnPath("valgrind");

    public static CycleCosts Measure(NanoBuilder builder, List<Recording> flights)
    {
        flights = [.. flights.Select(Itemised)];
        var spans = Count(builder, flights);
        var rounds = Enumerable.Range(0, YardstickMarks).Select(_ => spans.Dequeue()).Chunk(4).ToList();
        double mark = rounds.Min(round => round[1]);
        double loopUnit = (rounds.Min(round => round[2]) - mark) / CountingJob.Turns;
        double Next() => (spans.Dequeue() - mark) / loopUnit;

        var pieces = new List<(Work? Work, double Cost)>();
        var costs = new List<FlightCosts>();
        foreach (var flight in flights)
        {
            var cycles = new List<(int Step, double Cost)>();
            foreach (var (index, _) in flight.Steps.Index().Where(entry => entry.Item.Kind >= StepKind.CountedCycle))
            {
                // What lies between two cycles is the decoding of the tape.
                spans.Dequeue();
                cycles.Add((index, Next()));
            }

            foreach (var step in flight.Steps.Where(step => step.Kind == StepKind.ItemisedCycle))
            {
                spans.Dequeue();
                pieces.AddRange(step.Work().Select(work => ((Work?)work, Next())));
                pieces.Add((null, Next()));
            }

            var worst = cycles.MaxBy(cycle => cycle.Cost);
            costs.Add(new(flight, Whole(cycles.Average(cycle => cycle.Cost)), Whole(worst.Cost), worst.Step));
        }

        var means = pieces.ToLookup(piece => piece.Work, piece => piece.Cost);
        return new(
            costs,
            means.Where(kind => kind.Key is not null).ToDictionary(kind => kind.Key!.Value, kind => Whole(kind.Average())),
            Whole(means[null].Average()),
            Whole((rounds.Min(round => round[3]) - mark) / loopUnit),
            $"{loopUnit:F0} machine instructions");
    }

    private static long Whole(double loopUnits) => (long)Math.Round(loopUnits);

    private static Recording Itemised(Recording flight)
    {
        var chosen = flight.Steps.Index()
            .Where(entry => entry.Item.Kind == StepKind.CountedCycle)
            .SelectMany(entry => entry.Item.Work().Select(work => (work, entry.Index)))
            .GroupBy(entry => entry.work, entry => entry.Index)
            .Select(steps => steps.ToArray())
            .SelectMany(steps => new Random(1).GetItems(steps, SamplesOfWork))
            .ToHashSet();
        return flight with { Steps = [.. flight.Steps.Select((step, index) => chosen.Contains(index) ? step with { Kind = StepKind.ItemisedCycle } : step)] };
    }

    /// <summary>The instructions before each mark, since the one before it.</summary>
    private static Queue<double> Count(NanoBuilder builder, List<Recording> flights)
    {
        const string Total = "summary: ";
        string profile = Path.Combine(builder.NewFolder(), "callgrind.out");

        // The scheduler is left out: it runs every 20 ms of real time, so its share would follow the load of this machine.
        var valgrind = new Tool(
            Valgrind ?? throw new FirmwareException("Counting instructions needs valgrind."),
            "--tool=callgrind", "--quiet", "--combine-dumps=yes", "--dump-line=no", "--toggle-collect=CLR_RT_Thread::Execute()",
            "--dump-before=HAL_Time_CurrentDateTime", $"--callgrind-out-file={profile}",
            builder.Emulator(Precision.Board).Program);
        CycleCosts.Followed(Emulator.RunToEnd(valgrind, TapeProgram.Build(builder, Job.Counting, flights)));
        var spans = File.ReadLines(profile).Where(line => line.StartsWith(Total, StringComparison.Ordinal))
            .Select(line => double.Parse(line.AsSpan(Total.Length), CultureInfo.InvariantCulture))
            .ToList();
        File.Delete(profile);

        // The last span ends with the program.
        int marks = YardstickMarks + flights.SelectMany(flight => flight.Steps).Sum(step => step.Kind switch
        {
            StepKind.CountedCycle => 2,
            StepKind.ItemisedCycle => 4 + step.Work().Count(),
            _ => 0,
        });
        return spans.Count == marks + 1 ? new(spans) : throw new FirmwareException($"Valgrind saw {spans.Count - 1} readings of the clock where {marks} were made. nanoCLR must keep its symbols.");
    }
}
