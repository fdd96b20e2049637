namespace Adcs.Firmware.Building;

/// <summary>A compiled assembly and everything that it refers to, in the order in which the interpreter must load them.</summary>
internal sealed record NanoAssembly(string File, IReadOnlyList<string> References)
{
    /// <summary>The converted files: the references, then the assembly itself.</summary>
    public IEnumerable<string> PeFiles => References.Append(File).Select(file => Path.ChangeExtension(file, "pe"));

    /// <summary>The deployment image: every converted file, each padded to four bytes, with no outer header.</summary>
    public byte[] Image()
    {
        using var image = new MemoryStream();
        foreach (string file in PeFiles)
        {
            image.Write(System.IO.File.ReadAllBytes(file));
            image.Write(new byte[-image.Length & 3]);
        }

        return image.ToArray();
    }
}
