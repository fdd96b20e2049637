using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Adcs.Firmware.Checking;

/// <summary>
/// The interpreter runs static initialisers at start-up in metadata order, not on first use, so one that reads
/// another class's statics, itself or through anything that it calls, can see zero or null.
/// </summary>
internal static class StaticInitialisers
{
    public static IEnumerable<Finding> Inspect(TypeDefinition type)
    {
        var initialiser = type.Methods.FirstOrDefault(method => method.IsConstructor && method.IsStatic);
        if (initialiser is null)
        {
            return [];
        }

        var visited = new HashSet<MethodDefinition>();
        return initialiser.Body.Instructions.SelectMany(instruction => Follow(instruction, type, visited).Select(cause => Finding.At(initialiser, instruction, cause)));
    }

    private static IEnumerable<string> Follow(Instruction instruction, TypeDefinition owner, HashSet<MethodDefinition> visited)
    {
        if (instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda && instruction.Operand is FieldReference field && field.DeclaringType.Resolve() != owner)
        {
            return [$"a static is initialised from another class ({field.DeclaringType.Name}.{field.Name}), which may still be zero or null"];
        }

        // The class libraries are initialised before anything that refers to them.
        if (instruction.Operand is not MethodReference call || call.Resolve() is not { } method || method.Module.Name == "mscorlib.dll" || !visited.Add(method))
        {
            return [];
        }

        if (instruction.OpCode.Code == Code.Callvirt && method.IsVirtual && !method.IsFinal)
        {
            return [$"a static is initialised through the virtual method {method.DeclaringType.Name}.{method.Name}, which may read another class's statics"];
        }

        return method.HasBody ? method.Body.Instructions.SelectMany(inner => Follow(inner, owner, visited)) : [];
    }
}
