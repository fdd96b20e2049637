using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Adcs.Ground.Calibration;
using Adcs.Ground.Fitting;
using Adcs.Ground.Geomagnetism;
using Adcs.Ground.Input;
using Adcs.Ground.Logs;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Ground.Reports;

namespace Adcs.Cli.Commands;

/// <summary>What an analysis found, for each form of output.</summary>
/// <param name="Footer">Printed after the summary.</param>
internal sealed record Findings(IEnumerable<string[]> Summary, HtmlReport Page, string Footer = "");

/// <summary>What the commands that analyse a log share: the options that describe it, the order of checks, and the way to refuse.</summary>
/// <param name="resultFiles">The files that a result adds to the report.</param>
/// <param name="resultKeys">The JSON keys that are null when there is no result.</param>
internal abstract class LogCommand(string name, string description, string title, string[] resultFiles, string[] resultKeys)
{
    private const string ReportFile = "report.html";

    private readonly Argument<string> _log = new("LOG") { Description = "A recording of the downlink, or a CSV or xlsx table." };
    private readonly Option<string> _orbit = new("--orbit") { Description = "Element sets of the log's time: TLE or OMM." };
    private readonly Option<string> _id = new("--id") { Description = "The object's catalogue number or name, if the orbit file holds several." };
    private readonly Option<string> _model = new("--model") { Description = "A WMM .COF file or the IGRF table. The default is the WMM of the log's year, from 2015 to 2030." };
    private readonly Option<string> _time = new("--time") { Description = "The column of times, by name or number." };
    private readonly Option<string> _mag = new("--mag") { Description = "The magnetometer's columns, X,Y,Z. Leave a name empty for an axis without a sensor." };
    private readonly Option<string> _unit = new("--unit") { Description = "Their unit: nT, uT, mG, G or T." };
    private readonly Option<string> _sheet = new("--sheet") { Description = "The sheet of a workbook." };
    private readonly Option<string> _dateOrder = new Option<string>("--date-order") { Description = "Whether the day or the month comes first in 01/02/2024." }.AcceptOnlyFromAmong("dmy", "mdy");
    private readonly Option<string> _start = new("--start") { Description = "The ISO time at which a log of elapsed times has its zero." };
    private readonly Option<double?> _shift = new("--shift") { Description = "Seconds to add to every time, for a clock that is known to be off." };
    private readonly Option<double?> _from = new("--from") { Description = "Use only the readings from this many seconds after the first." };
    private readonly Option<double?> _to = new("--to") { Description = "Use only the readings up to this many seconds after the first." };
    private readonly Option<string> _out = SharedOptions.OutFolder(name);

    protected abstract IEnumerable<Option> OwnOptions { get; }

    protected virtual bool NeedsOrbit => false;

    public Command Build(Terminal terminal)
    {
        _orbit.Required = NeedsOrbit;
        var command = new Command(name, description) { _log };
        foreach (var option in (Option[])[_orbit, _id, _model, .. OwnOptions, _time, _mag, _unit, _sheet, _dateOrder, _start, _shift, _from, _to, _out])
        {
            command.Add(option);
        }

        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    /// <summary>JSON has no NaN, so a figure that does not exist is null.</summary>
    protected static JsonNode? Number(double value) => double.IsFinite(value) ? double.Parse($"{value:G7}", CultureInfo.InvariantCulture) : null;

    protected static JsonArray Numbers(Vector3d values) => [.. values.ToArray().Select(Number)];

    protected static JsonArray Numbers(Matrix3d rows) => [Numbers(rows.RowX), Numbers(rows.RowY), Numbers(rows.RowZ)];

    /// <summary>Checks the command's own options, and adds what they say about the log.</summary>
    protected virtual LogOptions Prepare(ParseResult parsed, LogOptions options) => options;

    /// <summary>Input files named by the command's own options.</summary>
    protected virtual IEnumerable<string?> OwnInputs(ParseResult parsed) => [];

    /// <summary>Looks at the log before any check that could refuse it, and adds what holds with or without a result.</summary>
    protected virtual void Describe(SensorLog log, JsonObject json)
    {
    }

    /// <summary>Fits the log, whose readings are in nT, and writes the result files.</summary>
    protected abstract Findings Analyse(ParseResult parsed, Terminal terminal, SensorLog log, OrbitTrack? track, string folder, JsonObject json);

    /// <summary>The reason for a refusal, with anything that the command always says.</summary>
    protected virtual string Explain(UnsupportedFitException refusal, SensorLog log) => refusal.Message;

    private int Run(ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetRequiredValue(_log);
        string folder = parsed.GetValue(_out) ?? Path.Combine("out", name);
        string reportPath = Path.Combine(folder, ReportFile);
        string[] resultPaths = [.. resultFiles.Select(file => Path.Combine(folder, file))];
        OutputFile.ProtectInputs([reportPath, .. resultPaths], [path, parsed.GetValue(_orbit), parsed.GetValue(_model), .. OwnInputs(parsed)]);

        var options = Prepare(parsed, ReadOptions(parsed));
        var track = ReadTrack(parsed, terminal);
        var log = LogFile.Read(path, options);
        if (track is not null && log.Times != TimeKind.Utc)
        {
            throw new InputException(path, log.Times == TimeKind.None
                ? "an orbit needs times, and no column of them was found; name it with --time"
                : "an orbit needs dates, and the log counts elapsed time; give the time of its zero with --start");
        }

        var json = new JsonObject(resultKeys.Select(key => KeyValuePair.Create(key, (JsonNode?)null))) { ["refused"] = null, ["readings"] = log.Readings.Count };
        Describe(log, json);
        Warn(terminal, json, log.Warnings);
        Findings? findings = null;
        try
        {
            log = UnitCheck.ToNanotesla(log);
            string[] reach = [.. track?.CheckReach(log) ?? []];
            Warn(terminal, json, reach);
            log = track is null ? log : log with { Notes = [.. log.Notes, track.Description], Warnings = [.. log.Warnings, .. reach] };
            findings = Analyse(parsed, terminal, log, track, folder, json);
            findings.Page.Save(reportPath);
        }
        catch (UnsupportedFitException refusal)
        {
            // An earlier run's numbers must not be taken for this one's.
            Array.ForEach(Array.FindAll(resultPaths, File.Exists), File.Delete);
            string reason = Explain(refusal, log);
            new LogReport(log).Refused(title, reason).Save(reportPath);
            terminal.Error.WriteLine($"adcs: no result from {path}. {reason}");
            json["refused"] = JsonNamingPolicy.SnakeCaseLower.ConvertName(refusal.Kind.ToString());
            json["reason"] = reason;
        }

        json["report"] = reportPath;
        if (terminal.WantsJson(parsed))
        {
            terminal.WriteJson(json);
        }
        else if (findings is not null)
        {
            terminal.WriteTable([title, Path.GetFileName(path)], [.. findings.Summary, ["Read", string.Join(" ", log.Notes)], ["Report", reportPath]]);
            terminal.Out.Write(findings.Footer);
        }

        return findings is null ? ExitStatus.Failed : ExitStatus.Done;
    }

    protected static void Warn(Terminal terminal, JsonObject json, IEnumerable<string> warnings)
    {
        var list = (json["warnings"] ??= new JsonArray()).AsArray();
        foreach (string warning in warnings)
        {
            terminal.Warn(warning);
            list.Add(warning);
        }
    }

    private LogOptions ReadOptions(ParseResult parsed)
    {
        var options = new LogOptions
        {
            Sheet = parsed.GetValue(_sheet),
            TimeColumn = parsed.GetValue(_time),
            FieldColumns = parsed.GetValue(_mag),
            Unit = parsed.GetValue(_unit) is { } unit ? FieldUnit.Find(unit) ?? throw new InputException($"--unit is {Excerpt.Of(unit)}, not nT, uT, mG, G or T.") : null,
            DayFirst = parsed.GetValue(_dateOrder) is { } order ? order == "dmy" : null,
            StartS = parsed.Time(_start) / 1000.0,
            ShiftS = parsed.Within(_shift, -3e9, 3e9) ?? 0,
            FromS = parsed.Within(_from, 0, 3e9) ?? 0,
            ToS = parsed.Within(_to, 0, 3e9) ?? double.PositiveInfinity,
        };
        return options.FromS < options.ToS ? options : throw new InputException("--to must be later than --from.");
    }

    private OrbitTrack? ReadTrack(ParseResult parsed, Terminal terminal)
    {
        var model = ModelFile.Read(parsed.GetValue(_model));
        if (parsed.GetValue(_orbit) is not { } path)
        {
            if (parsed.GetValue(_model) is not null || parsed.GetValue(_id) is not null)
            {
                terminal.Warn("--model and --id have no effect without --orbit.");
            }

            return null;
        }

        var orbit = OrbitFile.Read(path, parsed.GetValue(_id));
        foreach (string warning in orbit.Warnings)
        {
            terminal.Warn(warning);
        }

        return new OrbitTrack(orbit, model);
    }
}
