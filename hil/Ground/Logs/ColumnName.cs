using System.Text.RegularExpressions;

namespace Adcs.Ground.Logs;

/// <summary>A column's heading taken apart. "Mag X [µT]", "magX_uT" and "mag_x / uT" all have the key "magx" and a unit.</summary>
internal sealed partial class ColumnName
{
    public ColumnName(int index, string heading, string unitBelow = "")
    {
        Index = index;
        Heading = heading;
        heading = NumberStyle.Narrow(heading);
        var stated = StatedUnit().Match(heading);
        string name = stated.Success ? heading.Remove(stated.Index, stated.Length) : heading;
        Words = [.. Word().Matches(CamelJoint().Replace(name, "_")).Select(word => word.Value.ToLowerInvariant())];
        string unit = stated.Success ? stated.Groups["unit"].Value.Trim() : unitBelow.Trim('(', ')', '[', ']', ' ');
        Unit = NumberStyle.IsBlank(unit) ? "" : unit;
        Key = string.Concat(Words);
    }

    public int Index { get; }

    public string Heading { get; }

    public IReadOnlyList<string> Words { get; }

    /// <summary>Its letters and digits in lower case, without the unit.</summary>
    public string Key { get; }

    /// <summary>The unit as written. It is empty if there is none, or only a dash or the like.</summary>
    public string Unit { get; }

    /// <summary>The ways to read the name as one component of a vector: what is left of the name, and the axis.</summary>
    public IEnumerable<(string Stem, int Axis)> Components()
    {
        for (int i = 0; i < Words.Count; i++)
        {
            string word = Words[i];
            string Without(string rest) => string.Concat([.. Words.Take(i), rest, .. Words.Skip(i + 1)]);
            if (word[^1] is >= 'x' and <= 'z')
            {
                yield return (Without(word[..^1]), word[^1] - 'x');
            }

            if (word.Length > 1 && word[0] is >= 'x' and <= 'z')
            {
                yield return (Without(word[1..]), word[0] - 'x');
            }
        }
    }

    [GeneratedRegex("""
        [(\[]\s*(in\s+)?(?<unit>[^\d\s)\]][^)\]]*)[)\]]
        | (?<=[\p{L}\d])([\s_/,.-]+in)?[\s_/,.-]+(?<unit>[nuµμm]?T|m?Gs?|(nano|micro|milli|m)?(tesla|gauss)|(deg|rad|°)[_/]?(per_?)?s(ec)?|dps|[mµμun]?s|secs?|seconds|min|hours|days|counts|lsb|km)\s*$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: 5000)]
    private static partial Regex StatedUnit();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex CamelJoint();

    [GeneratedRegex(@"\p{L}+|\d+")]
    private static partial Regex Word();
}
