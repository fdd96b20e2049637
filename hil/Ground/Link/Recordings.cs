namespace Adcs.Ground.Link;

internal static class Recordings
{
    /// <summary>Opens a recording to add to its end. A downlink cannot be had twice, so an earlier one is never replaced.</summary>
    public static Stream Append(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
        return new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read);
    }
}
