using System.Buffers;

namespace Adcs.Ground.Link;

/// <summary>
/// Turns hex text into bytes as it streams by: plain or spaced digits, 0x lists, lines that begin with a time stamp,
/// and the dumps of <c>xxd</c> and <c>hexdump -C</c>. Dropping zero bytes reads UTF-16 and UTF-32 as well as ASCII.
/// </summary>
internal sealed class HexText(FrameScanner scanner)
{
    private const int FrameDigits = 64;

    private static readonly SearchValues<byte> Digits = SearchValues.Create("0123456789abcdefABCDEF"u8);
    private static readonly SearchValues<byte> StampEnds = SearchValues.Create(" \t|,;]"u8);
    private static readonly SearchValues<byte> WordBytes = SearchValues.Create("0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"u8);

    private readonly byte[] _line = new byte[1 << 16];
    private readonly byte[] _decoded = new byte[1 << 16];
    private int _length;
    private int _spareDigits;
    private bool _isDump;

    public void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            if (value is (byte)'\n' or (byte)'\r')
            {
                EndLine();
            }
            else if (value != 0)
            {
                _line[_length++] = value;
                if (_length == _line.Length)
                {
                    CutLongLine();
                }
            }
        }
    }

    public void EndLine()
    {
        Decode(Content(_line.AsSpan(0, _length)));
        _length = 0;
    }

    private static int Nibble(byte digit) => digit <= '9' ? digit - '0' : ((digit | 0x20) - 'a' + 10) & 15;

    /// <summary>A telemetry header's fixed digits, with or without an escape in its sequence count.</summary>
    private static bool StartsWithHeader(ReadOnlySpan<byte> digits) =>
        digits.StartsWith("081"u8) && digits.Length >= 14 && (digits[8..].StartsWith("0019"u8) || digits[10..].StartsWith("0019"u8));

    private static ReadOnlySpan<byte> NextWord(ref ReadOnlySpan<byte> text)
    {
        int start = text.IndexOfAny(WordBytes);
        text = start < 0 ? [] : text[start..];
        int end = text.IndexOfAnyExcept(WordBytes);
        var word = end < 0 ? text : text[..end];
        text = text[word.Length..];
        return word switch
        {
            [(byte)'0', (byte)'x' or (byte)'X', _, ..] => word[2..],
            [(byte)'x', _, _] => word[1..],
            _ => word,
        };
    }

    /// <summary>Whether one word is as long as a frame, allowing for a lost byte.</summary>
    private static bool HasWholeFrame(ReadOnlySpan<byte> text)
    {
        while (text.Length >= FrameDigits - 2)
        {
            if (NextWord(ref text).Length >= FrameDigits - 2)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A line without its comment, its time stamp, or a dump's offset and text columns.</summary>
    private ReadOnlySpan<byte> Content(ReadOnlySpan<byte> text)
    {
        int first = text.IndexOfAny(Digits);
        var rest = first is >= 0 and <= 3 ? text[first..] : [];
        int offsetDigits = rest.IndexOfAnyExcept(Digits);
        if (offsetDigits is 7 or 8 && rest[offsetDigits..] is [(byte)':', (byte)' ', ..] or [(byte)' ', (byte)' ', ..])
        {
            _isDump = true;
            bool isXxd = rest[offsetDigits] == ':';
            rest = rest[(offsetDigits + 2)..];
            int textColumn = isXxd ? rest.IndexOf("  "u8) : rest.IndexOf((byte)'|');
            return textColumn < 0 ? rest : rest[..textColumn];
        }

        if (_isDump && offsetDigits < 0 && rest.Length <= 8)
        {
            return [];
        }

        // Beside a whole frame the other columns need no cutting, as only long words are decoded then.
        int comment = text.IndexOf((byte)'#');
        if (HasWholeFrame(text) && (comment < 0 || text[..comment].ContainsAny(WordBytes)))
        {
            return text;
        }

        text = comment < 0 ? text : text[..comment];

        // Whatever ends in a time of day is a stamp: hh:mm:ss and its fraction or zone, but not bytes joined by colons.
        if (text.Count((byte)':') is >= 2 and <= 4)
        {
            text = text[text.LastIndexOf((byte)':')..];
            int end = text.IndexOfAny(StampEnds);
            text = end < 0 ? [] : text[end..];
        }

        return text;
    }

    private void Decode(ReadOnlySpan<byte> text)
    {
        bool hasWholeFrame = HasWholeFrame(text);
        int count = 0;
        bool hasProse = false;
        while (!text.IsEmpty)
        {
            var word = NextWord(ref text);
            if (word.Length < FrameDigits / 2 && word.ContainsAnyExcept(Digits))
            {
                hasProse = true;
            }
            else if (word.Length >= FrameDigits / 4 || !hasWholeFrame)
            {
                count = DecodeWord(word, count);
            }
        }

        // A title or a remark may hold a number or two.
        scanner.Push(_decoded.AsSpan(0, hasProse && count < FrameDigits / 4 ? 0 : count));
    }

    private int DecodeWord(ReadOnlySpan<byte> word, int count)
    {
        if (word.Length == 1)
        {
            _decoded[count++] = (byte)Nibble(word[0]);
        }

        int i = 0;
        for (; i + 1 < word.Length; i += 2)
        {
            // After a lost digit, the next header puts the pairs back in step.
            i += word[i + 1] == '0' && StartsWithHeader(word[(i + 1)..]) ? 1 : 0;
            _decoded[count++] = (byte)(Nibble(word[i]) << 4 | Nibble(word[i + 1]));
        }

        _spareDigits = word.Length - i;
        return count;
    }

    /// <summary>Decodes most of an endless line, cutting between words or between pairs of digits.</summary>
    private void CutLongLine()
    {
        int wordStart = _line.AsSpan().LastIndexOfAnyExcept(WordBytes) + 1;
        int cut = _length - wordStart < 4 * FrameDigits ? wordStart : _length - 2 * FrameDigits;
        Decode(_line.AsSpan(0, cut));
        cut -= cut == wordStart ? 0 : _spareDigits;
        _line.AsSpan(cut).CopyTo(_line);
        _length -= cut;
    }
}
