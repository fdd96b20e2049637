using System.CommandLine;
using System.Text;
using Adcs.Ground.Input;

namespace Adcs.Cli;

/// <summary>One subcommand of <c>adcs</c>. Every implementation in this assembly is offered.</summary>
internal interface ISubcommand
{
    Command Build(Terminal terminal);
}

internal static class Program
{
    /// <summary>Runs one command line and gives its exit status.</summary>
    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Simulate, build, operate and analyse a FlightAdcs satellite.") { terminal.JsonOption };
        var commands = typeof(Program).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ISubcommand)))
            .Select(type => ((ISubcommand)Activator.CreateInstance(type)!).Build(terminal));
        foreach (var command in commands.OrderBy(command => command.Name, StringComparer.Ordinal))
        {
            root.Add(command);
        }

        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Malformed() is { } cause)
        {
            return Refuse(terminal, cause);
        }

        if (parsed.Errors.Count > 0)
        {
            return Refuse(terminal, string.Join(" ", parsed.Errors.Select(error => error.Message)) + " See --help.");
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return Refuse(terminal, error.Message);
        }
    }

    private static int Refuse(Terminal terminal, string cause)
    {
        terminal.Error.WriteLine($"adcs: {cause}");
        return ExitStatus.BadInput;
    }

    private static int Main(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        return Run(args, new Terminal(Console.OpenStandardInput(), Console.Out, Console.Error, !Console.IsErrorRedirected));
    }
}
