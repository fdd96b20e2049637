using Adcs.Ground.Fitting;
using Adcs.Ground.Logs;
using Adcs.Ground.Maths;
using Adcs.Ground.Reports;

namespace Adcs.Ground.Motion;

/// <summary>The rows and charts that the reports on rate and on attitude share.</summary>
internal sealed class MotionReport(MotionHistory history)
{
    public LogReport Common { get; } = new(history.Problem.Log);

    public IEnumerable<string[]> Summary()
    {
        var problem = history.Problem;
        yield return ["Rate", $"{history.MedianRateDegPerSec:0.000} deg/s, median (1σ {history.MedianRateSigmaDegPerSec:0.000})"];
        yield return ["Sampling", MotionHistory.SamplingLimit(problem.StepS)];
        if (history.Check() is var (rate, mean, rms))
        {
            yield return [$"Check: {problem.Log.CheckName}", $"{rate:0.000} deg/s, median; less the fit: {rms:0.000} rms, mean {LogReport.Join(mean, "0.000")}"];
        }

        yield return ["Field residual", $"{history.ResidualRmsDeg(Sensor.Field):0.00} deg rms; {history.Estimates.Count(estimate => estimate.IsOutlier)} outliers left out"];
        yield return ["Covered", $"{100 * history.Coverage:0.#} % of the readings, in {history.Windows.Count} {(history.Windows.Count == 1 ? "window" : "windows")}"];
    }

    public Series Series(Func<Estimate, double> value) => Common.Series(history.Estimates, estimate => estimate.Row.TimeS, value);

    public Chart Vectors(Chart chart, string name, Func<Estimate, Vector3d?> value, bool points = false) =>
        Common.Vectors(chart, name, history.Estimates, estimate => estimate.Row.TimeS, value, points);

    public Chart Rates() => Vectors(
        Vectors(Common.Chart("Rate in body axes", "deg/s"), "fitted", estimate => estimate.RateRadPerSec * Angles.DegPerRad),
        history.Problem.Log.CheckName,
        estimate => estimate.Row.CheckRateRadPerSec * Angles.DegPerRad,
        points: true);

    public Chart Sigma(string title, string unit, Func<Estimate, double> sigmaRad) =>
        Common.Chart(title, unit).Line("", Series(estimate => sigmaRad(estimate) * Angles.DegPerRad)).Limit("", 0);

    /// <summary>Adds the field, measured and predicted, its residual and the table of windows.</summary>
    public HtmlReport AddFit(HtmlReport page)
    {
        // Three turns from the middle of the longest window show the agreement that the whole log is too dense to show.
        var longest = history.Longest.Estimates;
        double fromS = longest[longest.Count / 2].Row.TimeS;
        double toS = fromS + Math.Max(3 * 360 / history.MedianRateDegPerSec, 30 * history.Problem.StepS);
        var close = longest.FindAll(estimate => estimate.Row.TimeS >= fromS && estimate.Row.TimeS <= toS);
        Chart Field(string title, List<Estimate> rows) => Common.Vectors(
            Common.Vectors(Common.Chart(title, "µT"), "predicted", rows, estimate => estimate.Row.TimeS, estimate => estimate.PredictedNt / 1000),
            "measured", rows, estimate => estimate.Row.TimeS, estimate => estimate.IsOutlier ? null : estimate.MeasuredNt / 1000, points: true);

        var residual = Vectors(Common.Chart("Field residual", "nT"), "", estimate => estimate.IsOutlier ? null : estimate.MeasuredNt - estimate.PredictedNt, points: true);
        string[] headings = ["From", "Length (s)", "Rigid body (nT)", "Final (nT)", "Inertia ratios", "Dipole over mean moment (A/kg)", "Offset (nT)"];
        return page.Heading("Measured against predicted")
            .Chart(Field("Field in body axes", history.Estimates)).Chart(Field("A closer look", close)).Chart(residual)
            .Heading("Windows")
            .Paragraph("The residual on each axis is given for a rigid body under the modelled torques, and again after a slow unknown torque and a drift of the offset were allowed.")
            .Table(headings, Robust.Thin(history.Windows, 500).Select(Describe));
    }

    private Cell[] Describe(Window window) =>
    [
        history.Problem.Log.Describe(window.Estimates[0].Row.TimeS),
        $"{window.SpanS:0}",
        $"{window.Fit.RigidSigmaNt:0}",
        $"{window.Fit.FieldSigmaNt:0}",
        window.ShowsInertia ? string.Join(", ", window.InertiaRatios().Select(part => $"{part.Ratio:0.000}")) : "not shown",
        LogReport.Join(window.Fit.Hypothesis.Vector(Block.Dipole), "0.00"),
        history.Problem.First.ShowsOffset ? LogReport.Join(window.OffsetNt, "0") : "not shown",
    ];
}
