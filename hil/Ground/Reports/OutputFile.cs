using System.Text;
using Adcs.Ground.Input;

namespace Adcs.Ground.Reports;

/// <summary>Creates result files, turning every way that can fail into an <see cref="InputException"/>.</summary>
internal static class OutputFile
{
    /// <summary>Creates the file and its folder, replacing an older file.</summary>
    public static FileStream Create(string path)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
            return new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, 1 << 16);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw new InputException(path, $"cannot be written: {error.Message}");
        }
    }

    /// <summary>Writes UTF-8 with no byte-order mark.</summary>
    public static void WriteText(string path, string text)
    {
        using var file = Create(path);
        file.Write(Encoding.UTF8.GetBytes(text));
    }

    /// <summary>Refuses to go on if writing one of <paramref name="outputs"/> would destroy one of <paramref name="inputs"/>.</summary>
    public static void ProtectInputs(IEnumerable<string> outputs, params string?[] inputs)
    {
        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        var written = outputs.Select(RealPath).ToHashSet(comparer);
        foreach (string? input in inputs)
        {
            if (!string.IsNullOrEmpty(input) && File.Exists(input) && written.Contains(RealPath(input)))
            {
                throw new InputException(input, "the results would overwrite this input; choose another folder with --out");
            }
        }
    }

    /// <summary>The path with every symbolic link on the way followed.</summary>
    private static string RealPath(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(RealPath(parent), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
