using System.CommandLine;
using Adcs.Firmware;
using Adcs.Firmware.Building;
using Adcs.Firmware.Images;
using Adcs.Firmware.Tools;
using Adcs.Ground.Input;
using Adcs.Ground.Reports;
using Adcs.Nano.Replay;
using Adcs.Nano.Timing;
using Adcs.Tables.Nano;

namespace Adcs.Nano;

/// <summary>Exits with 0 if all is well, 1 if a check failed, and 2 on bad input or a missing toolchain.</summary>
internal static class Program
{
    private static int Main(string[] args)
    {
        var file = new Argument<FileInfo>("FILE") { Description = "C# with a class Probe, whose public methods without arguments are timed." }.AcceptExistingOnly();
        var board = new Option<string>("--board") { Description = "The board to build for.", Required = true };
        board.AcceptOnlyFromAmong([.. Board.All.Select(each => each.Name)]);
        var repeats = new Option<int>("--repeats") { Description = "How often each flight is timed, from 1 to 60.", DefaultValueFactory = _ => CycleTimer.UsualRepeats };
        var timed = new Option<bool>("--timed") { Description = "Use only the clock, which is quicker than counting instructions." };
        var folder = new Option<string>("--out") { Description = "The folder to write to.", DefaultValueFactory = _ => Path.Combine("out", "nano") };
        var root = new RootCommand("Check, test and measure this checkout's flight code on the real nanoFramework.")
        {
            Verb("check", "Compile against nanoFramework.CoreLibrary and check the IL. Needs only the .NET SDK.", _ => Check()),
            Verb("test", "Run FlightAdcs.Tests on nanoCLR, at double and at board precision.", _ => Test()),
            Verb("replay", "Fly simulated flights again on nanoCLR, and compare every port call.", _ => Replay()),
            Verb("benchmark", "Measure the budgets of time and memory.", parsed => Benchmark(parsed.GetValue(timed), parsed.GetValue(repeats)), timed, repeats),
            Verb("benchmark-image", "Build the benchmark as an image for a board.", parsed => Flashable(parsed.GetRequiredValue(board), parsed.GetRequiredValue(folder)), board, folder),
            Verb("pack", "Pack the algorithms and the drivers as nanoFramework libraries.", parsed => Pack(parsed.GetRequiredValue(folder)), folder),
            Verb("time", "Time a piece of flight code in loop units.", parsed => Time(parsed.GetRequiredValue(file)), file),
        };
        try
        {
            var parsed = root.Parse(args);
            int status = parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
            return parsed.Errors.Count > 0 ? 2 : status;
        }
        catch (Exception error) when (error is FirmwareException or InputException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine(error.Message);
            return error is FirmwareException ? 1 : 2;
        }
    }

    private static Command Verb(string name, string description, Func<ParseResult, bool> run, params Symbol[] symbols)
    {
        var command = new Command(name, description);
        symbols.OfType<Argument>().ToList().ForEach(command.Add);
        symbols.OfType<Option>().ToList().ForEach(command.Add);
        command.SetAction(parsed => run(parsed) ? 0 : 1);
        return command;
    }

    private static NanoBuilder BuilderFor(NanoProject project, params Precision[] emulators) => new(Checkout.Root, Toolchain.Configured.Require(project, emulators));

    private static bool Check()
    {
        using var check = new CoreLibraryCheck();
        Console.WriteLine($"Fit for the interpreter: {string.Join(", ", check.Run())}.");
        return true;
    }

    private static bool Test()
    {
        using var builder = BuilderFor(NanoProject.Tests, Emulator.BothPrecisions);
        bool passed = true;
        foreach (var precision in Emulator.BothPrecisions)
        {
            var run = LauncherRun.Of(builder, precision);
            Console.WriteLine($"nanoCLR, {Toolchain.NameOf(precision)} precision: {run.Passed} passed of the desktop's {run.OnDesktop}.");
            run.Problems.ToList().ForEach(problem => Console.WriteLine($"  {problem}"));
            passed &= run.Problems.Count == 0;
        }

        return passed;
    }

    private static bool Replay()
    {
        using var builder = BuilderFor(NanoProject.Benchmark, Emulator.BothPrecisions);
        bool passed = true;
        foreach (var precision in Emulator.BothPrecisions)
        {
            var flights = Recorder.RecordAll(precision);
            var comparison = Replayer.Run(builder, flights, precision);
            List<string> problems = [.. comparison.Differences, .. Coverage.Gaps(flights).Select(gap => $"No flight reaches {gap}.")];
            Console.WriteLine($"nanoCLR, {Toolchain.NameOf(precision)} precision: {comparison}.");
            problems.ForEach(problem => Console.WriteLine($"  {problem}"));
            passed &= problems.Count == 0;
        }

        return passed;
    }

    private static bool Benchmark(bool timedOnly, int repeats)
    {
        using var builder = BuilderFor(NanoProject.Benchmark, Precision.Board);
        builder.Toolchain.Require(NanoProject.Esp32);
        var flights = BenchmarkFlights.Record();
        var costs = CycleTimer.Measure(builder, flights, Math.Clamp(repeats, 1, 60));
        Console.WriteLine($"By the clock. {costs}");
        if (!timedOnly && InstructionCounter.Valgrind is not null)
        {
            Console.Error.WriteLine("Counting instructions, which takes a few minutes.");
            costs = InstructionCounter.Measure(builder, flights);
            Console.WriteLine($"By counting. {costs}");
        }
        else if (!timedOnly)
        {
            Console.Error.WriteLine("warning: without valgrind the budgets are judged by the clock, which on a PC reads high.");
        }

        List<Budget> budgets = [.. Budgets.OfTime(costs), .. Budgets.OfMemory(builder, flights)];
        budgets.ForEach(Console.WriteLine);
        return budgets.All(budget => budget.Met);
    }

    private static bool Flashable(string name, string folder)
    {
        var board = Board.Named(name);
        using var builder = BuilderFor(NanoProject.Benchmark);
        var (image, flights) = BenchmarkImage.Build(builder, board, BenchmarkFlights.Record());
        string path = Path.Combine(folder, $"{name}-benchmark.bin");
        using var file = OutputFile.Create(path);
        file.Write(image);
        Console.WriteLine($"Wrote {path} ({image.Length} bytes), with the flights {string.Join(", ", flights.Select(flight => flight.Name))}. Flash it with:");
        Console.WriteLine($"  {board.DeployCommand(path)}");
        return true;
    }

    private static bool Pack(string folder)
    {
        using var builder = BuilderFor(NanoProject.Devices);
        builder.Toolchain.Require(NanoProject.Algorithms);
        foreach (var (project, description) in LibraryPackages.All)
        {
            Console.WriteLine($"Wrote {LibraryPackages.Pack(builder, project, description, folder)}");
        }

        return true;
    }

    private static bool Time(FileInfo file)
    {
        using var builder = BuilderFor(NanoProject.Application, Precision.Board);
        foreach (var (name, loopUnits) in Probe.Measure(builder, file.FullName))
        {
            Console.WriteLine($"{name,-32} {loopUnits,8:F1} LU");
        }

        return true;
    }
}
