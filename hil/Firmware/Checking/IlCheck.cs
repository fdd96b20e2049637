using Adcs.Firmware.Building;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Adcs.Firmware.Checking;

/// <summary>Finds what the C# compiler and the metadata processor accept but the interpreter cannot run, or runs wrongly.</summary>
internal static class IlCheck
{
    private const string Generics = "generics do not run; the program would never start";

    /// <summary>The "unsupported opcodes" of nf-interpreter's Interpreter.cpp.</summary>
    private static readonly Code[] Unsupported =
    [
        Code.Arglist, Code.Cpblk, Code.Jmp, Code.Initblk, Code.Calli, Code.Ckfinite, Code.Localloc,
        Code.Mkrefany, Code.Refanytype, Code.Refanyval, Code.Readonly,
    ];

    /// <param name="flies">Also hold the rules of flight code, which tests need not keep: no mutable statics and no structs.</param>
    public static List<Finding> Inspect(NanoAssembly assembly, bool flies)
    {
        using var resolver = new ReferenceResolver(assembly.References);
        using var module = ModuleDefinition.ReadModule(assembly.File, new ReaderParameters { AssemblyResolver = resolver, ReadSymbols = true });
        return [.. module.GetTypes().SelectMany(type => InType(type).Concat(flies ? FlightRules(type) : [])).Distinct()];
    }

    private static IEnumerable<Finding> InType(TypeDefinition type)
    {
        TypeReference?[] named = [type, type.BaseType, .. type.Interfaces.Select(entry => entry.InterfaceType)];
        return Objections(named).Select(cause => new Finding(type.FullName, cause))
            .Concat(type.Fields.SelectMany(field => Objections([field.FieldType]).Select(cause => new Finding($"{type.FullName}.{field.Name}", cause))))
            .Concat(type.Methods.SelectMany(InMethod))
            .Concat(StaticInitialisers.Inspect(type));
    }

    private static IEnumerable<Finding> InMethod(MethodDefinition method)
    {
        var locals = method.HasBody ? method.Body.Variables.Select(local => local.VariableType) : [];
        var instructions = method.HasBody ? method.Body.Instructions : [];
        return Objections(method).Concat(Objections(locals)).Select(cause => Finding.At(method, null, cause))
            .Concat(instructions.SelectMany(instruction => Objections(instruction).Select(cause => Finding.At(method, instruction, cause))));
    }

    private static IEnumerable<string> Objections(Instruction instruction)
    {
        var code = instruction.OpCode.Code;
        if (Unsupported.Contains(code))
        {
            return [code == Code.Localloc ? "stackalloc does not run" : $"the interpreter lacks the instruction {instruction.OpCode.Name}"];
        }

        // The compiler itself emits conv.ovf.i for an array index of type long.
        if (instruction.OpCode.Name.Contains(".ovf", StringComparison.Ordinal) && code is not (Code.Conv_Ovf_I or Code.Conv_Ovf_I_Un))
        {
            return ["checked arithmetic never throws; test the range by hand"];
        }

        return instruction.Operand switch
        {
            MethodReference method => Objections(method),
            FieldReference field => Objections([field.DeclaringType, field.FieldType]),
            TypeReference type => Objections([type]),
            _ => [],
        };
    }

    private static IEnumerable<string> Objections(MethodReference method) =>
        method.HasGenericParameters || method.IsGenericInstance
            ? [Generics]
            : Objections([method.DeclaringType, method.ReturnType, .. method.Parameters.Select(parameter => parameter.ParameterType)]);

    private static IEnumerable<string> Objections(IEnumerable<TypeReference?> types) => types.Select(Objection).OfType<string>();

    private static string? Objection(TypeReference? type) => type switch
    {
        { IsGenericInstance: true } or { IsGenericParameter: true } or { HasGenericParameters: true } => Generics,
        ArrayType { IsVector: false } => "rectangular arrays do not run; use a flat or a jagged array",
        PointerType or FunctionPointerType => "pointers do not run",
        TypeSpecification wrapper => Objection(wrapper.ElementType),
        _ => null,
    };

    private static IEnumerable<Finding> FlightRules(TypeDefinition type)
    {
        // Names with an angle bracket are the compiler's own: array initialisers and cached lambdas.
        if (type.FullName.Contains('<'))
        {
            yield break;
        }

        if (type.IsValueType && !type.IsEnum)
        {
            yield return new(type.FullName, "a struct lives on the heap there, and every copy allocates; use a class");
        }

        foreach (var field in type.Fields.Where(field => field.IsStatic && !field.IsInitOnly && !field.IsLiteral))
        {
            yield return new($"{type.FullName}.{field.Name}", "a mutable static is shared by every spacecraft in a simulation; use an instance field");
        }
    }
}
