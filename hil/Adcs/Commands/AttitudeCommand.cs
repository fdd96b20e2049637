using System.CommandLine;
using System.Text.Json.Nodes;
using Adcs.Ground.Fitting;
using Adcs.Ground.LocalAttitude;
using Adcs.Ground.Logs;
using Adcs.Ground.Maths;
using Adcs.Simulation.Scenarios;
using FlightAdcs.Parameters;

namespace Adcs.Cli.Commands;

internal sealed class AttitudeCommand() : LogCommand(
    "attitude",
    "Solve each reading by itself: the angle from the field, with two magnetometer axes or three, and the attitude from field and Sun.",
    LocalReport.Title,
    [LocalReport.TableFile],
    ["field_angle_median_deg", "field_angle_max_deg", "sign_ambiguous", "attitudes"]), ISubcommand
{
    private readonly Option<string> _spacecraft = new("--spacecraft") { Description = "A spacecraft file or built-in scenario, for the magnetometer's calibration and mounting and the panels' scale." };
    private readonly Option<string> _axis = new Option<string>("--axis") { Description = "The body axis whose angle from the field is wanted. The default is the one without a magnetometer, or z." }.AcceptOnlyFromAmong("x", "y", "z");
    private readonly Option<double?> _weight = new("--field-weight") { Description = "Use QUEST with this weight on the field, and the rest of 1 on the Sun. The default is TRIAD, which trusts the field wholly." };

    private ParameterSet _parameters = new();

    protected override bool NeedsOrbit => true;

    protected override IEnumerable<Option> OwnOptions => [_spacecraft, _axis, _weight];

    protected override IEnumerable<string?> OwnInputs(ParseResult parsed) => [parsed.GetValue(_spacecraft)];

    protected override LogOptions Prepare(ParseResult parsed, LogOptions options)
    {
        _parameters = parsed.GetValue(_spacecraft) is { } path ? Scenario.Load(path).Parameters : new();
        return options with { Spacecraft = _parameters };
    }

    protected override Findings Analyse(ParseResult parsed, Terminal terminal, SensorLog log, OrbitTrack? track, string folder, JsonObject json)
    {
        var offsetNt = _parameters.Vector(Parameter.MagnetometerOffset) * 1e9;
        var bodyFromRaw = _parameters.Matrix(Parameter.MagnetometerMounting) * _parameters.Matrix(Parameter.MagnetometerCorrection);
        Vector3d? unmeasured = log.MissingAxis is { } missing ? bodyFromRaw.Column(missing).Unit() : null;
        int axis = parsed.GetValue(_axis) is { } name ? name[0] - 'x' : unmeasured is { } along ? Enumerable.Range(0, 3).MaxBy(i => Math.Abs(along[i])) : 2;

        // The solution listed first is the one with the field on the positive side of the chosen axis.
        var methods = new LocalMethods(Matrix3d.Identity.Column(axis), unmeasured?[axis] < 0 ? -unmeasured : unmeasured) { FieldWeight = parsed.Within(_weight, 0.01, 0.99) };
        var history = new LocalHistory(log, track!, methods, raw => bodyFromRaw * (raw - offsetNt));
        Warn(terminal, json, history.Warnings);
        var report = new LocalReport(log with { Warnings = [.. log.Warnings, .. history.Warnings] }, history, $"+{LogReport.AxisNames[axis]}");
        report.Save(folder);
        json["field_angle_median_deg"] = Number(Robust.Median(history.FieldAnglesDeg));
        json["field_angle_max_deg"] = Number(history.FieldAnglesDeg.Max());
        json["sign_ambiguous"] = history.Ambiguous;
        json["attitudes"] = history.Attitudes;
        return new Findings(report.Summary(), report.Page());
    }
}
