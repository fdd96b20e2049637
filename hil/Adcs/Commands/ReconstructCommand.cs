using System.CommandLine;
using System.Text.Json.Nodes;
using Adcs.Ground.Fitting;
using Adcs.Ground.Input;
using Adcs.Ground.Logs;
using Adcs.Ground.Motion;

namespace Adcs.Cli.Commands;

internal sealed class ReconstructCommand() : MotionCommand(
    "reconstruct",
    "Find the attitude history by fitting the equations of motion to field, Sun, star and limb measurements.",
    AttitudeReport.Title,
    AttitudeReport.TableFile,
    ["residual_rms_deg", "rate_deg_s"]), ISubcommand
{
    private readonly Option<string> _use = new("--use") { Description = "Which measurements to fit, from field,sun,stars,limb. The default is all that the log has; the field is always used." };
    private readonly Option<string> _pictures = new("--pictures") { Description = "A table of star attitudes and limb directions, as `adcs stars --csv` writes it." };

    protected override bool NeedsOrbit => true;

    protected override IEnumerable<Option> OwnOptions => [.. base.OwnOptions, _pictures, _use];

    protected override IEnumerable<string?> OwnInputs(ParseResult parsed) => [.. base.OwnInputs(parsed), parsed.GetValue(_pictures)];

    protected override LogOptions Prepare(ParseResult parsed, LogOptions options) => base.Prepare(parsed, options) with { PicturesPath = parsed.GetValue(_pictures) };

    protected override Findings Analyse(ParseResult parsed, Terminal terminal, SensorLog log, OrbitTrack? track, string folder, JsonObject json)
    {
        var sensors = (parsed.GetValue(_use)?.Split(',', StringSplitOptions.TrimEntries).Select(ToSensor) ?? Enum.GetValues<Sensor>()).ToHashSet();
        var history = Fit(parsed, terminal, log, track, Wanted.Attitude, sensors, json);
        var report = new AttitudeReport(history);
        report.Save(folder);
        var window = history.Longest;
        json["attitude_sigma_deg"] = Number(history.MedianAttitudeSigmaDeg);
        json["sun_residual_rms_deg"] = Number(history.ResidualRmsDeg(Sensor.Sun));
        json["star_residual_rms_deg"] = Number(history.ResidualRmsDeg(Sensor.Stars));
        json["limb_residual_rms_deg"] = Number(history.ResidualRmsDeg(Sensor.Limb));
        json["inertia_ratios"] = new JsonArray([.. window.InertiaRatios().Select(part => Number(part.Ratio))]);
        json["inertia_ratios_sigma"] = new JsonArray([.. window.InertiaRatios().Select(part => Number(part.Sigma))]);
        json["dipole_per_moment_a_kg"] = Numbers(window.Fit.Hypothesis.Vector(Block.Dipole));
        json["dipole_per_moment_sigma_a_kg"] = Numbers(window.Sigma(Block.Dipole));
        json["offset_nT"] = Numbers(window.OffsetNt);
        return new Findings(report.Summary(), report.Page());
    }

    private static Sensor ToSensor(string word) => word.All(char.IsLetter) && Enum.TryParse(word, ignoreCase: true, out Sensor sensor)
        ? sensor
        : throw new InputException($"--use names {Excerpt.Of(word)}; the measurements are field, sun, stars and limb.");
}
