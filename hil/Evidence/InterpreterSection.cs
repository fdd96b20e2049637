using Adcs.Firmware.Building;
using Adcs.Firmware.Tools;
using Adcs.Nano;
using Adcs.Nano.Replay;
using Adcs.Nano.Timing;
using Adcs.Tables.Nano;

namespace Adcs.Evidence;

internal sealed class InterpreterSection : ISection
{
    private const string Nano = "dotnet run --project hil/Nano -c Release --";

    public string Name => "interpreter";

    public string Title => "On the interpreter";

    public int Order => 80;

    public string Method =>
        "These ran on nanoCLR for Linux; [the emulator](emulator.md) gives the methods. A loop unit (LU) is one turn of an empty loop. "
        + "The budgets are judged in machine instructions. The rows marked \"by the clock\" time the same cycles, best of "
        + $"{CycleTimer.UsualRepeats} repeats; they read twice as high, probably because a PC predicts the branches of an empty loop and not those of a cycle. Only a board can tell which is nearer. "
        + "Both include the stand-ins for the ports, and neither the device libraries, which run only on a board. "
        + "The first two budgets are held by the mean cycle; one that sends a frame costs more. B-dot's has no room to spare. Its flight tumbles at 30 deg/s, and a faster tumble adds the aiming of the dipole.";

    public IEnumerable<Row> Measure(Workshop workshop)
    {
        var toolchain = Toolchain.Configured;
        if (InstructionCounter.Valgrind is null || NanoProject.All.Append(NanoProject.Benchmark).Any(project => toolchain.Lacks(project, Emulator.BothPrecisions) is not null))
        {
            throw new UnavailableException("needs valgrind and the whole toolchain of docs/emulator.md");
        }

        using var builder = new NanoBuilder(workshop.Root, toolchain);
        return [.. Emulator.BothPrecisions.SelectMany(precision => Parity(builder, precision)), .. Costs(builder)];
    }

    private static IEnumerable<Row> Parity(NanoBuilder builder, Precision precision)
    {
        string name = $"{Toolchain.NameOf(precision)} precision";
        var tests = LauncherRun.Of(builder, precision);
        yield return new($"Flight tests passed, {name}", $"the desktop's {tests.OnDesktop}", $"{tests.Passed}", tests.Problems.Count == 0, $"{Nano} test");

        var flights = Recorder.RecordAll(precision);
        var replay = Replayer.Run(builder, flights, precision);
        var gaps = Coverage.Gaps(flights);
        yield return new(
            $"Replay, {name}",
            $"{Coverage.LeastCycles} cycles, every mode and fault, within one PWM step",
            string.Join("; ", [replay.ToString(), .. replay.Differences, .. gaps.Select(gap => $"not reached: {gap}")]),
            replay.Differences.Count == 0 && gaps.Count == 0,
            $"{Nano} replay");
    }

    private static List<Row> Costs(NanoBuilder builder)
    {
        const string Command = $"{Nano} benchmark";
        static string Figure(Budget budget) => $"{budget.Measured} {budget.Unit}{(budget.Remark == "" ? "" : $" ({budget.Remark})")}";
        var flights = BenchmarkFlights.Record();
        var counted = InstructionCounter.Measure(builder, flights);
        var timed = CycleTimer.Measure(builder, flights, CycleTimer.UsualRepeats);
        return
        [
            .. Budgets.OfTime(counted).Concat(Budgets.OfMemory(builder, flights)).Select(budget => new Row(budget.Name, $"at most {budget.Limit} {budget.Unit}", Figure(budget), budget.Met, Command)),
            .. Budgets.OfTime(timed).Select(budget => new Row($"{budget.Name}, by the clock", $"at most {budget.Limit} {budget.Unit}", Figure(budget), budget.Met, Command)),
            new("One loop unit", "below 19 µs on an ESP32 (an estimate)", $"{counted.LoopUnit}, {timed.LoopUnit}", Verdict.Compared, Command),
            new("Each piece of work, in LU", "", string.Join(", ", counted.Work.OrderBy(piece => piece.Key).Select(piece => $"{piece.Key} {piece.Value}")), Verdict.Compared, Command),
        ];
    }
}
