using System.CommandLine;

namespace Adcs.Cli;

/// <summary>Options that several commands have, so that they read alike in each one's help.</summary>
internal static class SharedOptions
{
    public static Option<long> Seed(string description) => new("--seed") { Description = description, HelpName = "N", DefaultValueFactory = _ => 1 };

    public static Option<string> OutFolder(string name) => new("--out") { Description = $"The output folder. The default is out/{name}.", HelpName = "DIR" };
}
