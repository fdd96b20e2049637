using System.Text.RegularExpressions;
using Adcs.Ground.Input;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Ground.Orbits.Files;

/// <summary>Reads two-line element sets, each with or without a name line before it.</summary>
internal sealed partial class TleReader(string file)
{
    private const int ChecksumColumn = 68;

    /// <summary>The digit that belongs in a line's last column.</summary>
    public static int Checksum(string line) => line.Take(ChecksumColumn).Sum(c => char.IsAsciiDigit(c) ? c - '0' : c == '-' ? 1 : 0) % 10;

    /// <summary>The line's number (1 or 2) and the object's, or zero and null for any other text.</summary>
    public static (int Kind, int? CatalogNumber) Classify(string line)
    {
        var start = Start().Match(line);
        return start.Success ? (start.Groups[1].ValueSpan[0] - '0', ElementRecord.ParseNumber(start.Groups[2].ValueSpan)) : (0, null);
    }

    public IEnumerable<ElementRecord> Read(IReadOnlyList<string> lines)
    {
        var content = lines.Select((text, index) => (Text: Tidy(text), Number: index + 1))
            .Where(line => line.Text.Length > 0 && line.Text[0] != '#').ToList();
        string name = "";
        for (int i = 0; i < content.Count; i++)
        {
            var (text, number) = content[i];
            var (kind, id) = Classify(text);
            if (kind == 0)
            {
                name = text.StartsWith("0 ", StringComparison.Ordinal) ? text[2..].Trim() : text;
                continue;
            }

            var record = new ElementRecord(name, id, "");
            name = "";
            if (kind == 2 || i + 1 == content.Count || Classify(content[i + 1].Text).Kind != 2)
            {
                yield return record.With(() => throw new InputException(file, number, $"line {kind} of an element set has no line {3 - kind} with it"));
                continue;
            }

            var second = content[++i];
            string first = Realigned(text, 1);
            yield return (record with
            {
                Designator = first.Length > 17 ? first[9..17].Trim() : "",
                Warning = first.Length == ChecksumColumn || second.Text.Length == ChecksumColumn
                    ? $"{file}, line {number}: the element set lacks a checksum, so damage would go unnoticed"
                    : null,
            }).With(() => Parse(new(first, number), new(Realigned(second.Text, 2), second.Number)));
        }
    }

    /// <summary>Web pages and word processors swap spaces and minus signs for look-alikes.</summary>
    private static string Tidy(string line) => line.Replace('\u00A0', ' ').Replace('\t', ' ').Replace('\u2212', '-').Replace('\u2013', '-').Trim();

    private static bool InColumns(string line, int kind) => line.Length >= ChecksumColumn && line[1] == ' ' && (kind == 1
        ? line[8] == ' ' && line[17] == ' ' && line[23] == '.' && line[32] == ' ' && line[43] == ' ' && line[61] == ' '
        : line[7] == ' ' && line[11] == '.' && line[20] == '.' && line[33] == ' ' && line[37] == '.' && line[46] == '.' && line[54] == '.');

    /// <summary>Puts fields back in their columns after a copy that merged runs of spaces. The checksum ignores spaces, so it still guards them.</summary>
    private static string Realigned(string line, int kind)
    {
        if (InColumns(line, kind))
        {
            return line;
        }

        var match = (kind == 1 ? LooseFirst() : LooseSecond()).Match(line);
        string[] f = [.. match.Groups.Values.Select(group => group.Value)];
        return !match.Success ? line
            : kind == 1 ? $"1 {f[1],5}{f[2],1} {f[3],-8} {f[4]} {f[5],10} {f[6],8} {f[7],8} {f[8]} {f[9],5}"
            : $"2 {f[1],5} {f[2],8} {f[3],8} {f[4]} {f[5],8} {f[6],8} {f[7],11}{f[8],6}";
    }

    [GeneratedRegex(@"^\s*([12])\s+([A-Z][0-9]{4}|[0-9]{1,5})[A-Z]?\s.*[0-9]\.[0-9]{4}")]
    private static partial Regex Start();

    [GeneratedRegex(@"^1 +([A-Z]?[0-9]+)([A-Z]?) +(?:([0-9]{5}[A-Z]{0,3}) +)?([0-9]{5}\.[0-9]{8}) +(\S{9,10}) +(\S{7,8}) +(\S{7,8}) +([0-9]) +([0-9]{2,5})$")]
    private static partial Regex LooseFirst();

    [GeneratedRegex(@"^2 +([A-Z]?[0-9]+) +(\S{6,8}) +(\S{6,8}) +([0-9]{7}) +(\S{6,8}) +(\S{6,8}) +([0-9]{1,2}\.[0-9]{8}) *([0-9]{1,6})$")]
    private static partial Regex LooseSecond();

    // A sign, digits after an unwritten decimal point, and a power of ten.
    [GeneratedRegex(@"^([-+]?) *([0-9]{1,6})(?:([-+ ])([0-9]{1,2}))?$")]
    private static partial Regex Packed();

    private OrbitElements Parse(Line first, Line second)
    {
        Check(first, 1);
        Check(second, 2);
        if (Classify(first.Text).CatalogNumber != Classify(second.Text).CatalogNumber)
        {
            throw Field(second, 2, 7, "the catalogue number").Error($"but the line before has {first.Text[2..7].Trim()}");
        }

        ElementValues.CheckEphemerisType(Field(first, 62, 63, "the ephemeris type"));
        var bStar = Field(first, 53, 61, "B*");
        if (bStar.Text.Length > 0)
        {
            var parts = Packed().Match(bStar.Text) is { Success: true } match ? match.Groups : throw bStar.Error("not of the form 12345-6");
            bStar = bStar with { Text = $"{parts[1]}0.{parts[2].Value.PadLeft(5, '0')}e{parts[3].Value.Trim()}0{parts[4]}" };
        }

        return ElementValues.ToElements(
            Epoch(first),
            Field(second, 52, 63, "the mean motion"),
            new($"0.{second.Text[26..33].Replace(' ', '0')}", "the eccentricity", file, second.Number),
            Field(second, 8, 16, "the inclination"),
            Field(second, 17, 25, "the ascending node"),
            Field(second, 34, 42, "the argument of perigee"),
            Field(second, 43, 51, "the mean anomaly"),
            bStar);
    }

    private long Epoch(Line first)
    {
        // Two-digit years begin with the first satellite, in 1957.
        int year = (int)Field(first, 18, 20, "the epoch's year").Number(0, 99);
        year += year < 57 ? 2000 : 1900;
        double day = Field(first, 20, 32, "the epoch's day").Number(0, 367);
        return MissionTime.FromDateTime(new DateTime(year, 1, 1, 0, 0, 0, DateTimeKind.Utc)) + (long)Math.Round((day - 1) * UtcTime.MillisecondsPerDay);
    }

    private void Check(Line line, int kind)
    {
        string text = line.Text;
        if (!InColumns(text, kind) || (text.Length > ChecksumColumn + 1 && text[ChecksumColumn + 1] != ' '))
        {
            throw new InputException(file, line.Number, $"the fields are not in the 69 columns of a TLE's line {kind} (it has {text.Length})");
        }

        int sum = Checksum(text);
        if (text.Length > ChecksumColumn && text[ChecksumColumn] != '0' + sum)
        {
            throw Field(line, ChecksumColumn, ChecksumColumn + 1, "the checksum").Error($"but the line adds up to {sum}; it is damaged or was edited");
        }
    }

    private FieldText Field(Line line, int start, int end, string label) => new(line.Text[start..end].Trim(), label, file, line.Number);

    private readonly record struct Line(string Text, int Number);
}
