namespace Adcs.Evidence.Studies;

/// <summary>Reads back a CSV file that <c>adcs</c> wrote and that has no quoted cells.</summary>
internal static class OutputTable
{
    /// <summary>Each row's cells by heading.</summary>
    public static List<Dictionary<string, string>> Read(string path)
    {
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }
}
