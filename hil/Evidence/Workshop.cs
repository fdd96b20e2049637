using System.Text.Json.Nodes;
using Adcs.Cli;

namespace Adcs.Evidence;

/// <summary>What a section measures with: the checkout, the reference data, a scratch folder and the command.</summary>
internal sealed class Workshop(string root) : IDisposable
{
    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("adcs-evidence-");

    public string Root => root;

    /// <summary>Runs <c>adcs ARGS --json</c>. A missed requirement is a result; refused input is an error.</summary>
    public static JsonNode Adcs(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int status = Cli.Program.Run([.. args, "--json"], new Terminal(Stream.Null, output, error, interactive: false));
        return status == ExitStatus.BadInput
            ? throw new InvalidOperationException($"adcs {string.Join(' ', args)}: {error}")
            : JsonNode.Parse(output.ToString())!;
    }

    /// <summary>One figure of every run of a campaign, rising. A run that never reached it counts as <paramref name="missing"/>.</summary>
    public static double[] Sorted(JsonNode campaign, string figure, double missing = double.PositiveInfinity) =>
        [.. campaign["runs"]!.AsArray().Select(run => (double?)run![figure] ?? missing).Order()];

    public string Scratch(string name) => Path.Combine(_scratch.FullName, name);

    /// <summary>The path of a file under <c>../shared/data</c>.</summary>
    public string Reference(string relative)
    {
        string path = Path.GetFullPath(Path.Combine(root, "..", "shared", "data", relative));
        return Path.Exists(path) ? path : throw new UnavailableException($"needs ../shared/data/{relative}");
    }

    public void Dispose() => _scratch.Delete(recursive: true);
}
