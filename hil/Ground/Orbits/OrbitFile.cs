using Adcs.Ground.Input;
using Adcs.Ground.Orbits.Files;

namespace Adcs.Ground.Orbits;

/// <summary>Reads the element sets of one object from a TLE or OMM file, told apart by content. See docs/orbit-files.md.</summary>
internal static class OrbitFile
{
    private const int MostListed = 5;

    /// <param name="id">A catalogue number, a name or an international designator. Needed when the file holds several objects.</param>
    public static OrbitHistory Read(string path, string? id = null) => Choose(ReadRecords([.. TextFile.ReadLines(path)], path), path, id);

    /// <param name="source">What errors call the text.</param>
    public static OrbitHistory Parse(string text, string source, string? id = null) =>
        Choose(ReadRecords(text.ReplaceLineEndings("\n").Split('\n'), source), source, id);

    private static List<ElementRecord> ReadRecords(IReadOnlyList<string> lines, string file)
    {
        string first = lines.FirstOrDefault(line => !string.IsNullOrWhiteSpace(line))?.Trim() ?? throw new InputException(file, "the file is empty");
        var omm = new OmmReader(file);
        List<ElementRecord> records;
        if (lines.Any(line => TleReader.Classify(line).Kind != 0))
        {
            records = [.. new TleReader(file).Read(lines)];
        }
        else if (first.StartsWith("<!doctype html", StringComparison.OrdinalIgnoreCase) || first.StartsWith("<html", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(file, "this is a web page, not element sets; the download may have failed");
        }
        else if (first[0] is '<' or '[' or '{')
        {
            string text = string.Join('\n', lines);
            records = first[0] == '<' ? omm.ReadXml(text) : omm.ReadJson(text);
        }
        else
        {
            var table = HeadedTable.Find(lines, cells => cells.Count(cell => OmmFields.Keyword(cell) is "EPOCH" or "MEAN_MOTION" or "INCLINATION") >= 2);
            records = table is null ? omm.ReadKvn(lines) : omm.ReadCsv(table);
        }

        return records.Count > 0 ? records
            : throw new InputException(file, $"no element sets found (TLE, or OMM as CSV, JSON, XML or KVN); it begins {Excerpt.Of(first)}");
    }

    private static OrbitHistory Choose(List<ElementRecord> records, string file, string? id)
    {
        var objects = records.GroupBy(record => record.CatalogNumber is { } number ? $"{number}" : $"{record.Name} {record.Designator}").ToList();
        var chosen = id is null ? objects : [.. objects.Where(sets => sets.Any(record => Matches(record, id.Trim())))];
        if (chosen.Count != 1)
        {
            // Damage to a catalogue number looks like a second object, so damage is the likelier cause.
            string damage = records.Find(record => record.Error is not null) is { } damaged ? $" Also, {damaged.Error!.Message}" : "";
            string cause = chosen.Count == 0 ? $"no object is {Excerpt.Of(id!)}. There is {List(objects)}"
                : $"{chosen.Count} objects{(id is null ? "" : $" are {Excerpt.Of(id)}")}; choose one by its number with --id: {List(chosen)}";
            throw new InputException(file, $"{cause}.{damage}");
        }

        var sets = chosen[0];
        if (sets.FirstOrDefault(record => record.Error is not null) is { } broken)
        {
            throw broken.Error!;
        }

        var warnings = sets.Select(record => record.Warning).OfType<string>().Take(1)
            .Concat(records.Where(record => record.Error is not null).Select(record => $"{record.Error!.Message} (another object's set, not used)").Take(MostListed));
        return new(Label(sets), sets.First().CatalogNumber, sets.Select(record => record.Elements!)) { Warnings = [.. warnings] };
    }

    private static bool Matches(ElementRecord record, string id) => ElementRecord.ParseNumber(id) is { } number
        ? number == record.CatalogNumber
        : id.Length > 0 && (id.Equals(record.Name, StringComparison.OrdinalIgnoreCase)
            || ShortDesignator(id).Equals(ShortDesignator(record.Designator), StringComparison.OrdinalIgnoreCase));

    /// <summary>1998-067A is 98067A in a TLE.</summary>
    private static string ShortDesignator(string text) => text.Length > 8 && text[4] == '-' ? text[2..4] + text[5..] : text;

    /// <summary>A new satellite is "OBJECT A" until it is identified, so the newest name counts.</summary>
    private static string Label(IEnumerable<ElementRecord> sets)
    {
        string? name = sets.Where(record => record.Name.Length > 0).MaxBy(record => record.Elements?.EpochUtcMilliseconds ?? long.MinValue)?.Name;
        return name is not null ? Excerpt.Printable(name[..Math.Min(name.Length, 80)]) : $"Object {sets.First().CatalogNumber}".TrimEnd();
    }

    private static string List(List<IGrouping<string, ElementRecord>> objects) =>
        string.Join(", ", objects.Take(MostListed).Select(sets => sets.First().Name.Length > 0 ? $"{sets.First().CatalogNumber} {Label(sets)}".Trim() : sets.Key))
        + (objects.Count > MostListed ? $" and {objects.Count - MostListed} more" : "");
}
