using System.Diagnostics;
using Adcs.Firmware.Tools;

namespace Adcs.Tests.Link;

/// <summary>The flight code in a process of its own, behind a real pseudo-terminal.</summary>
internal sealed class VirtualBoardProcess : IDisposable
{
    private readonly Process _process;

    public VirtualBoardProcess(params string[] args)
    {
        if (!OperatingSystem.IsLinux())
        {
            Assert.Inconclusive("Needs a Linux pseudo-terminal.");
        }

        _process = Process.Start(new ProcessStartInfo(Tool.Dotnet, [Beside("Adcs.VirtualBoard.dll"), .. args]) { RedirectStandardOutput = true });
        Port = _process.StandardOutput.ReadLine();
    }

    public string Port { get; }

    public static string Beside(string file) => Path.Combine(AppContext.BaseDirectory, file);

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}
