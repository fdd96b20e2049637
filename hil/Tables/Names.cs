namespace Adcs.Tables;

internal static class Names
{
    /// <summary>A table's lower-case name as a C# identifier: <c>sun-pointing</c> gives <c>SunPointing</c>.</summary>
    public static string Pascal(string name) =>
        string.Concat(name.Split(['.', '_', '-'], StringSplitOptions.RemoveEmptyEntries).Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    /// <summary>The names of a vector's three components: <c>mag_*_nT</c> gives <c>mag_x_nT</c> and so on.</summary>
    public static string[] Axes(string pattern) => [.. "xyz".Select(axis => pattern.Replace('*', axis))];
}
