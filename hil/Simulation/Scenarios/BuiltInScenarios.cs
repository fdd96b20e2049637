namespace Adcs.Simulation.Scenarios;

/// <summary>The scenario files that are built into the program.</summary>
internal static class BuiltInScenarios
{
    private const string Ending = ".toml";

    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(BuiltInScenarios).Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(Ending, StringComparison.Ordinal))
            .Select(name => name[..^Ending.Length])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>The file's text, or null if there is none of that name.</summary>
    public static string? Text(string name)
    {
        if (!Names.Contains(name))
        {
            return null;
        }

        using var reader = new StreamReader(typeof(BuiltInScenarios).Assembly.GetManifestResourceStream(name + Ending)!);
        return reader.ReadToEnd();
    }
}
