using Adcs.Tables;

namespace Adcs.Generator.Link;

/// <summary>The flight code's frame packers, which are straight-line code because a loop over a table is too slow there.</summary>
internal sealed class FrameGenerator : IGenerator
{
    public IEnumerable<(string Path, string Text)> Files()
    {
        string types = Source.Enum("internal enum FrameType", "The telemetry frames, by APID.", FrameTable.All.Select(row => (Names.Pascal(row.Name), row.Apid, row.Meaning)));
        yield return ("FlightAdcs/Telemetry/FramePacker.g.cs", Source.File("FlightAdcs.Telemetry", $$"""
            {{types}}

            /// <summary>Writes the payload of each frame from values in SI.</summary>
            internal static class FramePacker
            {
                public const int Version = {{FrameRow.Version}};
                public const int FirstApid = {{FrameRow.FirstApid}};
                public const int Types = {{FrameTable.All.Max(row => row.Apid) - FrameRow.FirstApid + 1}};

            {{Source.Indent(string.Join("\n\n", FrameTable.All.Select(Packer)), 1)}}
            }
            """));
    }

    private static string Packer(FrameRow frame)
    {
        string parameters = string.Concat(frame.Fields.Select(field => $",\n    {TypeOf(field)} {Argument(field)}"));
        var codes = frame.Fields.Where(field => Code(field) != null).Select(field => $"{(field.Bits > 32 ? "long" : "int")} {Local(field)} = {Code(field)};");
        var bytes = Enumerable.Range(FrameRow.PayloadStartByte, FrameRow.PayloadBytes).Select(index => $"frame[{index}] = {Byte(frame, index)};");
        return $"public static void {Names.Pascal(frame.Name)}(\n    byte[] frame{parameters})\n{{\n{Source.Indent(Source.Lines([.. codes, .. bytes]), 1)}\n}}";
    }

    private static string TypeOf(FieldRow field) => field.Kind switch
    {
        FieldKind.SignedReal or FieldKind.UnsignedReal or FieldKind.Float => "double",
        FieldKind.Flag => "bool",
        _ => field.Bits > 32 ? "long" : "int",
    };

    private static string Argument(FieldRow field)
    {
        string name = Names.Pascal(field.Name[..^field.Unit.Suffix.Length]);
        return name == "Event" ? "what" : char.ToLowerInvariant(name[0]) + name[1..];
    }

    private static string Local(FieldRow field) => Argument(field) + (Code(field) == null ? "" : "Code");

    /// <summary>The expression for a field's code, or null if its argument is the code.</summary>
    private static string? Code(FieldRow field)
    {
        string value = Argument(field);
        string steps = $"{value} * {Source.Number(1 / (field.Step * field.Unit.ToSi))}, {field.Greatest}";
        return field.Kind switch
        {
            FieldKind.SignedReal => $"FieldCode.Signed({steps})",
            FieldKind.UnsignedReal => $"FieldCode.Unsigned({steps})",
            FieldKind.Reading => $"{value} < 0 ? {field.Missing} : {value} < {field.Greatest} ? {value} : {field.Greatest}",
            FieldKind.Flag => $"{value} ? 1 : 0",
            FieldKind.Float => $"FieldCode.Float({value})",
            _ => null,
        };
    }

    private static string Byte(FrameRow frame, int index)
    {
        int start = 8 * index, end = start + 8;
        var parts = new List<string>();
        foreach (var field in frame.Fields.Where(field => field.Offset < end && start < field.Offset + field.Bits))
        {
            int shift = end - field.Offset - field.Bits;
            string part = shift == 0 ? Local(field) : shift < 0 ? $"{Local(field)} >> {-shift}" : $"{Local(field)} << {shift}";
            part = field.Bits > 32 ? $"(int)({part})" : part;

            // A sign or an overflow must not spill into the field before.
            bool canSpill = start < field.Offset && field.Kind is not (FieldKind.Flag or FieldKind.UnsignedReal or FieldKind.Reading);
            parts.Add(canSpill ? $"({part} & {(1 << (end - field.Offset)) - 1})" : part);
        }

        return parts.Count == 0 ? "0" : $"(byte)({string.Join(" | ", parts)})";
    }
}
