using System.Buffers.Binary;
using Adcs.Firmware.Tools;

namespace Adcs.Firmware.Building;

/// <summary>Compiles against the toolchain's class libraries, and converts each assembly to the interpreter's format.</summary>
internal sealed class NanoBuilder(string root, Toolchain toolchain) : NanoCompiler(root, toolchain.Assemblies)
{
    /// <summary>Where a converted file lists the starts of its tables (CLR_RECORD_ASSEMBLY in nanoCLR_Types.h).</summary>
    private const int TableStarts = 40;
    private const int StringTable = 11;
    private const int CodeTable = 13;

    public Toolchain Toolchain => toolchain;

    /// <summary>The toolchain must have been found to hold it.</summary>
    public Tool Emulator(Precision precision) => toolchain.FindEmulator(precision)!;

    /// <summary>A program and the project's libraries under it, converted again with <see cref="ShortNames"/>.</summary>
    public NanoAssembly Shortened(NanoAssembly program)
    {
        string folder = NewFolder();
        string[] files = [.. program.References, program.File];
        string[] moved = [.. files.Select(file => file.StartsWith(toolchain.Packages, StringComparison.Ordinal) ? file : Path.Combine(folder, Path.GetFileName(file)))];
        var own = Enumerable.Range(0, files.Length).Where(at => moved[at] != files[at]).ToList();
        ShortNames.Write([.. own.Select(at => new NanoAssembly(files[at], files[..at]))], folder);
        own.ForEach(at => Finish(new NanoAssembly(moved[at], moved[..at])));
        return new NanoAssembly(moved[^1], moved[..^1]);
    }

    protected override void Finish(NanoAssembly assembly)
    {
        string name = Path.GetFileNameWithoutExtension(assembly.File);
        string converted = assembly.PeFiles.Last();
        var hints = assembly.References.SelectMany(file => new[] { "-loadHints", Path.GetFileNameWithoutExtension(file), file });
        var (status, output) = toolchain.FindProcessor()!.Run([.. hints, "-parse", assembly.File, "-compile", converted, "false"]);

        // The processor exits with 0 after some of its failures. The debugger map is the last thing that it writes.
        if (status != 0 || !File.Exists(Path.ChangeExtension(converted, "pdbx")))
        {
            throw new FirmwareException($"The metadata processor refused {name}:{Environment.NewLine}{output.Trim()}");
        }

        byte[] bytes = File.ReadAllBytes(converted);
        int Start(int table) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(TableStarts + 4 * table));
        for (int table = StringTable; table <= CodeTable; table++)
        {
            if (Start(table + 1) - Start(table) > ushort.MaxValue)
            {
                throw new FirmwareException($"{name} has more than 64 KB of strings, signatures or code, which the interpreter cannot address. Split it.");
            }
        }
    }
}
