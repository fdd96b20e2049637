using System.CommandLine;
using System.Text.Json.Nodes;
using Adcs.Ground.Calibration;
using Adcs.Ground.Fitting;
using Adcs.Ground.Input;
using Adcs.Ground.Logs;

namespace Adcs.Cli.Commands;

internal sealed class CalibrateCommand() : LogCommand(
    "calibrate",
    "Find a magnetometer's offset, scale and non-orthogonality, along an orbit or from a tumble on the ground.",
    CalibrationReport.Title,
    [CalibrationReport.TableFile, CalibrationReport.SectionFile],
    ["offset_nT", "rms_before_nT", "rms_after_nT"]), ISubcommand
{
    private readonly Option<double?> _field = new("--field-nt") { Description = "The strength of the field for a tumble on the ground; `adcs field` gives it. Without it the scales are relative." };
    private readonly Option<bool> _offsetOnly = new("--offset-only") { Description = "Fit only the offset, which needs less rotation." };

    protected override IEnumerable<Option> OwnOptions => [_field, _offsetOnly];

    protected override Findings Analyse(ParseResult parsed, Terminal terminal, SensorLog log, OrbitTrack? track, string folder, JsonObject json)
    {
        double? constantNt = parsed.Within(_field, 10_000, 80_000);
        if (constantNt is not null && track is not null)
        {
            throw new InputException("Give --orbit or --field-nt, not both.");
        }

        var result = Calibrator.Calibrate(log, track, constantNt, parsed.GetValue(_offsetOnly));
        string[] doubts = [.. Calibrator.Doubts(result, log, track)];
        Warn(terminal, json, doubts);
        var report = new CalibrationReport(log with { Warnings = [.. log.Warnings, .. doubts] }, result);
        report.Save(folder);
        json["offset_nT"] = Numbers(result.Correction.OffsetNt);
        json["rms_before_nT"] = Number(result.RmsBeforeNt);
        json["rms_after_nT"] = Number(result.RmsAfterNt);
        json["offset_sigma_nT"] = Numbers(result.OffsetSigmaNt);
        json["correction"] = Numbers(result.Correction.Matrix);
        json["scale"] = Numbers(result.Correction.Scale());
        json["non_orthogonality_deg"] = Numbers(result.Correction.NonOrthogonalityDeg());
        json["field_nT"] = Number(result.MeanFieldNt);
        json["rms_after_percent"] = Number(100 * result.RmsAfterNt / result.MeanFieldNt);
        json["outliers"] = result.Outliers;
        json["rms_with_outliers_nT"] = Number(result.RmsAllNt);
        json["command"] = report.Uplink;
        return new Findings(report.Summary, report.Page(), $"For the spacecraft file:\n\n{report.Section}\n\nFor the uplink:\n\n{report.CommandLine}\n");
    }
}
