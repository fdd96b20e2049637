using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Adcs.Simulation.Figures;
using Adcs.Simulation.Files;
using Adcs.Tables;

namespace Adcs.Simulation.Scenarios;

/// <summary>Writes the text of a new spacecraft file from the key tables, so that it lists every key there is.</summary>
internal static class SpacecraftTemplate
{
    private const int Width = 118;

    // What nearly every team must change is written out. The rest is commented out, and so follows later releases' defaults.
    private static readonly string[] Active =
    [
        "body.inertia_kg_m2", "coils.moment_a_m2", "coils.power_w", "magnetometer.chip", "magnetometer.mounting", "panels.fitted", "mode.goal",
        "structure.size_m", "orbit.altitude_km", "orbit.inclination_deg", "initial.rate_deg_s", "run.duration_s",
    ];

    public static string Spacecraft()
    {
        var text = new StringBuilder();
        Comment(text, "A FlightAdcs spacecraft. `adcs sim` flies this file, `adcs design` sizes it, and `adcs image` makes it the firmware's defaults. "
            + "The values are ESTCube-1's: replace them with yours. A key ends in its unit, and one that is commented out shows its default.");
        text.Append(CultureInfo.InvariantCulture, $"{FileKeys.Format.Key} = {FileKeys.CurrentFormat}\n{FileKeys.Title.Key} = \"My satellite\"\n");

        Part(text, "What the flight code knows");
        var known = ParameterTable.All.Where(row => KeyTable.SectionOf(row.Key) != "elements");
        Sections(text, known.Select(row => new Line(row.Key, row.Kind == ParameterKind.Key ? NewKey() : row.ToToml(row.Default), row.Description + Choices(row.Choices), row.Kind == ParameterKind.Key)));

        Part(text, "What only the simulator knows");
        Sections(text, KeyTable.Single.Where(key => key.Key.Contains('.')).Select(LineOf));
        text.Append("\n[requirements]\n");
        Comment(text, "A bound on a figure's median, on 95 % of the runs (p95) or on all of them. `adcs sim` exits with 1 if one is missed. "
            + $"The figures are {string.Join(", ", Figure.All.Select(figure => figure.Name))}.");
        text.Append("# detumble_s.median_at_most = 3000\n# detumble_s.all_at_most = 6000\n");

        Part(text, "Tables that may be repeated");
        Sections(text, KeyTable.Repeated.Select(LineOf), "# [[{0}]]");
        return text.ToString();
    }

    /// <summary>A built-in scenario's text, with a command key of its own.</summary>
    public static string Scenario(string builtInText)
    {
        string key = $"[link]\nkey = {NewKey()}  # the secret that signs commands\n";
        return builtInText.Contains("\n[link]\n", StringComparison.Ordinal) ? builtInText.Replace("\n[link]\n", $"\n{key}", StringComparison.Ordinal) : $"{builtInText}\n{key}";
    }

    private static string NewKey() => $"\"{RandomNumberGenerator.GetHexString(32, lowercase: true)}\"";

    private static string Choices(string[] choices) => choices.Length == 0 ? "" : $" One of: {string.Join(", ", choices)}.";

    private static Line LineOf(Setting key) => new(key.Key, key.Default ?? $"({key.Allowed})", key.Description + Choices(key.Choices), false);

    private static void Part(StringBuilder text, string title) => text.Append(CultureInfo.InvariantCulture, $"\n# ==== {title} ====\n");

    private static void Sections(StringBuilder text, IEnumerable<Line> lines, string heading = "[{0}]")
    {
        foreach (var section in lines.GroupBy(line => KeyTable.SectionOf(line.Key)))
        {
            text.Append('\n').Append(heading.Replace("{0}", section.Key, StringComparison.Ordinal));
            foreach (var line in section)
            {
                Comment(text.Append('\n'), line.Description);
                text.Append(line.Always || Active.Contains(line.Key) ? "" : "# ").Append(CultureInfo.InvariantCulture, $"{line.Key[(section.Key.Length + 1)..]} = {line.Value}\n");
            }
        }
    }

    private static void Comment(StringBuilder text, string prose)
    {
        string line = "#";
        foreach (string word in prose.Split(' '))
        {
            if (line.Length + word.Length >= Width)
            {
                text.Append(line).Append('\n');
                line = "#";
            }

            line += " " + word;
        }

        text.Append(line).Append('\n');
    }

    private sealed record Line(string Key, string Value, string Description, bool Always);
}
