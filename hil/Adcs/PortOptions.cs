using System.CommandLine;
using Adcs.Ground.Link;

namespace Adcs.Cli;

/// <summary>The options of a command that talks over a serial port.</summary>
internal sealed class PortOptions(string description)
{
    public Option<string> Port { get; } = new("--port") { Description = description, HelpName = "PORT" };

    public Option<int> Baud { get; } = new("--baud") { Description = "The port's speed.", HelpName = "N", DefaultValueFactory = _ => SerialCable.DefaultBaud };

    /// <summary>The port, opened, or null if none was named.</summary>
    public SerialCable? Open(ParseResult parsed) => parsed.GetValue(Port) is { } name ? new(name, parsed.GetValue(Baud)) : null;
}
