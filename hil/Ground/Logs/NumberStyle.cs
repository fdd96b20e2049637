using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Adcs.Ground.Logs;

/// <summary>Reads numbers with a decimal point or comma, grouped thousands and typographic minus signs.</summary>
internal sealed partial class NumberStyle(char decimalMark)
{
    private static readonly SearchValues<char> Spacers = SearchValues.Create(" '’\u00A0\u202F\u2009");

    private static readonly HashSet<string> NoValue = new(StringComparer.OrdinalIgnoreCase)
    {
        "", "-", "--", "–", "—", "?", ".", "na", "n/a", "n.a.", "#n/a", "#nv", "nan", "-nan", "nat", "null", "none", "nil", "\\N",
    };

    public static NumberStyle Point { get; } = new('.');

    public static NumberStyle Comma { get; } = new(',');

    public static bool IsBlank(string cell) => cell.Length <= 4 && NoValue.Contains(cell);

    public static bool IsNumber(string cell) => Point.Parse(cell) is not null || Comma.Parse(cell) is not null;

    /// <summary>Turns the full-width letters, digits and brackets of East Asian keyboards into plain ones.</summary>
    public static string Narrow(string text) => string.Concat(text.Select(c => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c));

    /// <summary>The style that reads more of the cells. Null if both read them all, with different values, as with 1,234.</summary>
    public static NumberStyle? Detect(IReadOnlyCollection<string> cells)
    {
        int byPoint = cells.Count(cell => Point.Parse(cell) is not null);
        int byComma = cells.Count(cell => Comma.Parse(cell) is not null);
        if (byPoint != byComma)
        {
            return byPoint > byComma ? Point : Comma;
        }

        return cells.Any(cell => cell.Contains(',') && IsNumber(cell)) ? null : Point;
    }

    /// <summary>The finite number in a cell, or null.</summary>
    public double? Parse(string cell)
    {
        // A number from a workbook is written with an exponent, so that it reads alike in both styles.
        bool plain = decimalMark == '.' || !cell.Contains('.') || cell.Contains('E', StringComparison.OrdinalIgnoreCase);
        if (plain && TryPlain(cell, out double value))
        {
            return value;
        }

        string text = Narrow(cell).TrimStart('\'').Replace('−', '-').Replace('–', '-');
        if (text is ['(', .., ')'])
        {
            text = "-" + text[1..^1];
        }
        else if (text is [_, .., '-'])
        {
            text = "-" + text[..^1];
        }

        char groupMark = decimalMark == '.' ? ',' : '.';
        if (text.Contains(groupMark) || text.AsSpan().ContainsAny(Spacers))
        {
            string whole = text.Split(decimalMark)[0];
            if (!Grouped().IsMatch(whole) || text.AsSpan(whole.Length).Contains(groupMark))
            {
                return null;
            }

            text = string.Concat(text.Where(c => c != groupMark && !Spacers.Contains(c)));
        }

        return TryPlain(text.Replace(decimalMark, '.'), out value) ? value : null;
    }

    private static bool TryPlain(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([.,'’\s][0-9]{2,3})*[.,'’\s][0-9]{3}$")]
    private static partial Regex Grouped();
}
