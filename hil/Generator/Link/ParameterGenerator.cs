using Adcs.Tables;

namespace Adcs.Generator.Link;

/// <summary>The flight code's parameter names, ranges and defaults, its event names, and the parameter reference.</summary>
internal sealed class ParameterGenerator : IGenerator
{
    private static IReadOnlyList<ParameterRow> Rows => ParameterTable.All;

    public IEnumerable<(string Path, string Text)> Files()
    {
        Check();
        yield return ("FlightAdcs/Parameters/Parameter.g.cs", Source.File("FlightAdcs.Parameters", Enums()));
        yield return ("FlightAdcs/Parameters/ParameterLayout.g.cs", Source.File("FlightAdcs.Parameters", Layout()));
        yield return ("FlightAdcs/Telemetry/FlightEvent.g.cs", Source.File("FlightAdcs.Telemetry", Source.Enum(
            "public enum FlightEvent",
            "Something that is reported when it happens. The numbers are part of telemetry.",
            EventTable.All.Select(row => (Names.Pascal(row.Name), row.Id, row.Meaning)))));
        yield return ("docs/reference/parameters.md", Page());
    }

    private static void Check()
    {
        var bad = Rows.FirstOrDefault(row => row.Number is < 1 or > 31 || row.Count is < 1 or > 15 || !row.Default.All(row.Allows)
            || Rows.Count(other => other.Id == row.Id || other.Name == row.Name) > 1);
        if (bad != null)
        {
            throw new InvalidOperationException($"{bad.Key}: needs a number from 1 to 31 and a name of its own, and 1 to 15 defaults within its range.");
        }

        if (EventTable.All.Any(row => row.Id is < 1 or > 255 || EventTable.All.Count(other => other.Id == row.Id) > 1))
        {
            throw new InvalidOperationException("Each event needs an id of its own from 1 to 255.");
        }
    }

    private static string Enums() =>
        Source.Enum("public enum Parameter", "The flight parameters. The numbers name them in storage and on the link.",
            Rows.Select(row => (row.Name, row.Id, $"{row.Key}: {row.Description}")).Prepend(("None", 0, "No parameter.")))
        + "\n\n"
        + Source.Enum("[System.Flags]\npublic enum ParameterGroups", "Parameters that take effect together.",
            Enum.GetValues<ParameterGroup>().Select(group => ($"{group}", 1 << (int)group, $"Ids {32 * (int)group} to {32 * (int)group + 31}."))
                .Prepend(("None", 0, "No group.")));

    private static string Layout()
    {
        static string Each(Func<ParameterRow, string> text) => Source.Indent(Source.Lines(Rows.Select(row => $"{text(row)}, // {row.Key}")), 2);

        // Many parameters share a range or a factor, so each distinct number is held once.
        var numbers = Rows.SelectMany(row => new[] { row.Min, row.Max, row.ToSi }).Distinct().Order().ToList();
        var rowOfId = Enumerable.Range(0, Rows.Max(row => row.Id) + 1).Select(id => Rows.ToList().FindIndex(row => row.Id == id) + 1);
        var readable = Enumerable.Range(0, 8).Select(group => Rows.Where(row => (int)row.Group == group && row.Kind != ParameterKind.Key).Sum(row => 1 << row.Number));
        int Offset(ParameterRow row) => Rows.TakeWhile(other => other.Id != row.Id).Sum(other => other.Count);
        string Entry(ParameterRow row) =>
            $"{Offset(row)}, {row.Count}, {(row.Kind == ParameterKind.Real ? 0 : 1)}, {numbers.IndexOf(row.Min)}, {numbers.IndexOf(row.Max)}, {numbers.IndexOf(row.ToSi)}";
        return $$"""
            /// <summary>Where each parameter's values lie, and what they may be.</summary>
            internal static class ParameterLayout
            {
                public const int Parameters = {{Rows.Count}};
                public const int Values = {{Rows.Sum(row => row.Count)}};
                public const int Ids = {{Rows.Max(row => row.Id) + 1}};

                /// <summary>The columns of <see cref="Rows"/>. The last three index <see cref="Numbers"/>.</summary>
                public const int Offset = 0, Count = 1, IsWhole = 2, Min = 3, Max = 4, ToSi = 5, Columns = 6;

                /// <summary>Row 0, which has no values, stands for every unused id.</summary>
                public static readonly byte[] RowOfId =
                {
            {{Source.Indent(Source.Lines(rowOfId.Chunk(32).Select(group => string.Join(", ", group) + ",")), 2)}}
                };

                /// <summary>One word a group, with a bit for each id that the link may read.</summary>
                public static readonly int[] Readable = { {{string.Join(", ", readable)}} };

                public static readonly short[] Rows =
                {
                    0, 0, 0, 0, 0, 0,
            {{Each(Entry)}}
                };

                public static readonly double[] Numbers =
                {
            {{Source.Indent(Source.Lines(numbers.Select(number => Source.Number(number) + ",")), 2)}}
                };

                public static double[] Defaults() => new double[]
                {
            {{Each(row => string.Join(", ", row.Default.Select(Source.Number)))}}
                };
            }
            """;
    }

    private static string Page()
    {
        var groups = Rows.GroupBy(row => row.Group).Select(group => $"## {group.Key}\n\n" + Source.Table(
            ["Key", "Id", "Allowed", "Default", "Meaning"],
            group.Select(row => new[] { $"`{row.Key}`", $"{row.Id}", row.Allowed, $"`{row.ToToml(row.Default)}`", row.Description })));
        return $"""
            # Parameters

            Generated from `hil/Tables/Parameters` by `dotnet run --project hil/Generator`.

            A key is `section.name` in a spacecraft file, and ends in its unit. `adcs command set KEY=VALUE` changes it in flight and `adcs command get KEY` reads it back; see [the link](../link.md). The id names it in commands, telemetry and storage, and never changes.

            {string.Join("\n\n", groups)}

            """;
    }
}
