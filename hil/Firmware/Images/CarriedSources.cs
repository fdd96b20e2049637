namespace Adcs.Firmware.Images;

/// <summary>The flight sources that this tool was built from, unpacked in a temporary folder. So the image holds the code that was simulated.</summary>
internal sealed class CarriedSources : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("adcs-sources-");

    public CarriedSources()
    {
        var assembly = typeof(CarriedSources).Assembly;
        foreach (string name in assembly.GetManifestResourceNames())
        {
            string path = Path.Combine(Root, name.Replace('\\', '/'));
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var source = assembly.GetManifestResourceStream(name)!;
            using var file = File.Create(path);
            source.CopyTo(file);
        }
    }

    public string Root => _folder.FullName;

    public void Dispose() => _folder.Delete(recursive: true);
}
