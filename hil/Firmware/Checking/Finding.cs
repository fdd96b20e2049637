using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Adcs.Firmware.Checking;

/// <summary>One thing in an assembly that must not reach the interpreter.</summary>
internal sealed record Finding(string Place, string Cause)
{
    public static Finding At(MethodDefinition method, Instruction? instruction, string cause)
    {
        var lines = method.DebugInformation.SequencePoints.Where(point => !point.IsHidden).ToList();
        var line = lines.LastOrDefault(point => point.Offset <= instruction?.Offset) ?? lines.FirstOrDefault();
        string name = $"{method.DeclaringType.FullName}.{method.Name}";
        return new(line is null ? name : $"{line.Document.Url}({line.StartLine}), {name}", cause);
    }

    public override string ToString() => $"{Place}: {Cause}";
}
