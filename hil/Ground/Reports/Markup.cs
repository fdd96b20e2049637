using System.Net;
using System.Text;

namespace Adcs.Ground.Reports;

/// <summary>Makes any text safe inside HTML or XML.</summary>
internal static class Markup
{
    public static string Escape(string text) => WebUtility.HtmlEncode(Printable(text));

    /// <summary>Replaces the characters that XML cannot hold even when escaped.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(
        rune => rune.Value is (< ' ' and not ('\n' or '\t')) or 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));
}
