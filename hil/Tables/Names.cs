namespace Adcs.Tables;

internal static class Names
{
    /// <summary>A table's lower-case name as a C# identifier: <c>sun-pointing</c> gives <c>SunPointing</c>.</summary>
    public static string Pascal(string name) =>
        string.Concat(name.Split(['.', '_', '-'], StringSplitOptions.RemoveEmptyEntries).Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
}
