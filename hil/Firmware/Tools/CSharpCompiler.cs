using System.Text.RegularExpressions;

namespace Adcs.Firmware.Tools;

/// <summary>The .NET SDK's compiler, with the options that the nanoFramework project system gives it.</summary>
internal static partial class CSharpCompiler
{
    private static readonly string[] Options =
    [
        "-nologo", "-nostdlib", "-langversion:9", "-optimize", "-deterministic", "-debug:portable", "-utf8output",
        "-nowarn:CS8632", "-define:NANOFRAMEWORK_1_0",
    ];

    private static readonly Lazy<Tool> Compiler = new(Find);

    /// <summary>Compiles to <paramref name="output"/>: a program if that ends in <c>.exe</c>, else a library.</summary>
    public static void Compile(string output, IEnumerable<string> sources, IEnumerable<string> references, IEnumerable<string> options)
    {
        string responses = Path.ChangeExtension(output, "rsp");
        File.WriteAllLines(responses,
        [
            .. Options,
            .. options,
            Path.GetExtension(output) == ".exe" ? "-target:exe" : "-target:library",
            $"-out:\"{output}\"",
            .. references.Select(file => $"-reference:\"{file}\""),
            .. sources.Select(file => $"\"{file}\""),
        ]);
        var (status, text) = Compiler.Value.Run(["@" + responses]);
        if (status != 0)
        {
            throw new FirmwareException($"{Path.GetFileNameWithoutExtension(output)} does not compile for nanoFramework:{Environment.NewLine}{text.Trim()}");
        }
    }

    private static Tool Find()
    {
        string? newest = SdkLine().Matches(new Tool(Tool.Dotnet).Run(["--list-sdks"]).Output)
            .Select(line => Path.Combine(line.Groups[2].Value, line.Groups[1].Value, "Roslyn", "bincore", "csc.dll"))
            .LastOrDefault(File.Exists);

        // -shared uses the compiler server, as dotnet build does, which saves seconds on every assembly.
        return newest is null
            ? throw new FirmwareException("Building firmware needs the C# compiler of a .NET SDK, and `dotnet --list-sdks` shows none.")
            : new Tool(Tool.Dotnet, newest, "-shared", "-noconfig");
    }

    [GeneratedRegex(@"^(\S+) \[(.+)\]", RegexOptions.Multiline)]
    private static partial Regex SdkLine();
}
