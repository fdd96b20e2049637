using System.ComponentModel;
using System.Diagnostics;

namespace Adcs.Firmware.Tools;

/// <summary>An outside program, with the arguments that always come first.</summary>
internal sealed record Tool(string Program, params string[] Leading)
{
    /// <summary>Far beyond the slowest step on a busy machine; it only ends a hang.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);

    /// <summary>The <c>dotnet</c> host that started this process, else the one on the path.</summary>
    public static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    /// <summary>Where a program is on the path, or null.</summary>
    public static string? OnPath(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    /// <summary>Runs it to the end and gives its exit status, and its standard output followed by its standard error.</summary>
    public (int Status, string Output) Run(IEnumerable<string> arguments, string? folder = null)
    {
        var (status, output, error) = Capture(arguments, folder);
        return (status, output + error);
    }

    /// <summary>The same, with the two streams apart.</summary>
    public (int Status, string Output, string Error) Capture(IEnumerable<string> arguments, string? folder = null)
    {
        var start = new ProcessStartInfo(Program, Leading.Concat(arguments))
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        try
        {
            using var process = Process.Start(start)!;
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(Patience))
            {
                process.Kill();
                throw new FirmwareException($"{Program} did not end within {Patience.TotalMinutes} minutes.");
            }

            return (process.ExitCode, output.Result, error.Result);
        }
        catch (Win32Exception error)
        {
            throw new FirmwareException($"Cannot start {Program}: {error.Message}");
        }
    }
}
