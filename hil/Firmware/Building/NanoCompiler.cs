using Adcs.Firmware.Checking;
using Adcs.Firmware.Tools;
using Adcs.Tables.Nano;

namespace Adcs.Firmware.Building;

/// <summary>What one build adds to a project: generated sources and compiler options.</summary>
internal sealed record Additions(string[] Sources, params string[] Options)
{
    public static readonly Additions None = new([]);
}

/// <summary>Compiles and checks projects in a temporary folder, each library once.</summary>
/// <param name="root">The folder that holds the flight sources.</param>
/// <param name="assembliesOf">Where the class libraries are.</param>
internal class NanoCompiler(string root, Func<NanoPackage, IEnumerable<string>> assembliesOf) : IDisposable
{
    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("adcs-nano-");
    private readonly Dictionary<NanoProject, NanoAssembly> _built = [];
    private int _folders;

    /// <summary>A new empty folder, which goes away with this compiler.</summary>
    public string NewFolder() => _scratch.CreateSubdirectory($"{Interlocked.Increment(ref _folders)}").FullName;

    /// <summary>Writes a generated file into a new folder and gives its path.</summary>
    public string Write(string name, string text)
    {
        string path = Path.Combine(NewFolder(), name);
        File.WriteAllText(path, text);
        return path;
    }

    public NanoAssembly Build(NanoProject project)
    {
        lock (_built)
        {
            if (!_built.TryGetValue(project, out var assembly))
            {
                assembly = Build(project, Additions.None);
                _built[project] = assembly;
            }

            return assembly;
        }
    }

    public NanoAssembly Build(NanoProject project, Additions additions) => Build(project, project.Sources(root), additions);

    /// <summary>Builds other sources with the name and references of <paramref name="project"/>.</summary>
    public NanoAssembly Build(NanoProject project, IEnumerable<string> sources, Additions additions)
    {
        string[] references = [.. project.AllPackages().SelectMany(assembliesOf), .. project.AllNeeds().Select(need => Build(need).File)];
        string output = Path.Combine(NewFolder(), project.Assembly + (project.Kind == NanoProjectKind.Application ? ".exe" : ".dll"));
        CSharpCompiler.Compile(output, sources.Concat(additions.Sources), references, additions.Options);
        var assembly = new NanoAssembly(output, references);
        var findings = IlCheck.Inspect(assembly, flies: project.Kind != NanoProjectKind.Tests);
        if (findings.Count > 0)
        {
            throw new FirmwareException(string.Join(Environment.NewLine, [$"{project.Name} is not fit for the interpreter:", .. findings]));
        }

        Finish(assembly);
        return assembly;
    }

    public void Dispose() => _scratch.Delete(recursive: true);

    /// <summary>The step after an assembly has passed its check.</summary>
    protected virtual void Finish(NanoAssembly assembly)
    {
    }
}
