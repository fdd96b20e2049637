using System.CommandLine;
using Adcs.Firmware;
using Adcs.Firmware.Building;
using Adcs.Firmware.Tools;
using Adcs.Ground.Input;
using Adcs.Nano.Timing;
using Adcs.Tables.Nano;

namespace Adcs.Nano;

/// <summary>Exits with 0 if all is well, 1 if a check failed, and 2 on bad input or a missing toolchain.</summary>
internal static class Program
{
    private static int Main(string[] args)
    {
        var file = new Argument<FileInfo>("FILE") { Description = "C# with a class Probe, whose public methods without arguments are timed." }.AcceptExistingOnly();
        var root = new RootCommand("Check, test and measure this checkout's flight code on the real nanoFramework.")
        {
            Verb("check", "Compile against nanoFramework.CoreLibrary and check the IL. Needs only the .NET SDK.", _ => Check()),
            Verb("test", "Run FlightAdcs.Tests on nanoCLR, at double and at board precision.", _ => Test()),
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
