using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace Adcs.Evidence;

/// <summary>
/// Measures the named sections, or all, and prints them. With <c>--write</c> it also replaces them in
/// <c>docs/results.md</c>; a section that cannot be measured here keeps its figures.
/// </summary>
internal static class Program
{
    private const string Heading = """
        # Results

        Every figure here is measured by `dotnet run --project hil/Evidence -c Release -- --write`, which rewrites this page. Name sections after `--` to measure only those. Nothing here has run on a board.

        **Missed** marks a target that is not reached, and *fitted* a figure that a parameter was chosen to give. Commands that name `../shared/data` need the public reference files listed in [CREDITS.md](../CREDITS.md).

        """;

    private static int Main(string[] args)
    {
        var sections = typeof(Program).Assembly.GetTypes()
            .Where(type => type.IsClass && !type.IsAbstract && type.IsAssignableTo(typeof(ISection)))
            .Select(type => (ISection)Activator.CreateInstance(type)!)
            .OrderBy(section => section.Order).ThenBy(section => section.Name, StringComparer.Ordinal).ToList();
        var names = args.Where(arg => arg != "--write").ToList();
        if (names.Except(sections.Select(section => section.Name)).Any() || !Directory.Exists("FlightAdcs.Algorithms"))
        {
            Console.Error.WriteLine($"Run from the root of the checkout, with --write or any of: {string.Join(", ", sections.Select(section => section.Name))}.");
            return 2;
        }

        using var workshop = new Workshop(Directory.GetCurrentDirectory());
        foreach (var section in sections.Where(section => names.Count == 0 || names.Contains(section.Name)))
        {
            try
            {
                string text = Render(section, section.Measure(workshop));
                Console.WriteLine(text);
                if (args.Contains("--write"))
                {
                    Replace(sections, section, text);
                }
            }
            catch (UnavailableException missing)
            {
                Console.Error.WriteLine($"{section.Name}: skipped, {missing.Message}");
            }
        }

        return 0;
    }

    private static string Render(ISection section, IEnumerable<Row> rows)
    {
        var text = new StringBuilder($"## {section.Title}\n\n{section.Method}\n\n| Figure | Target or published | Measured | | Command |\n|---|---|---|---|---|\n");
        foreach (var row in rows)
        {
            string verdict = row.Verdict switch { Verdict.Met => "met", Verdict.Missed => "**missed**", Verdict.Fitted => "*fitted*", _ => "" };
            string[] cells = [row.Figure, row.Reference, row.Measured, verdict, row.Command == "" ? "" : $"`{row.Command}`"];
            text.Append("| ").AppendJoin(" | ", cells.Select(cell => cell.Replace("|", "\\|"))).Append(" |\n");
        }

        string machine = $"{Environment.ProcessorCount} {RuntimeInformation.ProcessArchitecture} cores, {RuntimeInformation.FrameworkDescription}";
        return text + $"\nSection `{section.Name}`, on {machine}.\n";
    }

    private static void Replace(List<ISection> sections, ISection measured, string text)
    {
        const string Page = "docs/results.md";
        string[] old = File.Exists(Page) ? Regex.Split(File.ReadAllText(Page), "\n(?=## )") : [];
        var parts = sections.Select(section => section == measured ? text : old.FirstOrDefault(part => part.StartsWith($"## {section.Title}\n", StringComparison.Ordinal)));
        File.WriteAllText(Page, string.Join("\n", parts.OfType<string>().Prepend(Heading)));
    }
}
