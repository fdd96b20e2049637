using Adcs.Tables;

namespace Adcs.Generator.Link;

/// <summary>The reference pages for frames and commands.</summary>
internal sealed class LinkReference : IGenerator
{
    public IEnumerable<(string Path, string Text)> Files() => [("docs/reference/frames.md", Frames()), ("docs/reference/commands.md", Commands())];

    private static string Frames() => $"""
        # Telemetry frames

        Generated from `hil/Tables` by `dotnet run --project hil/Generator`. [The link](../link.md) explains framing, priorities and decoding.

        Every frame is {FrameRow.Bytes} bytes: the header, {FrameRow.PayloadBytes} bytes of payload, and a CRC-16/CCITT (polynomial 0x1021, initial value 0xFFFF) of the 30 bytes before it. Bits count from the most significant bit of the first byte, and spare bits are 0. A field's name is its CSV column and ends in its unit.

        A scaled value is its code times its step. A value beyond the range is sent as the end of the range. The most negative code of a signed value, and all ones of an unsigned one, mean that there is no value; its CSV cell is empty.

        ## Header

        {Fields(FrameRow.Header)}

        {string.Join("\n\n", FrameTable.All.Select(frame => $"## {frame.Name} (APID {frame.Apid})\n\n{frame.Meaning}\n\n{Fields(frame.Fields)}"))}

        ## Modes and laws

        {Source.Table(["Number", "Mode", "Law"], FrameTable.Modes.Select((mode, number) => new[] { $"{number}", mode, FrameTable.Laws.ElementAtOrDefault(number) ?? "" }))}

        ## Events

        {Source.Table(["Id", "Event", "Meaning"], EventTable.All.Select(row => new[] { $"{row.Id}", $"`{row.Name}`", row.Meaning }))}

        ## Fault bits

        {Source.Table(["Bit", "Value", "Fault"], EventTable.FaultBits.Select((name, bit) => new[] { $"{bit}", $"{1 << bit}", $"`{name}`" }))}

        """;

    private static string Fields(IEnumerable<FieldRow> fields) =>
        Source.Table(["Field", "Bit", "Bits", "Coding", "Meaning"], fields.Select(field => new[] { $"`{field.Name}`", $"{field.Offset}", $"{field.Bits}", Coding(field), field.Meaning }));

    private static string Coding(FieldRow field) => field.Kind switch
    {
        FieldKind.SignedReal => FormattableString.Invariant($"signed, step {field.Step:0.##########}, ±{field.Greatest * field.Step:0.###}"),
        FieldKind.UnsignedReal or FieldKind.Reading => FormattableString.Invariant($"unsigned, step {field.Step:0.##########}, to {field.Greatest * field.Step:0.###}"),
        FieldKind.SignedCount => "signed integer",
        FieldKind.Flag => "flag",
        FieldKind.Choice => "named number",
        FieldKind.Float => "binary64",
        _ => "integer",
    };

    private static string Commands()
    {
        static string Argument(CommandRow row) => row.Range is { } range ? $"{row.Argument} (8 bytes, signed, {range.Min} to {range.Max})" : row.Argument;
        return $"""
            # Commands

            Generated from `hil/Tables` by `dotnet run --project hil/Generator`. [The link](../link.md) gives the packet's layout and shows `adcs command`.

            {Source.Table(["Opcode", "Command", "Effect", "Argument"], CommandTable.All.Select(row => new[] { $"{row.Opcode}", $"`{row.Name}`", row.Meaning, Argument(row) }))}

            ## Results

            Each command frame gets an `answer` frame with one of these. From code 8 on, the command changed nothing.

            {Source.Table(["Code", "Result", "Meaning"], CommandTable.Results.Select(row => new[] { $"{row.Code}", $"`{row.Name}`", row.Meaning }))}

            """;
    }
}
