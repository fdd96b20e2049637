using System.Diagnostics;
using System.Text.Json.Nodes;
using Adcs.Firmware.Tools;
using Adcs.Ground.Link;
using Adcs.Simulation.Output;
using Adcs.Tables;

namespace Adcs.Evidence;

internal sealed class LinkSection : ISection
{
    /// <summary>From the TNS-0 #2 paper.</summary>
    private const long MissionFrames = 1_654_816;

    public string Name => "link";

    public string Title => "Telemetry and commands";

    public int Order => 65;

    public string Method =>
        "A simulated spin-up is flown at 32 bytes a second, with a command to play the log back. Its recording is repeated to the length of TNS-0's mission, "
        + "and piped to `adcs decode` in a process of its own, which writes every CSV file and the report. Time is that process's processor time, start-up included; "
        + "memory is its peak resident set. Nearly all of that is the runtime's, which takes 2 to 3 MB more in the longer run, so that row is close to its limit. Power cuts, forgery and fuzzing are tests, in `hil/Tests/Link`.";

    public IEnumerable<Row> Measure(Workshop workshop)
    {
        string scenario = workshop.Scratch("slow-link.toml"), folder = workshop.Scratch("slow-link");
        File.WriteAllText(scenario, "mode.goal = \"spin\"\nlink.budget_bytes_s = 32\nrun.duration_s = 16000\n[[command]]\nat_s = 15000\nsend = \"playback\"\n");
        double seconds = (double)Workshop.Adcs("sim", scenario, "--out", folder)["simulated_s"]!;
        byte[] recording = File.ReadAllBytes(Path.Combine(folder, Recording.Telemetry));
        var frames = TelemetryDecoder.Read(new MemoryStream(recording)).ToList();
        double rate = recording.Length / seconds;
        yield return new("Bytes a second on the line, with a budget of 32", "at most 32 (TNS-0)", $"{rate:0.00}", rate <= 32);

        int statuses = frames.Count(frame => frame.Type == FrameTable.Status);
        yield return new("Time between status frames on that link", "5 s, as configured", $"{seconds / statuses:0.00} s", Verdict.Compared);

        var history = frames.Where(frame => frame.Type == FrameTable.History).ToList();
        double minutes = (history[^1].Milliseconds - history[0].Milliseconds) / 60000.0;
        yield return new("History played back", "two orbits (189 min at 500 km)", $"{minutes:0} min", minutes >= 189);

        long copies = (MissionFrames + frames.Count - 1) / frames.Count;
        var (count, cpuS, megabytes) = Decode(recording, copies, workshop.Scratch("decoded"));
        yield return new($"Decoding {count} frames: time", "under 5 s", $"{cpuS:0.0} s", cpuS < 5, "adcs decode -");
        yield return new($"Decoding {count} frames: memory", "under 200 MB", $"{megabytes:0} MB", megabytes < 200, "adcs decode -");

        var tenfold = Decode(recording, 10 * copies, workshop.Scratch("decoded"));
        yield return new($"Decoding {tenfold.Frames} frames: memory", "no more (within 5 %)", $"{tenfold.Megabytes:0} MB, in {tenfold.CpuS:0} s", tenfold.Megabytes <= 1.05 * megabytes, "adcs decode -");
        Directory.Delete(workshop.Scratch("decoded"), recursive: true);
    }

    private static (long Frames, double CpuS, double Megabytes) Decode(byte[] recording, long copies, string folder)
    {
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "adcs.dll"), "decode", "-", "--out", folder, "--json"];
        using var process = Process.Start(new ProcessStartInfo(Tool.Dotnet, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEndAsync();
        for (long copy = 0; copy < copies; copy++)
        {
            process.StandardInput.BaseStream.Write(recording);
        }

        process.StandardInput.Close();

        // A process that has ended can no longer be asked, so the last answer before that stands.
        double cpuS = 0, peakBytes = 0;
        while (!process.WaitForExit(5))
        {
            try
            {
                process.Refresh();
                (cpuS, peakBytes) = (Math.Max(cpuS, process.TotalProcessorTime.TotalSeconds), Math.Max(peakBytes, process.PeakWorkingSet64));
            }
            catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                break;
            }
        }

        return ((long)JsonNode.Parse(output.Result)!["frames"]!, cpuS, peakBytes / 1e6);
    }
}
