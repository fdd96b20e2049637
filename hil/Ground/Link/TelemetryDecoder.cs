using Adcs.Tables;

namespace Adcs.Ground.Link;

/// <summary>Decodes a downlink of any length in constant memory: KISS, bare frames, or either as hex text.</summary>
internal sealed class TelemetryDecoder
{
    /// <summary>One a cycle at 20 Hz, with room to spare.</summary>
    private const int MostFramesPerSecond = 25;
    private const int SequenceCounts = 1 << 14;

    private static readonly FieldRow EventField = FrameTable.Event["event"];

    private readonly Frame?[] _previous = new Frame?[16];
    private readonly Action<Frame> _onFrame;
    private readonly FrameScanner _binary;
    private readonly FrameScanner _text;
    private readonly HexText _hex;

    public TelemetryDecoder(Action<Frame> onFrame)
    {
        _onFrame = onFrame;
        _binary = new FrameScanner(Take);
        _text = new FrameScanner(Take);
        _hex = new HexText(_text);
    }

    public long Frames => Chosen.Frames;

    /// <inheritdoc cref="FrameScanner.Rejected"/>
    public long Rejected => Chosen.Rejected;

    /// <inheritdoc cref="FrameScanner.Newer"/>
    public long Newer => Chosen.Newer;

    /// <summary>Jumps in the sequence count of a frame type.</summary>
    public long Gaps { get; private set; }

    /// <summary>The frames that those jumps passed over.</summary>
    public long Missing { get; private set; }

    /// <summary>Boot events, other than those played back.</summary>
    public long Boots { get; private set; }

    private FrameScanner Chosen => IsText ? _text : _binary;

    private bool IsText => _text.Frames + _text.Newer > 0;

    /// <summary>The frames of a stream, read as they are asked for.</summary>
    public static IEnumerable<Frame> Read(Stream stream)
    {
        var frames = new Queue<Frame>();
        var decoder = new TelemetryDecoder(frames.Enqueue);
        var block = new byte[1 << 14];
        for (int count = 1; count > 0;)
        {
            count = stream.Read(block);
            decoder.Push(block.AsSpan(0, count));
            if (count == 0)
            {
                decoder.Finish();
            }

            while (frames.TryDequeue(out var frame))
            {
                yield return frame;
            }
        }
    }

    /// <summary>Takes the next bytes. They are read both as binary and as text until one reading gives a frame.</summary>
    public void Push(ReadOnlySpan<byte> bytes)
    {
        if (!IsText)
        {
            _binary.Push(bytes);
        }

        if (_binary.Frames + _binary.Newer == 0)
        {
            _hex.Push(bytes);
        }
    }

    /// <summary>Ends the stream, so that a frame cut short counts as rejected.</summary>
    public void Finish()
    {
        if (_binary.Frames + _binary.Newer == 0)
        {
            _hex.EndLine();
        }

        Chosen.Finish();
    }

    private void Take(Frame frame)
    {
        if (frame.Type == FrameTable.Event && !frame.IsPlayback && frame.Name(EventField) == "boot")
        {
            Boots++;
            Array.Clear(_previous);
        }

        ref var last = ref _previous[frame.Type.Apid - FrameRow.FirstApid];
        if (last is { } before && (frame.Sequence - before.Sequence - 1 & SequenceCounts - 1) is > 0 and int missing)
        {
            // A count that goes back has wrapped only if there was time for that. Otherwise it is a repeat or an unseen restart.
            bool hadTime = frame.ClockSet == before.ClockSet && missing <= MostFramesPerSecond * (1 + (frame.Milliseconds - before.Milliseconds) / 1000);
            if (frame.Sequence > before.Sequence || hadTime)
            {
                Gaps++;
                Missing += missing;
            }
        }

        last = frame;
        _onFrame(frame);
    }
}
