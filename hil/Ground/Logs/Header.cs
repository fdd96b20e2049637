using System.Text.RegularExpressions;
using Adcs.Ground.Input;

namespace Adcs.Ground.Logs;

/// <summary>Finds which columns of a table hold what, by their headings or as the user names them.</summary>
internal sealed partial class Header(string file, long line, IReadOnlyList<ColumnName> columns)
{
    public IReadOnlyList<ColumnName> Columns => columns;

    public InputException Error(string cause) => new(file, line, cause);

    /// <summary>The column with this heading or number, or null.</summary>
    public ColumnName? Find(string name)
    {
        name = name.Trim();
        string key = new ColumnName(0, name).Key;
        var same = columns.Where(column => column.Heading == name).Take(2).ToList();
        return same.Count > 1 ? throw Error($"two columns are called {Excerpt.Of(name)}; give the number of the one you mean") : same.FirstOrDefault()
            ?? columns.FirstOrDefault(column => key.Length > 0 && column.Key == key)
            ?? (int.TryParse(name, out int number) ? columns.ElementAtOrDefault(number - 1) : null);
    }

    public ColumnName Named(string name, string option) => Find(name) ?? throw Error($"{option} names the column {Excerpt.Of(name)}, but {Listing()}");

    /// <summary>The X, Y and Z columns of an option's value. An empty name or a dash gives null.</summary>
    public ColumnName?[] NamedTriple(string names, string option)
    {
        string[] parts = names.Split(',', StringSplitOptions.TrimEntries);
        ColumnName?[] found = [.. parts.Select(part => part is "" or "-" ? null : Named(part, option))];
        int given = found.Count(column => column is not null);
        return parts.Length == 3 && given >= 2 && found.OfType<ColumnName>().Distinct().Count() == given ? found
            : throw new InputException($"{option} takes three different columns, X,Y,Z, not {Excerpt.Of(names)}. Leave a name empty for an axis without a sensor.");
    }

    /// <summary>Every set of columns that is as likely as any to be the magnetometer's.</summary>
    public List<ColumnName?[]> FieldCandidates()
    {
        var ranked = Vectors().Select(vector => (vector.Columns, Rank: FieldRank(vector.Stem, vector.Columns))).Where(vector => vector.Rank > 0).ToList();
        return [.. ranked.Where(vector => vector.Rank == ranked.Max(other => other.Rank)).Select(vector => vector.Columns)];
    }

    public ColumnName?[]? Gyro() => Vector(GyroStem());

    public ColumnName?[]? Sun() => Vector(SunStem());

    public ColumnName?[]? Nadir() => Vector(NadirStem());

    /// <summary>The faces +X, −X, +Y, −Y, +Z and −Z.</summary>
    public ColumnName[]? Panels() => All("panel", "px", "mx", "py", "my", "pz", "mz");

    public ColumnName[]? Quaternion(string stem) => All(stem, "qw", "qx", "qy", "qz");

    public string Listing() => "the columns are " + string.Join(", ", columns.Take(40).Select(column => Excerpt.Of(column.Heading)));

    private static int FieldRank(string stem, ColumnName?[] vector)
    {
        string unit = vector.First(column => column is not null)!.Unit;
        bool complete = vector.All(column => column is not null);
        bool magneticUnit = FieldUnit.Find(unit) is not null && unit is not ("g" or "mg" or "t");
        if (NotASensor().IsMatch(stem))
        {
            return 0;
        }

        int rank = FieldStem().IsMatch(stem) ? 4 : magneticUnit ? 2 : stem.Length == 0 && unit.Length == 0 && complete ? 1 : 0;
        return rank > 1 && complete ? rank + 1 : rank;
    }

    private ColumnName[]? All(string stem, params string[] endings)
    {
        ColumnName[] found = [.. endings.SelectMany(ending => columns.Where(column => column.Key == stem + ending).Take(1))];
        return found.Length == endings.Length ? found : null;
    }

    private ColumnName?[]? Vector(Regex stem) =>
        Vectors().FirstOrDefault(vector => stem.IsMatch(vector.Stem) && vector.Columns.All(column => column is not null)).Columns;

    /// <summary>Columns whose names differ only in an axis letter, or in a last digit that runs 0, 1, 2 or 1, 2, 3.</summary>
    private IEnumerable<(string Stem, ColumnName?[] Columns)> Vectors()
    {
        var lettered = columns.SelectMany(column => column.Components().Select(part => (part.Stem, part.Axis, Column: column)));
        foreach (var group in lettered.GroupBy(part => part.Stem))
        {
            // Repeated headings give a second vector, so that the choice between them is put to the user.
            for (int copy = 0; copy < 2; copy++)
            {
                ColumnName?[] vector = [.. Enumerable.Range(0, 3).Select(axis => group.Where(part => part.Axis == axis).ElementAtOrDefault(copy).Column)];
                if (vector.Count(column => column is not null) >= 2)
                {
                    yield return (group.Key, vector);
                }
            }
        }

        foreach (var group in columns.Where(column => column.Key is [_, .., >= '0' and <= '9']).GroupBy(column => column.Key[..^1]))
        {
            if (string.Concat(group.Select(column => column.Key[^1])) is "012" or "123")
            {
                yield return (group.Key, [.. group]);
            }
        }
    }

    [GeneratedRegex(@"^(raw|body|sensor|meas(ured)?)?[bmh](raw|body|sensor|meas(ured)?|axis|\d)?$|(?<!i)mag|imumag|field|mtm|mgm|compass")]
    private static partial Regex FieldStem();

    [GeneratedRegex("torq|dipole|moment|model|igrf|wmm|predict|true|truth|bias|offset|resid|dot|coil|sigma")]
    private static partial Regex NotASensor();

    [GeneratedRegex("gyr|^(w|omega|rate|angularrate|angularvelocity)$")]
    private static partial Regex GyroStem();

    [GeneratedRegex("^sun(vector|body)?$")]
    private static partial Regex SunStem();

    [GeneratedRegex("^nadir(vector|body)?$")]
    private static partial Regex NadirStem();
}
