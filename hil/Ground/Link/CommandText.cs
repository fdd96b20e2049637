using System.Globalization;
using System.Text.RegularExpressions;
using Adcs.Ground.Input;
using Adcs.Ground.Orbits;
using Adcs.Tables;
using FlightAdcs.Algorithms.Environment;
using FlightAdcs.Parameters;

namespace Adcs.Ground.Link;

/// <summary>Commands in the words of <c>adcs command</c>, which scenario files and <c>adcs cosim</c> use too.</summary>
internal static partial class CommandText
{
    public const string Usage = "ping; mode NAME; spin DEG_S [X,Y,Z]; set KEY=VALUE ...; get [KEY or SECTION ...]; elements FILE [ID]; "
        + "time ISO or now; shift-time SECONDS; playback [MINUTES]; self-test; clear-faults; defaults; reboot";

    /// <param name="now">What <c>time now</c> means.</param>
    public static SignedCommand Parse(this CommandEncoder encoder, string text, DateTime now) =>
        encoder.Parse(text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), now);

    /// <summary>Signs a command, refusing whatever the satellite is sure to refuse.</summary>
    public static SignedCommand Parse(this CommandEncoder encoder, IReadOnlyList<string> words, DateTime now)
    {
        string[] rest = [.. words.Skip(1)];
        return (words.Count == 0 ? "" : words[0].ToLowerInvariant(), rest) switch
        {
            ("mode", [string goal]) => Set(encoder, $"mode.goal={goal}"),
            ("spin", [string rate]) => Set(encoder, $"mode.goal=spin spin.rate_deg_s={rate}"),
            ("spin", [string rate, .. var axis]) => Set(encoder, $"mode.goal=spin spin.rate_deg_s={rate} spin.axis={string.Join(' ', axis)}"),
            ("set", [_, ..]) => Set(encoder, string.Join(' ', rest)),
            ("get", _) => encoder.Get([.. rest.SelectMany(Readable).DistinctBy(row => row.Id)]),
            ("elements", [string path]) => encoder.Elements(OrbitFile.Read(path, null).Latest),
            ("elements", [string path, string id]) => encoder.Elements(OrbitFile.Read(path, id).Latest),
            ("time", ["now"]) => Ranged(encoder, CommandTable.Time, (now - Frame.Epoch).TotalMilliseconds, "time must be from 2000 to 2099"),
            ("time", [_, ..]) => Ranged(encoder, CommandTable.Time, Time(string.Join(' ', rest)), "time must be from 2000 to 2099"),
            ("shift-time", [string seconds]) => Ranged(encoder, CommandTable.ShiftTime, 1000 * Number(seconds), "shift-time must be within a day, in seconds"),
            ("playback", []) => encoder.Encode(CommandTable.Playback, CommandTable.Playback.Range!.Value.Max),
            ("playback", [string minutes]) =>
                Ranged(encoder, CommandTable.Playback, Math.Ceiling(Number(minutes)), $"playback takes 0 to {CommandTable.Playback.Range!.Value.Max} minutes"),
            (string name, []) when CommandTable.All.FirstOrDefault(row => row.Name == name && row.Argument == "") is { } row => encoder.Encode(row),
            _ => throw new InputException($"{Excerpt.Of(string.Join(' ', words))} is not a command. The commands are: {Usage}."),
        };
    }

    /// <summary>Uploads an orbit whole.</summary>
    public static SignedCommand Elements(this CommandEncoder encoder, OrbitElements elements)
    {
        static (ParameterRow, double[]) Si(Parameter parameter, double value)
        {
            var row = ParameterTable.Find((int)parameter)!;
            return (row, [Math.Round(value / row.ToSi, 12)]);
        }

        static double Turn(double angleRad) => angleRad - 2 * Math.PI * Math.Floor(angleRad / (2 * Math.PI));
        return Checked(encoder,
        [
            Si(Parameter.ElementsEpoch, elements.EpochUtcMilliseconds / 1000.0),
            Si(Parameter.ElementsMeanMotion, elements.MeanMotionRadPerSec),
            Si(Parameter.ElementsEccentricity, elements.Eccentricity),
            Si(Parameter.ElementsInclination, elements.InclinationRad),
            Si(Parameter.ElementsNode, Turn(elements.AscendingNodeRad)),
            Si(Parameter.ElementsPerigee, Turn(elements.ArgumentOfPerigeeRad)),
            Si(Parameter.ElementsMeanAnomaly, Turn(elements.MeanAnomalyRad)),
            Si(Parameter.ElementsBstar, elements.BStar),
        ]);
    }

    private static SignedCommand Set(CommandEncoder encoder, string text)
    {
        var settings = new List<(ParameterRow Row, double[] Values)>();
        foreach (string setting in NextKey().Split(text))
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [string key, string value])
            {
                throw new InputException($"set takes KEY=VALUE, not {Excerpt.Of(setting)}.");
            }

            var row = Find(key);
            if (settings.Any(other => other.Row == row))
            {
                throw new InputException($"{key} is given twice.");
            }

            settings.Add((row, Values(row, value.Trim('"', '\''))));
        }

        return Checked(encoder, settings);
    }

    private static double[] Values(ParameterRow row, string text) =>
        row.Kind is ParameterKind.Flag or ParameterKind.Choice
            ? row.FromWord(text) ?? throw new InputException($"{row.Key} must be {row.Allowed}, not {Excerpt.Of(text)}.")
            : [.. text.Split([',', ' ', '[', ']'], StringSplitOptions.RemoveEmptyEntries).Select(Number)];

    private static SignedCommand Checked(CommandEncoder encoder, List<(ParameterRow Row, double[] Values)> settings)
    {
        var trial = new ParameterSet();
        foreach (var (row, values) in settings)
        {
            if (trial.Assign(row, values) is { } refusal)
            {
                throw new InputException($"{refusal}.");
            }
        }

        // Where the verdict also rests on a value that is not in this upload, only the satellite can give it.
        bool Has(Parameter parameter) => settings.Any(setting => setting.Row.Id == (int)parameter);
        if (trial.Impossibility() is { } found && Has((Parameter)found.Row.Id) && (found.Row.Id != (int)Parameter.PanelsFullSun || Has(Parameter.PanelsDark)))
        {
            throw new InputException($"{found.Cause}.");
        }

        return encoder.Set(settings);
    }

    private static ParameterRow Find(string key)
    {
        if (ParameterTable.Find(key) is { } row)
        {
            return row.Kind == ParameterKind.Key ? throw new InputException($"{key} can be neither read nor set over the link.") : row;
        }

        var near = ParameterTable.All.Select(other => other.Key).Where(other => other.Split('.')[0] == key.Split('.')[0]).ToList();
        string hint = near.Count > 0 ? $"That section has {string.Join(", ", near)}" : "docs/reference/parameters.md lists them";
        throw new InputException($"There is no parameter {Excerpt.Of(key)}. {hint}.");
    }

    private static IEnumerable<ParameterRow> Readable(string name)
    {
        var section = ParameterTable.All.Where(row => row.Kind != ParameterKind.Key && row.Key.StartsWith(name + ".", StringComparison.Ordinal)).ToList();
        return section.Count > 0 ? section : [Find(name)];
    }

    private static SignedCommand Ranged(CommandEncoder encoder, CommandRow row, double number, string rule) =>
        row.Range is { } range && range.Min <= number && number <= range.Max ? encoder.Encode(row, (long)Math.Round(number)) : throw new InputException($"{rule}.");

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw new InputException($"{Excerpt.Of(text)} is not a number.");

    private static long Time(string text) =>
        MissionTime.ParseIso(text) ?? throw new InputException($"{Excerpt.Of(text)} is not a time. Write now, or UTC as 2026-03-01T12:00:00Z.");

    [GeneratedRegex(@"\s+(?=[A-Za-z][\w.]*\s*=)")]
    private static partial Regex NextKey();
}
