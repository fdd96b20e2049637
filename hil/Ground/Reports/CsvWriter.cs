using System.Buffers;
using System.Globalization;
using System.Text;

namespace Adcs.Ground.Reports;

/// <summary>Writes RFC 4180 CSV in UTF-8, a cell at a time, without allocating for numbers.</summary>
internal sealed class CsvWriter : IDisposable
{
    private const int LongestNumberBytes = 64;

    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\"\r\n\t");
    private static readonly long[] PowersOfTen = [.. Enumerable.Range(0, 16).Select(n => (long)Math.Pow(10, n))];

    private readonly Stream _stream;
    private readonly byte[] _buffer = new byte[1 << 16];
    private int _length;
    private bool _rowStarted;

    public CsvWriter(string path, params IEnumerable<string> header)
        : this(OutputFile.Create(path), header)
    {
    }

    /// <summary>Writes to <paramref name="stream"/>, and closes it when disposed.</summary>
    public CsvWriter(Stream stream, params IEnumerable<string> header)
    {
        _stream = stream;
        foreach (string name in header)
        {
            Text(name);
        }

        EndRow();
    }

    /// <summary>The shortest digits that read back exactly. NaN and infinity leave the cell empty.</summary>
    public CsvWriter Number(double value)
    {
        StartCell();
        return double.IsFinite(value) ? Append(value, default) : this;
    }

    /// <summary>Rounded to at most <paramref name="decimals"/> places (0 to 15), which is several times faster.</summary>
    public CsvWriter Number(double value, int decimals)
    {
        long scale = PowersOfTen[decimals];
        double scaled = Math.Round(Math.Abs(value) * scale);
        if (!(scaled < 1e17))
        {
            return Number(value);
        }

        StartCell();
        if (value < 0 && scaled > 0)
        {
            _buffer[_length++] = (byte)'-';
        }

        var (whole, fraction) = Math.DivRem((long)scaled, scale);
        Append(whole, default);
        if (fraction != 0)
        {
            // The leading 1 keeps the fraction's zeros, then gives way to the point.
            int point = _length;
            Append(scale + fraction, default);
            _buffer[point] = (byte)'.';
            while (_buffer[_length - 1] == '0')
            {
                _length--;
            }
        }

        return this;
    }

    public CsvWriter Integer(long value)
    {
        StartCell();
        return Append(value, default);
    }

    /// <summary>ISO 8601 to the millisecond, ending in Z.</summary>
    public CsvWriter Time(DateTime utc)
    {
        StartCell();
        Append(DateTime.SpecifyKind(utc, DateTimeKind.Utc), "O");
        _length -= "0000Z".Length;
        _buffer[_length++] = (byte)'Z';
        return this;
    }

    public CsvWriter Empty()
    {
        StartCell();
        return this;
    }

    /// <summary>Text that a spreadsheet would run as a formula gets an apostrophe in front.</summary>
    public CsvWriter Text(string? text)
    {
        StartCell();
        text ??= "";
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..])
        {
            text = "'" + text;
        }

        if (text.AsSpan().ContainsAny(NeedsQuotes))
        {
            text = "\"" + text.Replace("\"", "\"\"") + "\"";
        }

        if (Encoding.UTF8.TryGetBytes(text, _buffer.AsSpan(_length..^1), out int written))
        {
            _length += written;
        }
        else
        {
            Flush();
            _stream.Write(Encoding.UTF8.GetBytes(text));
        }

        return this;
    }

    public void EndRow()
    {
        MakeRoom();
        _buffer[_length++] = (byte)'\n';
        _rowStarted = false;
    }

    /// <summary>Passes everything written so far to the file, for a reader that follows a live stream.</summary>
    public void Flush()
    {
        _stream.Write(_buffer, 0, _length);
        _stream.Flush();
        _length = 0;
    }

    public void Dispose()
    {
        using (_stream)
        {
            if (_length > 0)
            {
                Flush();
            }
        }
    }

    private void MakeRoom()
    {
        if (_length > _buffer.Length - LongestNumberBytes)
        {
            Flush();
        }
    }

    private void StartCell()
    {
        MakeRoom();
        if (_rowStarted)
        {
            _buffer[_length++] = (byte)',';
        }

        _rowStarted = true;
    }

    private CsvWriter Append<T>(T value, ReadOnlySpan<char> format)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(_buffer.AsSpan(_length), out int written, format, CultureInfo.InvariantCulture);
        _length += written;
        return this;
    }
}
