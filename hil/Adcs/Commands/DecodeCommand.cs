using System.CommandLine;
using System.Text.Json.Nodes;
using Adcs.Ground.Decoding;
using Adcs.Ground.Input;
using Adcs.Ground.Link;
using Adcs.Ground.Reports;

namespace Adcs.Cli.Commands;

internal sealed class DecodeCommand : ISubcommand
{
    private const string RecordingName = "telemetry.bin";
    private const int Ended = -1;

    private readonly Argument<string?> _file = new("FILE") { Description = "KISS, bare frames or hex text, of any length; - is standard input.", Arity = ArgumentArity.ZeroOrOne };
    private readonly PortOptions _serial = new($"Listen to this serial port until Ctrl+C, and add its bytes to {RecordingName} in the output folder.");
    private readonly Option<double?> _seconds = new("--seconds") { Description = "Stop listening after this long.", HelpName = "S" };
    private readonly Option<string> _out = SharedOptions.OutFolder("decode");

    public Command Build(Terminal terminal)
    {
        var command = new Command("decode", "Turn telemetry into CSV files and a report.") { _file, _serial.Port, _serial.Baud, _seconds, _out };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    /// <summary>Unlike other inputs, a pipe is not read to its end first.</summary>
    private static Stream Open(string path) =>
        File.Exists(path) ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0) : InputFile.Open(path, 0);

    private static int ReadStream(Stream stream, byte[] block, CancellationToken stop)
    {
        try
        {
            // A read from a pipe can wait for ever, and cannot be cancelled.
            int count = stream.CanSeek ? stream.Read(block) : Task.Run(() => stream.Read(block), stop).WaitAsync(stop).GetAwaiter().GetResult();
            return count == 0 ? Ended : count;
        }
        catch (OperationCanceledException)
        {
            return Ended;
        }
    }

    private static int ReadPort(SerialCable cable, byte[] block, Stream recording, Terminal terminal)
    {
        bool wasPlugged = cable.IsPlugged;
        int count = cable.Read(block, 0, block.Length);
        recording.Write(block, 0, count);
        recording.Flush();
        if (wasPlugged && !cable.IsPlugged)
        {
            terminal.Warn("The serial port has gone. Waiting for it to come back; Ctrl+C ends.");
        }

        return count;
    }

    private static JsonObject Json(TelemetryDecoder decoder, DownlinkReport report, string reportPath) => new()
    {
        ["frames"] = decoder.Frames,
        ["rejected"] = decoder.Rejected,
        ["gaps"] = decoder.Gaps,
        ["missing"] = decoder.Missing,
        ["boots"] = decoder.Boots,
        ["types"] = new JsonObject(report.Counts.Select(count => KeyValuePair.Create(count.Key.Name, (JsonNode?)count.Value))),
        ["first_utc"] = report.FirstUtc is { } first ? DownlinkReport.Iso(first) : null,
        ["last_utc"] = report.LastUtc is { } last ? DownlinkReport.Iso(last) : null,
        ["report"] = reportPath,
    };

    private int Run(ParseResult parsed, Terminal terminal)
    {
        string? path = parsed.GetValue(_file), port = parsed.GetValue(_serial.Port);
        if ((path == null) == (port == null))
        {
            throw new InputException("Name one source: a file, - for standard input, or --port.");
        }

        string source = path == "-" ? "standard input" : path ?? port!;
        string folder = parsed.GetValue(_out) ?? Path.Combine("out", "decode"), reportPath = Path.Combine(folder, DownlinkReport.Name);
        OutputFile.ProtectInputs(FrameTables.Paths(folder).Append(reportPath), path);
        var report = new DownlinkReport();
        using var tables = new FrameTables(folder);
        var decoder = new TelemetryDecoder(frame =>
        {
            tables.Add(frame);
            report.Add(frame);
        });
        long bytes = Pump(parsed, terminal, folder, decoder, tables);
        string newer = $"{decoder.Newer} frames are of a later format than this release of adcs reads";
        if (decoder.Frames == 0)
        {
            throw new InputException(source, decoder.Newer > 0 ? newer : $"no telemetry frame in {bytes} bytes; expected KISS, bare 32-byte frames or hex text");
        }

        if (decoder.Newer > 0)
        {
            terminal.Warn($"{newer}, and count as rejected.");
        }

        // No command can mend this one, and its name alone does not say what to do.
        if (report.EventKinds.FirstOrDefault(row => row.Name == "magnetometer-clone") is { } clone)
        {
            terminal.Warn(clone.Meaning);
        }

        report.Build(Path.GetFileName(source), decoder).Save(reportPath);
        if (terminal.WantsJson(parsed))
        {
            terminal.WriteJson(Json(decoder, report, reportPath));
        }
        else
        {
            terminal.WriteTable(["Downlink", source], report.Summary(decoder).Append(["Report", reportPath]));
        }

        return ExitStatus.Done;
    }

    /// <summary>Feeds the decoder until the source ends or the user stops it. Returns the bytes read.</summary>
    private long Pump(ParseResult parsed, Terminal terminal, string folder, TelemetryDecoder decoder, FrameTables tables)
    {
        using var stop = new Interruption();
        if (parsed.Within(_seconds, 0.001, 1e6) is { } seconds)
        {
            stop.After(TimeSpan.FromSeconds(seconds));
        }

        string? path = parsed.GetValue(_file);
        using var cable = _serial.Open(parsed);
        using var file = cable != null ? Recordings.Append(Path.Combine(folder, RecordingName)) : path == "-" ? null : Open(path!);
        var progress = cable == null && file is { CanSeek: true, Length: > 16 * InputFile.Megabyte } ? terminal.Progress("Decoding") : null;
        var block = new byte[1 << 18];
        long bytes = 0;
        for (int count = 0; count != Ended && !stop.Token.IsCancellationRequested;)
        {
            count = cable != null ? ReadPort(cable, block, file!, terminal) : ReadStream(file ?? terminal.In, block, stop.Token);
            decoder.Push(block.AsSpan(0, Math.Max(0, count)));
            bytes += Math.Max(0, count);
            progress?.Invoke((double)bytes / file!.Length);

            // A short read is a live source, whose CSV files somebody may be following.
            if (count is > 0 and < 16384)
            {
                tables.Flush();
            }
        }

        if (cable == null && file is { CanSeek: true } && bytes < file.Length)
        {
            terminal.Warn($"Stopped after {bytes} of {file.Length} bytes.");
        }

        decoder.Finish();
        return bytes;
    }
}
