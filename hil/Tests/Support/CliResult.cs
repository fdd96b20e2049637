using System.Text.Json.Nodes;
using Adcs.Cli;

namespace Adcs.Tests.Support;

/// <summary>What one <c>adcs</c> command line, run in this process, printed and returned.</summary>
internal sealed record CliResult(int Status, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out)!;

    public static CliResult Run(params string[] args) => Run(Stream.Null, args);

    public static CliResult Run(Stream input, params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int status = Program.Run(args, new Terminal(input, output, error, interactive: false));
        return new(status, output.ToString(), error.ToString());
    }
}
