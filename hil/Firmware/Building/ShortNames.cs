using Adcs.Firmware.Checking;
using Mono.Cecil;

namespace Adcs.Firmware.Building;

/// <summary>
/// Gives fields, methods and namespaces names of two letters, which makes the flight code a tenth smaller. The interpreter keeps every
/// name but needs only that they match. No instruction changes, and types keep their names, so a stack trace still says where.
/// </summary>
internal static class ShortNames
{
    private const string Letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    private static IEnumerable<string> Names => Letters.SelectMany(first => Letters.Select(second => $"{first}{second}"));

    /// <summary>Writes renamed copies into <paramref name="folder"/>. Nothing but these assemblies may refer to them.</summary>
    public static void Write(IReadOnlyList<NanoAssembly> assemblies, string folder)
    {
        using var resolver = new ReferenceResolver(assemblies.SelectMany(assembly => assembly.References).Distinct());
        var modules = assemblies.Select(assembly => ModuleDefinition.ReadModule(assembly.File, new ReaderParameters { AssemblyResolver = resolver, InMemory = true })).ToList();
        var scopes = modules.Select(module => module.Assembly.Name.Name).ToHashSet();
        var definitions = modules.SelectMany(module => module.GetTypes())
            .Where(type => !type.FullName.StartsWith('<'))
            .SelectMany(type => type.Fields.Concat<IMemberDefinition>(type.Methods))
            .Where(member => member is not FieldDefinition { IsLiteral: true })
            .ToList();
        var references = modules.SelectMany(module => module.GetMemberReferences()).Where(member => scopes.Contains(member.DeclaringType.Scope.Name));

        // A virtual method may have to match one in a class library.
        var kept = definitions.Where(member => member.IsRuntimeSpecialName || member is MethodDefinition { IsVirtual: true }).Select(member => member.Name).ToHashSet();
        var names = definitions.Select(member => member.Name).Except(kept)
            .Zip(Names.Except(definitions.Select(member => member.Name)))
            .ToDictionary();
        foreach (var member in definitions.Cast<MemberReference>().Concat(references).ToList())
        {
            member.Name = names.GetValueOrDefault(member.Name, member.Name);
        }

        // Cecil would look up the type of each constant under its old name. The compiler has already put their values in place.
        foreach (var type in modules.SelectMany(module => module.GetTypes()).Where(type => !type.IsEnum))
        {
            type.Fields.Where(field => field.IsLiteral).ToList().ForEach(field => type.Fields.Remove(field));
            type.Methods.SelectMany(method => method.Parameters).ToList().ForEach(parameter => parameter.HasConstant = false);
        }

        var types = modules.SelectMany(module => module.Types.Concat(module.GetTypeReferences().Where(type => scopes.Contains(type.Scope.Name))))
            .Where(type => type.Namespace.StartsWith(nameof(FlightAdcs), StringComparison.Ordinal));
        foreach (var (space, name) in types.GroupBy(type => type.Namespace).ToList().Zip(Names))
        {
            space.ToList().ForEach(type => type.Namespace = name);
        }

        // The interpreter finds an explicit implementation by the full name of its interface.
        foreach (var method in definitions.OfType<MethodDefinition>().Where(method => method.HasOverrides))
        {
            var implemented = method.Overrides[0];
            method.Name = method.Name.Contains('.') ? $"{implemented.DeclaringType.Namespace}.{implemented.DeclaringType.Name}.{implemented.Name}" : method.Name;
        }

        foreach (var (module, assembly) in modules.Zip(assemblies))
        {
            module.Write(Path.Combine(folder, Path.GetFileName(assembly.File)));
            module.Dispose();
        }
    }
}
