using Adcs.Ground.Fitting;
using Adcs.Ground.Logs;
using Adcs.Ground.Reports;
using Adcs.Tables;
using FlightAdcs.Parameters;

namespace Adcs.Ground.Calibration;

/// <summary>A calibration in each form that is handed to the user.</summary>
internal sealed class CalibrationReport(SensorLog log, CalibrationResult result)
{
    public const string Title = "Magnetometer calibration", TableFile = "calibrated.csv", SectionFile = "calibration.toml";

    private readonly LogReport _common = new(log);

    /// <summary>The lines for the spacecraft file.</summary>
    public string Section => string.Join("\n", Settings.Select(setting => $"{setting.Row.Key.Split('.')[1]} = {setting.Row.ToToml(setting.Values)}").Prepend("[magnetometer]"));

    /// <summary>The words of the uplink command. Offset and matrix go as one upload, so they apply together.</summary>
    public string Uplink => "set " + string.Join(" ", Settings.Select(setting => $"{setting.Row.Key}={string.Join(",", setting.Values.Select(value => $"{value:0.######}"))}"));

    public string CommandLine => $"adcs command --spacecraft SPACECRAFT {Uplink}";

    public IEnumerable<string[]> Summary =>
    [
        ["Offset", $"{LogReport.Join(result.Correction.OffsetNt, "0")} nT (1σ {LogReport.Join(result.OffsetSigmaNt, "0")})"],
        ["Scale", $"{LogReport.Join(result.Correction.Scale(), "0.0000")} (1σ {LogReport.Join(result.ScaleSigma, "0.0000")})"],
        ["Non-orthogonality XY, XZ, YZ", $"{LogReport.Join(result.Correction.NonOrthogonalityDeg(), "0.00")} deg (1σ {LogReport.Join(result.NonOrthogonalitySigmaDeg, "0.00")})"],
        ["Error in strength before", $"{result.RmsBeforeNt:0} nT rms"],
        ["Error in strength after", $"{result.RmsAfterNt:0} nT rms, {100 * result.RmsAfterNt / result.MeanFieldNt:0.00} % of {result.MeanFieldNt:0} nT; noise {result.NoiseNt:0} nT"],
        ["Outliers", $"{result.Outliers} of {result.Samples.Length} readings; {result.RmsAllNt:0} nT rms with them"],
    ];

    private (ParameterRow Row, double[] Values)[] Settings =>
    [
        (ParameterTable.Find((int)Parameter.MagnetometerOffset)!, [.. result.Correction.OffsetNt.ToArray().Select(value => Math.Round(value) + 0.0)]),
        (ParameterTable.Find((int)Parameter.MagnetometerCorrection)!, [.. Enumerable.Range(0, 9).Select(i => Math.Round(result.Correction.Matrix[i / 3, i % 3], 6) + 0.0)]),
    ];

    public void Save(string folder)
    {
        OutputFile.WriteText(Path.Combine(folder, SectionFile), Section + "\n");
        string[] headings = [.. _common.TimeHeadings, .. Names.Axes("mag_*_nT"), "strength_nT", "expected_nT", "residual_nT", "outlier"];
        using var csv = new CsvWriter(Path.Combine(folder, TableFile), headings);
        foreach (var sample in result.Samples)
        {
            var field = result.Correction.Apply(sample.ReadingNt);
            _common.WriteTime(csv, sample.TimeS);
            LogReport.Write(csv, field, 1);
            csv.Number(field.Norm(), 1).Number(sample.ExpectedNt, 1).Number(result.ResidualNt(sample), 1).Integer(result.IsOutlier(sample) ? 1 : 0).EndRow();
        }
    }

    public HtmlReport Page()
    {
        var inliers = Array.FindAll(result.Samples, sample => !result.IsOutlier(sample));
        Series Of(Func<StrengthSample, double> value) => _common.Series(inliers, sample => sample.TimeS, value);
        Series Some(Func<StrengthSample, double> value) => _common.Sample(inliers, sample => sample.TimeS, value);
        var directions = Robust.Thin(inliers, 999).Select(sample => result.Correction.Apply(sample.ReadingNt).Unit());
        return _common.Begin(Title, $"The calibrated strength agrees with the expected one to {result.RmsAfterNt:0} nT rms.", supported: true, Summary)
            .Heading("For the spacecraft file").Code(Section)
            .Heading("For the uplink").Code(CommandLine)
            .Heading("Measured against predicted")
            .Chart(_common.Chart("Strength of the raw readings", "µT").Line("raw", Of(sample => sample.ReadingNt.Norm() / 1000), 4).Line("expected", Of(sample => sample.ExpectedNt / 1000), 6))
            .Chart(_common.Chart("Strength after calibration", "µT")
                .Points("calibrated", Some(sample => result.Correction.Apply(sample.ReadingNt).Norm() / 1000), 5).Line("expected", Of(sample => sample.ExpectedNt / 1000), 6))
            .Chart(_common.Chart("Residual", "nT").Points("", Some(result.ResidualNt)), "Outliers are left out. A pattern means that the offset drifts, or that the orbit is a little off.")
            .Chart(new Chart("Distribution of the residual", "nT", "Readings").Histogram("", inliers.Select(result.ResidualNt), 50))
            .Chart(
                new Chart("Directions of the field in the sensor", "Azimuth about Z (deg)", "Elevation (deg)")
                    .Points("", Series.From(directions, b => double.RadiansToDegrees(Math.Atan2(b.Y, b.X)), b => 90 - double.RadiansToDegrees(Math.Acos(Math.Clamp(b.Z, -1, 1))))),
                "The more evenly these fill the plot, the better every figure is fixed.");
    }
}
