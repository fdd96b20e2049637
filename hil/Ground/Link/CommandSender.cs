using System.Diagnostics;
using Adcs.Tables;
using FlightAdcs.Drivers.Ports;

namespace Adcs.Ground.Link;

/// <summary>What the satellite said about a command frame.</summary>
internal sealed record Answer(long Counter, int Part, int Code, string Result, ParameterRow? Culprit, long LastCounter)
{
    public bool IsDone => Result is "done" or "already-done" or "done-not-stored";

    public string Meaning => CommandTable.Results.FirstOrDefault(row => row.Code == Code)?.Meaning ?? "A result that only a later release knows.";

    public static Answer From(Frame frame) => new(
        (long)frame["counter"], (int)frame["part"], (int)frame["result"], frame.Name("result"), ParameterTable.Find((int)frame["parameter"]), (long)frame["last_counter"]);
}

/// <summary>Sends a command frame by frame, and repeats what goes unanswered, which is always safe.</summary>
internal sealed class CommandSender
{
    private readonly ISerialLink _cable;
    private readonly TimeSpan _patience;
    private readonly Stream _record;
    private readonly TelemetryDecoder _decoder;
    private readonly List<Answer> _answers = [];
    private readonly byte[] _block = new byte[1024];
    private readonly Stopwatch _sinceNews = new();

    /// <param name="patience">How long to wait for each answer.</param>
    /// <param name="record">Gets every byte that is heard meanwhile.</param>
    public CommandSender(ISerialLink cable, TimeSpan patience, Stream record)
    {
        _cable = cable;
        _patience = patience;
        _record = record;
        _decoder = new(Take);
    }

    public ParameterReadings Readings { get; } = new();

    /// <summary>The frames of a playback that were heard.</summary>
    public int PlayedBack { get; private set; }

    public bool PlaybackEnded { get; private set; }

    /// <summary>The parameters that a <c>get</c> asks for.</summary>
    public static List<ParameterRow> Requested(SignedCommand command)
    {
        byte[] ids = command.Argument;
        return [.. ParameterTable.All.Where(row => ids.Length == 0 ? row.Kind != ParameterKind.Key : ids.Contains((byte)row.Id))];
    }

    /// <summary>The final answer, or null if there was none.</summary>
    /// <param name="command">Gives the command for each try.</param>
    public Answer? Send(Func<SignedCommand> command, int tries)
    {
        Answer? last = null;
        var held = new HashSet<int>();
        for (int attempt = 0; attempt < tries; attempt++)
        {
            var signed = command();
            foreach (int part in Enumerable.Range(0, signed.Packets.Count).Except(held).ToList())
            {
                var answer = SendPart(signed, part);
                if (answer?.Result == "part-held")
                {
                    held.Add(part);
                }
                else if (answer != null && answer.Result != "bad-tag")
                {
                    return answer;
                }
                else
                {
                    // A bad tag may be damage on the way, so it is final only when the tries run out.
                    last = answer ?? last;
                }
            }

            // Every part was held and yet nothing applied: a reset has lost some of them.
            if (held.Count == signed.Packets.Count)
            {
                held.Clear();
            }
        }

        return last;
    }

    /// <summary>Listens until a condition holds, or until nothing that was asked for has come for a while. Returns the condition.</summary>
    public bool ListenUntil(Func<bool> condition)
    {
        _sinceNews.Restart();
        while (!condition() && _sinceNews.Elapsed < _patience)
        {
            int count = _cable.Read(_block, 0, _block.Length);
            _record.Write(_block, 0, count);
            _decoder.Push(_block.AsSpan(0, count));
        }

        return condition();
    }

    private Answer? SendPart(SignedCommand command, int part)
    {
        _answers.Clear();
        byte[] line = KissFraming.Wrap(command.Packets[part]);
        _cable.Write(line, 0, line.Length);
        Answer? Mine() => _answers.LastOrDefault(answer => answer.Counter == command.Counter && (answer.Part == part || answer.IsDone));
        ListenUntil(() => Mine() != null);
        return Mine();
    }

    private void Take(Frame frame)
    {
        if (frame.Type == FrameTable.Answer)
        {
            _answers.Add(Answer.From(frame));
        }
        else if (frame.Type == FrameTable.Parameter)
        {
            Readings.Add(frame);
            _sinceNews.Restart();
        }
        else if (frame.IsPlayback)
        {
            PlayedBack++;
            _sinceNews.Restart();
        }
        else if (frame.Type == FrameTable.Event && frame.Name("event") == "playback-done")
        {
            PlaybackEnded = true;
        }
    }
}
