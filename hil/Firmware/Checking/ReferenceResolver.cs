using Mono.Cecil;

namespace Adcs.Firmware.Checking;

/// <summary>Resolves to the given files, so that mscorlib is nanoFramework's and not the desktop's.</summary>
internal sealed class ReferenceResolver : DefaultAssemblyResolver
{
    public ReferenceResolver(IEnumerable<string> files)
    {
        foreach (string file in files)
        {
            RegisterAssembly(AssemblyDefinition.ReadAssembly(file, new ReaderParameters { AssemblyResolver = this }));
        }
    }
}
