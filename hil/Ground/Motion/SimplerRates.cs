using Adcs.Flight;
using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;
using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;

namespace Adcs.Ground.Motion;

/// <summary>What the flight code makes of the same readings, calibrated: Boer's formula and the rate filter. Each has an item for each estimate.</summary>
internal sealed class SimplerRates
{
    /// <summary>A 1U CubeSat's. Without a spacecraft file only the ratios are known, and the filter's dipole takes up the scale.</summary>
    private const double UsualMomentKgM2 = 0.002;

    private readonly MotionHistory _history;

    public SimplerRates(MotionHistory history)
    {
        _history = history;
        using var precision = MathPrecision.Board();
        Boer = RunBoer();
        (Filter, FilterRestarts) = RunFilter();
    }

    public Vector3d?[] Boer { get; }

    /// <summary>Null where the filter did not call its estimate valid.</summary>
    public Vector3d?[] Filter { get; }

    public int FilterRestarts { get; }

    public double FilterValidShare => (double)Filter.Count(rate => rate is not null) / Filter.Length;

    public static double MedianDegPerSec(Vector3d?[] rates) => double.RadiansToDegrees(Robust.Median(rates.OfType<Vector3d>().Select(rate => rate.Norm())));

    /// <summary>The rms length of the filter's difference from another rate, in deg/s. NaN if they never meet.</summary>
    public double FilterErrorDegPerSec(Func<Estimate, Vector3d?> reference) =>
        double.RadiansToDegrees(Robust.Rms(_history.Estimates.Zip(Filter, (estimate, rate) => (rate - reference(estimate))?.Norm()).OfType<double>()));

    private static Vec3 Tesla(Vector3d fieldNt) => (fieldNt * 1e-9).ToFlight();

    private Vector3d?[] RunBoer()
    {
        // Readings so close that the field has not turned by a tenth of a radian would give mostly noise.
        var estimates = _history.Estimates;
        double stepS = _history.Problem.StepS;
        int back = (int)Math.Max(Math.Min(0.1 / double.DegreesToRadians(_history.MedianRateDegPerSec), 10) / stepS, 1);
        var rates = new Vector3d?[estimates.Count];
        var rate = new Vec3();

        // Each window has its own calibration, so a pair of readings must lie within one.
        double[] starts = [.. _history.Windows.Select(window => window.Estimates[0].Row.TimeS)];
        int WindowOf(int row) => Array.BinarySearch(starts, estimates[row].Row.TimeS) is var found && found >= 0 ? found : ~found - 1;
        for (int i = back; i < estimates.Count; i++)
        {
            double seconds = estimates[i].Row.TimeS - estimates[i - back].Row.TimeS;
            if (estimates[i - back].MeasuredNt is { } earlier && estimates[i].MeasuredNt is { } later && seconds < 1.75 * back * stepS && WindowOf(i - back) == WindowOf(i))
            {
                BoerRate.Estimate(Tesla(earlier), Tesla(later), seconds, rate);
                rates[i] = Vector3d.From(rate);
            }
        }

        return rates;
    }

    private (Vector3d?[] Rates, int Restarts) RunFilter()
    {
        var problem = _history.Problem;
        var rates = new Vector3d?[_history.Estimates.Count];
        var tensor = problem.Body?.InertiaKgM2 ?? _history.Longest.Inertia * UsualMomentKgM2;
        var inertia = new Inertia();
        if (problem.Log.MissingAxis is not null || !inertia.TrySet(tensor[0, 0], tensor[1, 1], tensor[2, 2], tensor[0, 1], tensor[0, 2], tensor[1, 2]))
        {
            return (rates, 0);
        }

        var filter = new RateFilter(inertia, new RateEstimate()) { NoiseTesla = 1e-9 * _history.Longest.Fit.FieldSigmaNt };
        filter.JitterSeconds = Math.Max(filter.JitterSeconds, problem.Log.StampErrorS);
        filter.KnownResidualBodyAm2.Set((problem.Body?.DipoleAm2 ?? default).ToFlight());
        filter.Reset();
        double previousS = double.NegativeInfinity;
        foreach (var (index, estimate) in _history.Estimates.Index().Where(item => item.Item.MeasuredNt is not null))
        {
            double seconds = estimate.Row.TimeS - previousS;
            previousS = estimate.Row.TimeS;

            // On board a missing reading is coasted through. A long gap would be a restart.
            int steps = (int)Math.Min(Math.Max(Math.Round(seconds / problem.StepS), 1), 100);
            if (steps > 4)
            {
                filter.Reset();
                (steps, seconds) = (1, problem.StepS);
            }

            var coils = problem.Log.Coils.At(previousS - seconds / 2).ToFlight();
            for (int missed = 1; missed < steps; missed++)
            {
                filter.Prepare(seconds / steps);
                filter.Coast(seconds / steps, coils);
            }

            filter.Prepare(seconds / steps);
            filter.Observe(Tesla(estimate.MeasuredNt!.Value), seconds / steps, coils);
            rates[index] = filter.Estimate.Valid ? Vector3d.From(filter.Estimate.RateBodyRadPerSec) : null;
        }

        return (rates, filter.Restarts);
    }
}
