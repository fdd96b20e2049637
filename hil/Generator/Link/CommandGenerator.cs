using Adcs.Tables;

namespace Adcs.Generator.Link;

/// <summary>The flight code's opcodes, results and argument limits.</summary>
internal sealed class CommandGenerator : IGenerator
{
    public IEnumerable<(string Path, string Text)> Files()
    {
        var ranged = CommandTable.All.Where(row => row.Range != null).ToList();
        var limits = ranged.Select(row => $"Opcode.{Names.Pascal(row.Name)} => {row.Range!.Value.Min} <= number && number <= {row.Range.Value.Max},");
        yield return ("FlightAdcs/Commands/Opcode.g.cs", Source.File("FlightAdcs.Commands", $$"""
            {{Source.Enum("internal enum Opcode", "The commands.", CommandTable.All.Select(row => (Names.Pascal(row.Name), row.Opcode, row.Meaning)))}}

            {{Source.Enum("internal enum Result", "What became of a command frame.", CommandTable.Results.Select(row => (Names.Pascal(row.Name), row.Code, row.Meaning)))}}

            /// <summary>Which commands there are, which take one number, and its limits.</summary>
            internal static class CommandLimits
            {
                public static bool IsKnown(Opcode opcode) => (int)opcode < 31 && ({{CommandTable.All.Sum(row => 1 << row.Opcode)}} >> (int)opcode & 1) != 0;

                public static bool TakesNumber(Opcode opcode) => {{string.Join(" || ", ranged.Select(row => $"opcode == Opcode.{Names.Pascal(row.Name)}"))}};

                public static bool Allows(Opcode opcode, long number) => opcode switch
                {
            {{Source.Indent(Source.Lines(limits), 2)}}
                    _ => true,
                };
            }
            """));
    }
}
