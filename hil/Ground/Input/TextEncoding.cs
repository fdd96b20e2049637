using System.Text;
using System.Text.RegularExpressions;

namespace Adcs.Ground.Input;

/// <summary>Tells a file's text encoding from its first bytes.</summary>
internal static partial class TextEncoding
{
    public const int HeadBytes = 4096;

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // Falling back byte by byte reads a legacy file whose first accent comes after any head that could be inspected.
    private static readonly Encoding Utf8OrLegacy = Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new LegacyFallback());

    /// <summary>The encoding, or null for binary data.</summary>
    public static Encoding? Detect(ReadOnlySpan<byte> head)
    {
        var encoding = head switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, not 0, 0, 0, 0, ..] => new UTF32Encoding(false, false),
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, 0, 0, 0, not 0, ..] => new UTF32Encoding(true, false),
            [0xFF, 0xFE, ..] => new UnicodeEncoding(false, false),
            [0xFE, 0xFF, ..] => new UnicodeEncoding(true, false),
            _ => UnmarkedUtf16(head) ?? DeclaredByXml(head) ?? Utf8OrLegacy,
        };

        // A logger that loses power leaves a run of zeros in its file, so a run counts as one stray character.
        string[] stretches = encoding.GetString(head).Split('\0', StringSplitOptions.RemoveEmptyEntries);
        string text = string.Join('\0', stretches);
        int controls = text.Count(c => c is < '\t' or (> '\r' and < '\u001A') or (> '\u001B' and < ' '));
        return (text.Length == 0 && head.Length > 0) || controls > 1 + text.Length / 50 ? null : encoding;
    }

    /// <summary>Digits and Latin letters in UTF-16 have a zero in every second byte.</summary>
    private static UnicodeEncoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        int pairs = head.Length / 2;
        int evenZeros = 0;
        int oddZeros = 0;
        for (int i = 0; i < pairs; i++)
        {
            evenZeros += head[2 * i] == 0 ? 1 : 0;
            oddZeros += head[2 * i + 1] == 0 ? 1 : 0;
        }

        return Math.Abs(evenZeros - oddZeros) > pairs / 3 ? new UnicodeEncoding(evenZeros > oddZeros, false) : null;
    }

    private static Encoding? DeclaredByXml(ReadOnlySpan<byte> head)
    {
        var match = XmlDeclaration().Match(Encoding.Latin1.GetString(head));
        return match.Success ? CodePagesEncodingProvider.Instance.GetEncoding(match.Groups[1].Value) : null;
    }

    [GeneratedRegex("""^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex XmlDeclaration();

    /// <summary>Reads bytes that are not UTF-8 as Windows-1252.</summary>
    private sealed class LegacyFallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new LegacyBuffer();
    }

    private sealed class LegacyBuffer : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            _text = Windows1252.GetString(bytesUnknown);
            _next = 0;
            return true;
        }

        public override char GetNextChar() => _next < _text.Length ? _text[_next++] : '\0';

        public override bool MovePrevious()
        {
            bool possible = _next > 0;
            _next -= possible ? 1 : 0;
            return possible;
        }
    }
}
