using System.Text.Json.Nodes;
using Adcs.Evidence.Studies;
using MathNet.Numerics.Statistics;

namespace Adcs.Evidence;

internal sealed class PassiveSection : ISection
{
    private const string Fitted = "--set magnet.rod_effectiveness=0.138";

    // Long enough for the slowest seeds to end their tumble with the fitted rods.
    private const string Longer = "--set run.duration_s=5184000 --set run.firmware_from_s=5184000";

    public string Name => "passive";

    public string Title => "Passive satellites";

    public int Order => 70;

    public string Method =>
        "A campaign's figure is the median, with the best and worst run in brackets; angles and periods are those of the last day. "
        + "TNS-0 is flown with the paper's rods, and again for 60 days with their effectiveness fitted to the flight's 36 days. "
        + "Most of its runs miss the flight's final angles for the same reason: the long body ends in a steady cone about the field, "
        + "in which rods across the magnet see an almost constant field and stop damping. The paper's rod lengths and layout, and Munin's "
        + "inertia, rod section and release rate, are assumed; the scenario files say how.";

    public IEnumerable<Row> Measure(Workshop workshop)
    {
        JsonNode Run(string line) => Workshop.Adcs([.. line.Split(' '), "--out", workshop.Scratch("passive")]);
        var design = Workshop.Adcs("design", "tns0");
        Row Designed(string figure, string reference, string measured) => new($"TNS-0: {figure}", reference, measured, Verdict.Compared, "adcs design tns0");
        double Value(string key) => (double)design[key]!;
        yield return Designed("η", "710 (TNS-0 paper)", $"{Value("eta"):0} with the paper's field and orbit rate, {Value("eta_model"):0} with the model's");
        yield return Designed("resonances around η", "between two (TNS-0 paper)", $"{Value("eta_resonance_below"):0} and {Value("eta_resonance_above"):0}");
        yield return Designed("rod loss in a cycle of 40 A/m", "1.9 µJ (TNS-0 paper)", $"{Value("rod_loss_j") * 1e6:0.00} µJ");
        yield return Designed("free period over the equator", "both 4 and 9 minutes (TNS-0 paper)", $"{Value("libration_period_s") / 60:0.0} minutes");

        double cpuS = ProcessorTime.Of(() => Run($"sim tns0 {Fitted}")).Seconds;
        yield return new("TNS-0: CPU time for 46 days, two orbits with the logger", "40 days in under 60 s", $"{cpuS:0} s", cpuS < 60, $"adcs sim tns0 {Fitted}");

        foreach (var (rods, line) in new[] { ("paper's rods", "sim tns0 --runs 50"), ("fitted rods", $"sim tns0 --runs 50 {Fitted} {Longer}") })
        {
            var runs = Run(line);
            Row Flown(string key, string reference, Verdict verdict = Verdict.Compared) => new($"TNS-0, {rods}: `{key}`", reference, Spread(runs, key), verdict, $"adcs {line}");
            Verdict Within(string key, double most) => Workshop.Sorted(runs, key)[25] <= most ? Verdict.Met : Verdict.Missed;
            yield return Flown("damping_days", "36 in flight", line.Contains(Fitted, StringComparison.Ordinal) ? Verdict.Fitted : Verdict.Compared);
            yield return Flown("field_angle_max_deg", "12 in flight", Within("field_angle_max_deg", 12));
            yield return Flown("field_angle_mean_deg", "about 5 in flight", Within("field_angle_mean_deg", 6));
            yield return Flown("libration_period_s", "about 240, later about 540, in flight");
            yield return new($"TNS-0, {rods}: runs that end within 12°", "the flight did", $"{Workshop.Sorted(runs, "field_angle_max_deg").Count(angle => angle <= 12)} of 50", Verdict.Compared, $"adcs {line}");
        }

        const string munin = "sim munin --runs 50";
        var flown = Run(munin);
        foreach (var (key, most) in new[] { ("settling_days", 21), ("field_angle_max_deg", 15) })
        {
            yield return new($"Munin: `{key}`", $"all ≤ {most}", Spread(flown, key), Workshop.Sorted(flown, key)[^1] <= most, $"adcs {munin}");
        }

        foreach (string key in new[] { "damping_days", "field_angle_mean_deg", "libration_period_s" })
        {
            yield return new($"Munin: `{key}`", "", Spread(flown, key), Verdict.Compared, $"adcs {munin}");
        }
    }

    private static string Spread(JsonNode campaign, string key)
    {
        static string Text(double value) => double.IsFinite(value) ? $"{value:0.0}" : "not reached";
        double[] values = Workshop.Sorted(campaign, key);
        return $"{Text(values.Median())} ({Text(values[0])} to {Text(values[^1])})";
    }
}
