using Adcs.Ground.Logs;
using Adcs.Ground.Maths;
using Adcs.Ground.Reports;
using Adcs.Tables;

namespace Adcs.Ground.Motion;

/// <summary>The reconstructed attitude, and what the fit found out about the body.</summary>
internal sealed class AttitudeReport(MotionHistory history)
{
    public const string Title = "Attitude reconstruction", TableFile = "attitude.csv";

    private readonly MotionReport _motion = new(history);

    /// <summary>The sensors other than the magnetometer that gave a measurement.</summary>
    public IEnumerable<Sensor> OtherSensors => Enum.GetValues<Sensor>().Where(sensor => sensor != Sensor.Field && double.IsFinite(history.ResidualRmsDeg(sensor)));

    public IEnumerable<string[]> Summary()
    {
        var window = history.Longest;
        double moment = history.Problem.Body?.MeanMomentKgM2 ?? 1;
        string WithSigma(Vector3d value, Block block, double scale, string format, string unit) =>
            $"{LogReport.Join(value * scale, format)} {unit} (1σ {LogReport.Join(window.Sigma(block) * scale, format)})";
        string[][] rods = history.Problem.Body?.Rods.Count > 0 ? [["Rods", $"{window.Fit.Hypothesis[Block.Rods]:0.00} times as strong as described (1σ {window.Sigma(Block.Rods.Start):0.00})"]] : [];
        return
        [
            ["Attitude", $"1σ {history.MedianAttitudeSigmaDeg:0.00} deg, median"],
            .. _motion.Summary(),
            .. OtherSensors.Select(sensor => new[] { $"{sensor} residual", $"{history.ResidualRmsDeg(sensor):0.00} deg rms" }),
            ["Moments over the greatest", window.ShowsInertia ? string.Join(", ", window.InertiaRatios().Select(part => $"{part.Ratio:0.000} (1σ {part.Sigma:0.000})")) : "not shown by a steady spin"],
            ["Dipole", WithSigma(window.Fit.Hypothesis.Vector(Block.Dipole), Block.Dipole, moment, "0.000", history.Problem.Body is null ? "A m² for each kg m²" : "A m²")],
            .. rods,
            ["Magnetometer offset", WithSigma(window.OffsetNt, Block.Offset, 1, "0", "nT")],
        ];
    }

    public void Save(string folder)
    {
        string[] headings =
        [
            .. _motion.Common.TimeHeadings, "qw", "qx", "qy", "qz", "attitude_sigma_deg", .. Names.Axes("w*_deg_s"), "rate_sigma_deg_s",
            .. Names.Axes("mag_*_nT"), .. Names.Axes("predicted_*_nT"), "residual_deg", "sun_residual_deg", "star_residual_deg", "limb_residual_deg", "outlier",
        ];
        using var csv = new CsvWriter(Path.Combine(folder, TableFile), headings);
        foreach (var estimate in history.Estimates)
        {
            var q = estimate.BodyFromInertial;
            _motion.Common.WriteTime(csv, estimate.Row.TimeS);
            csv.Number(q.W, 7).Number(q.X, 7).Number(q.Y, 7).Number(q.Z, 7).Number(estimate.AttitudeSigmaRad * Angles.DegPerRad, 4);
            LogReport.Write(csv, estimate.RateRadPerSec * Angles.DegPerRad, 5);
            csv.Number(estimate.RateSigmaRadPerSec * Angles.DegPerRad, 5);
            LogReport.Write(csv, estimate.MeasuredNt, 1);
            LogReport.Write(csv, estimate.PredictedNt, 1);
            foreach (double residual in estimate.ResidualRad)
            {
                csv.Number(residual * Angles.DegPerRad, 4);
            }

            csv.Integer(estimate.IsOutlier ? 1 : 0).EndRow();
        }
    }

    public HtmlReport Page()
    {
        var momentum = history.Windows.SelectMany(window => window.Estimates.Select(estimate => (estimate, window.Inertia))).ToDictionary(
            pair => pair.estimate.Row.TimeS, pair => (pair.estimate.BodyFromInertial.Inverse() * (pair.Inertia * pair.estimate.RateRadPerSec)).Unit());
        var fromField = _motion.Vectors(_motion.Common.Chart("Angle of each body axis from the field", "deg"), "", estimate =>
            new Vector3d(Vector3d.UnitX.AngleRad(estimate.PredictedNt), Vector3d.UnitY.AngleRad(estimate.PredictedNt), Vector3d.UnitZ.AngleRad(estimate.PredictedNt)) * Angles.DegPerRad);
        var quaternion = _motion.Vectors(_motion.Common.Chart("Quaternion from TEME to the body", ""), "", estimate => new Vector3d(estimate.BodyFromInertial.X, estimate.BodyFromInertial.Y, estimate.BodyFromInertial.Z))
            .Line("W", _motion.Series(estimate => estimate.BodyFromInertial.W), 3);

        string verdict = $"The predicted field agrees with the measured one to {history.ResidualRmsDeg(Sensor.Field):0.00}° rms.";
        var page = _motion.Common.Begin(Title, verdict, supported: true, Summary())
            .List(history.Warnings)
            .Heading("Attitude")
            .Chart(quaternion)
            .Chart(_motion.Sigma("Uncertainty of the attitude (1σ)", "deg", estimate => estimate.AttitudeSigmaRad))
            .Chart(_motion.Vectors(_motion.Common.Chart("Direction of the angular momentum in TEME", ""), "", estimate => momentum[estimate.Row.TimeS]))
            .Chart(fromField)
            .Chart(_motion.Rates());
        foreach (var sensor in OtherSensors)
        {
            var measured = history.Estimates.Where(estimate => double.IsFinite(estimate.ResidualRad[(int)sensor]));
            var series = _motion.Common.Sample(measured, estimate => estimate.Row.TimeS, estimate => estimate.ResidualRad[(int)sensor] * Angles.DegPerRad);
            page.Chart(_motion.Common.Chart($"{sensor}: angle between measured and predicted", "deg").Points("", series));
        }

        return _motion.AddFit(page);
    }
}
