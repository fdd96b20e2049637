using Adcs.Ground.Logs;
using Adcs.Ground.Maths;
using Adcs.Ground.Reports;
using Adcs.Tables;

namespace Adcs.Ground.Motion;

/// <summary>The fitted rate beside Boer's formula and the flight filter.</summary>
internal sealed class RatesReport(MotionHistory history, SimplerRates simpler)
{
    public const string Title = "Angular velocity", TableFile = "rates.csv";

    private readonly MotionReport _motion = new(history);

    public IEnumerable<string[]> Summary()
    {
        double againstCheck = simpler.FilterErrorDegPerSec(estimate => estimate.Row.CheckRateRadPerSec);
        string filter = simpler.FilterValidShare == 0 ? "never valid at this sampling"
            : $"{SimplerRates.MedianDegPerSec(simpler.Filter):0.000} deg/s, median; {simpler.FilterErrorDegPerSec(estimate => estimate.RateRadPerSec):0.000} rms from the fit"
                + (double.IsNaN(againstCheck) ? "" : $", {againstCheck:0.000} from the {history.Problem.Log.CheckName}") + $"; valid {100 * simpler.FilterValidShare:0} % of the time";
        string caveat = history.Problem.First.ShowsOffset ? "" : ", and rough, since without an orbit the offset along the spin axis is unknown";
        return
        [
            .. _motion.Summary(),
            ["Boer's formula", $"{SimplerRates.MedianDegPerSec(simpler.Boer):0.000} deg/s, median; only the part across the field{caveat}"],
            ["Flight rate filter", filter],
        ];
    }

    public void Save(string folder)
    {
        string[] vectors = ["w*_deg_s", "boer_*_deg_s", "filter_*_deg_s", "check_*_deg_s", "mag_*_nT", "predicted_*_nT"];
        using var csv = new CsvWriter(Path.Combine(folder, TableFile), [.. _motion.Common.TimeHeadings, "rate_deg_s", "rate_sigma_deg_s", .. vectors.SelectMany(Names.Axes), "residual_deg", "outlier"]);
        foreach (var (i, estimate) in history.Estimates.Index())
        {
            _motion.Common.WriteTime(csv, estimate.Row.TimeS);
            csv.Number(estimate.RateRadPerSec.Norm() * Angles.DegPerRad, 5).Number(estimate.RateSigmaRadPerSec * Angles.DegPerRad, 5);
            foreach (var rate in (ReadOnlySpan<Vector3d?>)[estimate.RateRadPerSec, simpler.Boer[i], simpler.Filter[i], estimate.Row.CheckRateRadPerSec])
            {
                LogReport.Write(csv, rate * Angles.DegPerRad, 5);
            }

            LogReport.Write(csv, estimate.MeasuredNt, 1);
            LogReport.Write(csv, estimate.PredictedNt, 1);
            csv.Number(estimate.ResidualRad[(int)Sensor.Field] * Angles.DegPerRad, 4).Integer(estimate.IsOutlier ? 1 : 0).EndRow();
        }
    }

    public HtmlReport Page()
    {
        double Size(Vector3d? rate) => rate?.Norm() * Angles.DegPerRad ?? double.NaN;
        var boer = history.Estimates.Zip(simpler.Boer).Where(pair => !pair.First.IsOutlier);
        var sizes = _motion.Common.Chart("Size of the rate", "deg/s")
            .Points("Boer's formula", _motion.Common.Sample(boer, pair => pair.First.Row.TimeS, pair => Size(pair.Second)), 4)
            .Line("fitted, across the field", _motion.Series(estimate => estimate.RateRadPerSec.Cross(estimate.PredictedNt.Unit()).Norm() * Angles.DegPerRad), 1)
            .Line("flight filter", _motion.Common.Series(history.Estimates.Zip(simpler.Filter), pair => pair.First.Row.TimeS, pair => Size(pair.Second)), 5)
            .Line("fitted", _motion.Series(estimate => estimate.RateRadPerSec.Norm() * Angles.DegPerRad), 6);
        var page = _motion.Common.Begin(Title, $"The median rate is {history.MedianRateDegPerSec:0.00} deg/s.", supported: true, Summary())
            .List(history.Warnings)
            .Heading("Rate")
            .Chart(sizes, "Boer's formula sees only the part across the field, and reads low by sin θ / θ for a turn θ between readings.")
            .Chart(_motion.Rates())
            .Chart(_motion.Sigma("Uncertainty of the rate (1σ)", "deg/s", estimate => estimate.RateSigmaRadPerSec));
        return _motion.AddFit(page);
    }
}
