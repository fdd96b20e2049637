namespace Adcs.Tables;

/// <summary>The checkout that the running program was built in. The installed tool has none.</summary>
internal static class SourceTree
{
    public static string Root { get; } = FindRoot();

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!Directory.Exists(Path.Combine(folder.FullName, "FlightAdcs.Algorithms")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("This program runs only inside a checkout.");
        }

        return folder.FullName;
    }
}
