using Adcs.Firmware.Building;
using Adcs.Firmware.Tools;
using Adcs.Tables.Nano;
using Mono.Cecil;

namespace Adcs.Nano;

/// <summary>The outcome of nanoFramework's test launcher, held against the tests that the desktop has.</summary>
internal sealed record LauncherRun(int Passed, int OnDesktop, IReadOnlyList<string> Problems)
{
    /// <summary>Runs FlightAdcs.Tests on nanoCLR.</summary>
    public static LauncherRun Of(NanoBuilder builder, Precision precision) =>
        Judge(Emulator.Run(builder.Emulator(precision), builder.Build(NanoProject.Tests)), TestsIn(Checkout.DesktopTests));

    /// <summary>The launcher prints no end marker, so a run is whole only if it reports every expected test by name.</summary>
    public static LauncherRun Judge(IEnumerable<string> lines, IReadOnlyCollection<string> expected)
    {
        // "Test passed,Namespace.Class.Method.0,ticks", or "Test failed" or "Test skipped" with a message.
        var results = lines.Where(line => line.StartsWith("Test ", StringComparison.Ordinal))
            .Select(line => line.Split(',', 3))
            .Where(cells => cells.Length == 3)
            .Select(cells => (Verdict: cells[0][5..], Name: Path.GetFileNameWithoutExtension(cells[1]), Message: cells[2]))
            .ToList();
        var problems = results.Where(result => result.Verdict != "passed").Select(result => $"{result.Name} {result.Verdict}: {result.Message}").ToList();
        var absent = expected.Except(results.Select(result => result.Name)).ToList();
        if (results.Count == 0)
        {
            problems.Add("No test ran.");
        }
        else if (absent.Count > 0)
        {
            problems.Add($"The run ended early or missed tests: {absent.Count} did not report, among them {absent[0]}. The last to report was {results[^1].Name}.");
        }
        else if (results.Count != expected.Count)
        {
            problems.Add($"nanoCLR ran {results.Count} tests, and the desktop has {expected.Count}.");
        }

        return new(results.Count(result => result.Verdict == "passed"), expected.Count, problems);
    }

    private static List<string> TestsIn(string assembly)
    {
        using var module = ModuleDefinition.ReadModule(assembly);
        return [.. module.Types.SelectMany(type => type.Methods)
            .Where(method => method.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "TestMethodAttribute"))
            .Select(method => $"{method.DeclaringType.FullName}.{method.Name}")];
    }
}
