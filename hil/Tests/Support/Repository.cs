using Adcs.Tables;

[assembly: Parallelize(Scope = ExecutionScope.MethodLevel)]

namespace Adcs.Tests.Support;

/// <summary>Finds the checkout and the reference data beside it.</summary>
internal static class Repository
{
    public static string Root => SourceTree.Root;

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>The path of a reference file under <c>../shared/data</c>. Skips the test when it is not there.</summary>
    public static string Reference(string relative)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data", relative));
        if (!Path.Exists(path))
        {
            Assert.Inconclusive($"Needs the reference file ../shared/data/{relative}.");
        }

        return path;
    }
}
