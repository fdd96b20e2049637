using System.Reflection;
using Adcs.Tables;

namespace Adcs.Generator;

/// <summary>Produces committed files from tables or formulas.</summary>
internal interface IGenerator
{
    /// <summary>Each file's path from the repository root, and its whole text.</summary>
    IEnumerable<(string Path, string Text)> Files();
}

/// <summary>Rewrites every generated file: <c>dotnet run --project hil/Generator</c>.</summary>
internal static class Program
{
    public static IEnumerable<(string Path, string Text)> AllFiles() =>
        Assembly.GetExecutingAssembly().GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IGenerator)))
            .SelectMany(type => ((IGenerator)Activator.CreateInstance(type)!).Files());

    private static void Main()
    {
        foreach (var (path, text) in AllFiles())
        {
            var file = new FileInfo(Path.Combine(SourceTree.Root, path));
            if (!file.Exists || File.ReadAllText(file.FullName) != text)
            {
                file.Directory!.Create();
                File.WriteAllText(file.FullName, text);
                Console.WriteLine(path);
            }
        }
    }
}
