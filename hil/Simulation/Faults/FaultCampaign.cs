using System.Runtime.ExceptionServices;
using Adcs.Ground.Input;
using Adcs.Ground.Maths;
using Adcs.Ground.Reports;
using Adcs.Simulation.Files;
using Adcs.Simulation.Scenarios;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Faults;

/// <summary>Writes each case as a scenario file, flies it and reports what came of it.</summary>
internal static class FaultCampaign
{
    public const string ReportName = "report.html";

    private const int MostEventsShown = 40;

    /// <summary>Flies the cases of these names, or all if there is none. A spacecraft without panels has no case of a dead one.</summary>
    public static FaultOutcome[] Fly(IReadOnlyCollection<string> names, string? spacecraftPath, long seed, string folder, int threads, Action<double>? progress = null)
    {
        var spacecraft = spacecraftPath is null ? null : Scenario.Load(spacecraftPath);
        var parameters = spacecraft?.Parameters ?? new ParameterSet();
        if (parameters.Vector(Parameter.CoilsMoment) == Vector3d.Zero)
        {
            throw new InputException(spacecraftPath!, "the campaign needs a spacecraft with coils. Give a passive one its own [[fault]] tables, and use `adcs sim`");
        }

        bool hasPanels = parameters.GetInt(Parameter.PanelsFitted) != 0;
        var cases = Select(FaultCase.For(parameters).FindAll(test => hasPanels || !test.Event.Contains("panel", StringComparison.Ordinal)), names);
        string[] paths = [.. cases.Select(test => Path.Combine(folder, $"{test.Name}.toml"))];
        OutputFile.ProtectInputs([.. paths, Path.Combine(folder, ReportName)], [.. spacecraft?.InputFiles ?? []]);
        var scenarios = cases.Zip(paths, (test, path) =>
        {
            OutputFile.WriteText(path, test.ToToml());
            return ScenarioLoader.Load(path, spacecraftPath, []);
        }).ToList();

        var outcomes = new FaultOutcome[cases.Count];
        int done = 0;
        try
        {
            Parallel.For(0, cases.Count, new() { MaxDegreeOfParallelism = threads }, i =>
            {
                outcomes[i] = new(cases[i], scenarios[i], seed);
                progress?.Invoke((double)Interlocked.Increment(ref done) / cases.Count);
            });
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        return outcomes;
    }

    public static HtmlReport Report(IReadOnlyList<FaultOutcome> outcomes, long seed)
    {
        int passed = outcomes.Count(outcome => outcome.Passed);
        var report = new HtmlReport("Fault campaign")
            .Banner($"{passed} of {outcomes.Count} cases met, with seed {seed}.", passed == outcomes.Count)
            .Paragraph("Detection runs from the start of a fault until its event reached the ground. Recovery runs from the end of its cause until the last change of "
                + "mode or fault did. The longest coil pulse and the rates are the simulator's truth. Each case is a scenario file beside this report, which adcs sim flies in full detail.")
            .Table(FaultOutcome.Headings, outcomes.Select(outcome => (Cell[])[.. outcome.Cells[..^1].Select(text => (Cell)text), new(outcome.Cells[^1], outcome.Passed)]));
        foreach (var outcome in outcomes)
        {
            var events = outcome.Events.Where(heard => heard.TimeS >= outcome.BeganS).Take(MostEventsShown);
            report.Heading(outcome.Case.Name)
                .Banner(outcome.Passed ? $"Met: {outcome.Ending}." : $"Missed: {string.Join("; ", outcome.Failures)}.", outcome.Passed)
                .Chart(new Chart("True rate", "time, s", "deg/s") { Height = 200 }.Line("rate", outcome.Rates), $"The fault began at {outcome.BeganS:0.0} s.")
                .Code(string.Join('\n', events.Select(heard => $"{heard.TimeS,9:0.0} s  {heard.Text}")));
        }

        return report;
    }

    private static List<FaultCase> Select(List<FaultCase> cases, IReadOnlyCollection<string> names)
    {
        string[] known = [.. cases.Select(test => test.Name)];
        return names.Except(known).FirstOrDefault() is { } unknown
            ? throw new InputException($"There is no case {Excerpt.Of(unknown)}.{Spelling.Suggest(unknown, known)} The cases for this spacecraft are {string.Join(", ", known)}.")
            : cases.FindAll(test => names.Count == 0 || names.Contains(test.Name));
    }
}
