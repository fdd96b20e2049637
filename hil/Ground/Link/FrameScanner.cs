using Adcs.Tables;

namespace Adcs.Ground.Link;

/// <summary>
/// Finds frames in bytes, whether bare or in KISS framing. It looks for a header and a CRC at every offset and does
/// not depend on delimiters, so damage costs only the frames that it touches.
/// </summary>
internal sealed class FrameScanner(Action<Frame> onFrame)
{
    private const int Size = FrameRow.Bytes;
    private const int NeedsMore = -1;

    private static readonly FrameRow?[] Types = [.. Enumerable.Range(FrameRow.FirstApid, 16).Select(apid => FrameTable.All.FirstOrDefault(row => row.Apid == apid))];

    private readonly byte[] _window = new byte[1 << 14];
    private readonly byte[] _unescaped = new byte[Size];
    private int _held;
    private Framing _framing;
    private Place _place = Place.Stray;

    // What was passed over since the last frame.
    private long _skippedBytes;
    private long _strayBytes;
    private long _strayPieces;

    private enum Framing
    {
        Unknown,
        Bare,
        Kiss,
    }

    private enum Place
    {
        AfterFrame,
        AfterDelimiter,
        AfterTypeByte,
        Stray,
    }

    public long Frames { get; private set; }

    /// <summary>Pieces between KISS delimiters that were no frame; in a bare stream, stray bytes in frames' worth.</summary>
    public long Rejected { get; private set; }

    /// <summary>Sound frames of a version or a type that only a later release knows. They count as rejected too.</summary>
    public long Newer { get; private set; }

    public void Push(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int count = Math.Min(bytes.Length, _window.Length - _held);
            bytes[..count].CopyTo(_window.AsSpan(_held));
            bytes = bytes[count..];
            _held += count;
            Scan(final: false);
        }
    }

    public void Finish()
    {
        Scan(final: true);
        CountStrays();
    }

    private static bool IsSound(ReadOnlySpan<byte> packet) => packet[2] >= 0xC0 && packet[4] == 0 && packet[5] == Size - 7 && Crc16.Of(packet) == 0;

    private void Scan(bool final)
    {
        int at = 0;
        while (at < _held)
        {
            int taken = _window[at] == 0x08 ? TryFrame(_window.AsSpan(at.._held)) : 0;
            if (taken == NeedsMore && !final)
            {
                break;
            }

            if (taken > 0)
            {
                at += taken;
            }
            else
            {
                Skip(_window[at++]);
            }
        }

        _window.AsSpan(at.._held).CopyTo(_window);
        _held -= at;
    }

    /// <summary>Delivers the frame that starts here and gives its length in the stream, or 0 if none does.</summary>
    private int TryFrame(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > 1 && (bytes[1] & 0xF0) != FrameRow.FirstApid)
        {
            return 0;
        }

        if (bytes.Length < Size)
        {
            return NeedsMore;
        }

        // Reading a KISS frame as bare would pass the CRC by chance once in 65536 frames that hold an escape.
        bool delimited = _place == Place.AfterTypeByte;
        if (!delimited && IsSound(bytes[..Size]))
        {
            Deliver(bytes[..Size], _framing == Framing.Kiss && _place != Place.AfterFrame ? Framing.Kiss : Framing.Bare);
            return Size;
        }

        int taken = delimited || _framing != Framing.Bare ? Unescape(bytes) : 0;
        if (taken > 0 && IsSound(_unescaped))
        {
            Deliver(_unescaped, Framing.Kiss);
            return taken;
        }

        return Math.Min(taken, 0);
    }

    private int Unescape(ReadOnlySpan<byte> bytes)
    {
        int at = 0;
        for (int i = 0; i < Size; i++)
        {
            if (at == bytes.Length || (bytes[at] == KissFraming.Escape && at + 1 == bytes.Length))
            {
                return NeedsMore;
            }

            int value = bytes[at++] switch
            {
                KissFraming.End => -1,
                KissFraming.Escape => bytes[at++] switch { KissFraming.EscapedEnd => KissFraming.End, KissFraming.EscapedEscape => KissFraming.Escape, _ => -1 },
                byte plain => plain,
            };
            if (value < 0)
            {
                return 0;
            }

            _unescaped[i] = (byte)value;
        }

        return at;
    }

    private void Deliver(ReadOnlySpan<byte> packet, Framing found)
    {
        _framing = found;
        _place = Place.AfterFrame;
        CountStrays();
        if (packet[6] >> 5 == FrameRow.Version && Types[packet[1] - FrameRow.FirstApid] is { } type)
        {
            Frames++;
            onFrame(new Frame(type, packet));
        }
        else
        {
            Newer++;
            Rejected++;
        }
    }

    private void Skip(byte value)
    {
        _skippedBytes++;
        if (value == KissFraming.End)
        {
            _place = Place.AfterDelimiter;
        }
        else if (_place == Place.AfterDelimiter && (value & 0x0F) == 0)
        {
            _place = Place.AfterTypeByte;
        }
        else
        {
            _strayPieces += _place == Place.Stray && _strayBytes > 0 ? 0 : 1;
            _strayBytes++;
            _place = Place.Stray;
        }
    }

    private void CountStrays()
    {
        if (_strayBytes > 0)
        {
            Rejected += _framing == Framing.Kiss ? _strayPieces : Math.Max(1, (_skippedBytes + Size / 2) / Size);
        }

        _skippedBytes = _strayBytes = _strayPieces = 0;
    }
}
