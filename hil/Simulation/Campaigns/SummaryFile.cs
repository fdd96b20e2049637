using System.Text.Json;
using Adcs.Ground.Input;
using Adcs.Simulation.Figures;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;

namespace Adcs.Simulation.Campaigns;

/// <summary>Writes <c>summary.json</c>, and merges several of them into one campaign.</summary>
internal static class SummaryFile
{
    public const string Name = "summary.json";
    private const int Format = 1;

    public static void Write(Summary summary, Stream stream)
    {
        using var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteNumber("format", Format);
        json.WriteString("scenario", summary.Scenario);
        json.WriteString("title", summary.Title);
        json.WriteString("fingerprint", summary.Fingerprint);
        json.WriteBoolean("passed", summary.Passed);
        json.WriteNumber("simulated_s", summary.SimulatedS);
        WriteList(json, "requirements", summary.Outcomes, outcome =>
        {
            json.WriteString("key", outcome.Requirement.Key);
            json.WriteNumber("bound", outcome.Requirement.Bound);
            WriteFigure(json, "value", outcome.Value);
            json.WritePropertyName("met");
            JsonSerializer.Serialize(json, outcome.Met);
        });
        WriteList(json, "runs", summary.Runs, run =>
        {
            json.WriteNumber("seed", run.Seed);
            json.WriteNumber("simulated_s", run.SimulatedS);
            foreach (var figure in Figure.All)
            {
                WriteFigure(json, figure.Name, run[figure]);
            }
        });
        json.WriteEndObject();
    }

    /// <summary>The file itself, or the one in an output folder.</summary>
    public static string Locate(string path) => Directory.Exists(path) ? Path.Combine(path, Name) : path;

    /// <summary>Refuses parts that flew different scenarios, and a seed that would count twice.</summary>
    public static Summary Merge(IReadOnlyList<string> paths)
    {
        var first = Read(paths[0]);
        var runs = new SortedDictionary<long, (RunResult Run, string Path)>();
        foreach (var (index, path) in paths.Index())
        {
            var part = index == 0 ? first : Read(path);
            if (part.Fingerprint != first.Fingerprint)
            {
                throw new InputException(path, $"this flew {part.Scenario} with other settings, or another release, than {paths[0]}, so the runs cannot be pooled");
            }

            foreach (var run in part.Runs)
            {
                if (!runs.TryAdd(run.Seed, (run, path)))
                {
                    throw new InputException(path, $"seed {run.Seed} is also in {runs[run.Seed].Path}. Give each part its own range with --seed and --runs");
                }
            }
        }

        return new(first.Scenario, first.Title, first.Fingerprint, first.Requirements, [.. runs.Values.Select(item => item.Run)]);
    }

    private static Summary Read(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(TextFile.ReadAll(path));
            var root = document.RootElement;
            if (root.GetProperty("format").GetInt32() is > Format and int format)
            {
                throw new InputException(path, $"this summary is in format {format}, from a later release. This one reads format {Format}");
            }

            RunResult[] runs = [.. root.GetProperty("runs").EnumerateArray().Select(ReadRun)];
            Requirement[] requirements = [.. root.GetProperty("requirements").EnumerateArray().Select(ReadRequirement)];
            string Text(string key) => root.GetProperty(key).GetString() ?? "";
            return runs.Length > 0 ? new(Text("scenario"), Text("title"), Text("fingerprint"), requirements, runs) : throw new InputException(path, "it holds no runs");
        }
        catch (JsonException error)
        {
            throw new InputException(path, (error.LineNumber ?? 0) + 1, "this is not complete JSON. Was the job that wrote it cut short?");
        }
        catch (Exception error) when (error is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException(path, $"this is not a {Name} that `adcs sim` wrote");
        }
    }

    private static RunResult ReadRun(JsonElement run) => new(
        run.GetProperty("seed").GetInt64(),
        Finite(run.GetProperty("simulated_s")),
        [.. Figure.All.Select(figure => run.TryGetProperty(figure.Name, out var value) && value.ValueKind != JsonValueKind.Null ? Finite(value) : double.NaN)]);

    private static Requirement ReadRequirement(JsonElement item)
    {
        var known = KeyTable.Requirements.Single(row => Requirement.KeyOf(row.Figure, row.Statistic) == item.GetProperty("key").GetString());
        return new(known.Figure, known.Statistic, Finite(item.GetProperty("bound")));
    }

    private static double Finite(JsonElement number) => Math.Abs(number.GetDouble()) < 1e100 ? number.GetDouble() : throw new FormatException();

    private static void WriteFigure(Utf8JsonWriter json, string name, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumber(name, value);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    private static void WriteList<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
            json.Flush();
        }

        json.WriteEndArray();
    }
}
