using Adcs.Firmware;
using Adcs.Firmware.Building;
using Adcs.Firmware.Tools;

namespace Adcs.Nano;

/// <summary>Runs a program on nanoCLR.</summary>
internal static class Emulator
{
    /// <summary>What the programs of this project print last. An unhandled exception prints nothing and exits with 0.</summary>
    public const string EndMarker = "end";

    public static readonly Precision[] BothPrecisions = [Precision.Double, Precision.Board];

    /// <summary>The lines that the program printed, whether or not it reached its end.</summary>
    public static string[] Run(Tool emulator, NanoAssembly program)
    {
        var (status, output) = emulator.Run(program.PeFiles);
        string[] lines = output.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return status == 0 ? lines : throw Failure($"nanoCLR exited with {status}", lines);
    }

    /// <summary>The lines of a program that must print <see cref="EndMarker"/>.</summary>
    public static string[] RunToEnd(Tool emulator, NanoAssembly program)
    {
        string[] lines = Run(emulator, program);
        return lines.Contains(EndMarker) ? lines : throw Failure("The program ended early on nanoCLR", lines);
    }

    private static FirmwareException Failure(string cause, string[] lines) =>
        new(string.Join(Environment.NewLine, [$"{cause}. Its last output:", .. lines.TakeLast(12)]));
}
