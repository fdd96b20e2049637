using Adcs.Ground.Maths;
using Adcs.Ground.Reports;

namespace Adcs.Simulation.Output;

/// <summary>The time histories of one run. Their memory does not grow with its length.</summary>
internal sealed class RunPlots(double durationS, bool hasCoils)
{
    private const double DayS = 86400;
    private const double CloseUpS = 10000;

    private readonly bool _inDays = durationS > 3 * DayS;
    private readonly Curve _fieldAngle = new();
    private readonly Curve _lateFieldAngle = new();
    private readonly Trace _rate = new();
    private readonly Trace _estimatedRate = new();
    private readonly Trace _field = new();
    private readonly Trace _dipole = new();
    private readonly Trace _attitudeError = new();
    private readonly Trace _attitudeBound = new();
    private readonly Curve _rateError = new();
    private readonly Curve _attitudeRateError = new();
    private readonly Curve _tilt = new();
    private readonly Curve _pointing = new();
    private readonly Curve _spinAxisError = new();
    private readonly Curve _power = new();
    private readonly Curve _mode = new();
    private readonly Curve _period = new();
    private readonly Curve _busy = new();

    public void Add(in Snapshot row)
    {
        double t = _inDays ? row.TimeS / DayS : row.TimeS;
        if (_inDays && row.TimeS >= durationS - CloseUpS)
        {
            _lateFieldAngle.Add((row.TimeS - durationS) / 60, row.FieldAngleDeg);
        }

        _fieldAngle.Add(t, row.FieldAngleDeg);
        _rate.Add(t, row.RateDegPerSec);
        _estimatedRate.Add(t, row.EstimatedRateDegPerSec);
        _field.Add(t, row.FieldBodyNt / 1000);
        _dipole.Add(t, row.DipoleAm2);
        _attitudeError.Add(t, row.AttitudeErrorDeg);
        _attitudeBound.Add(t, row.AttitudeSigmaDeg * 3);
        _rateError.Add(t, row.EstimatedRateErrorDegPerSec);
        _attitudeRateError.Add(t, row.AttitudeRateErrorDegPerSec);
        _tilt.Add(t, row.TiltDeg);
        _pointing.Add(t, row.PointingErrorDeg);
        _spinAxisError.Add(t, row.SpinAxisErrorDeg);
        _power.Add(t, row.PowerW);
        _mode.Add(t, (int?)row.Mode ?? double.NaN);
        _period.Add(t, row.PeriodMs);
        _busy.Add(t, row.BusyMs);
    }

    public Chart RateChart() =>
        Over("Rate", "deg/s").Line("true", _rate.Length.Points).Line("estimated", _estimatedRate.Length.Points, dashed: true);

    public void AddTo(HtmlReport report)
    {
        report.Chart(RateChart(), "The length of the angular velocity. The estimate comes from the magnetometer alone, and has gaps where the filter did not trust it.");
        AddIfAny(report, Over("Angle between the magnet and the field", "deg"), "", ("", _fieldAngle));
        AddIfAny(report, new("The same at the end", "Minutes from the end", "deg"), "", ("", _lateFieldAngle));
        report.Chart(Over("Mode", "", height: 220).Steps(_mode.Points, TruthTable.ModeNames));
        report.Chart(_rate.Components(Over("True rate in body axes", "deg/s")));
        AddIfAny(report, Over("Error of the estimated rate", "deg/s", log: true), "", ("rate filter", _rateError), ("attitude filter", _attitudeRateError));
        AddIfAny(report, Over("Tilt of the spin", "deg", log: true), "The angle between the true angular velocity and the commanded body axis.", ("", _tilt));
        AddIfAny(report, Over("Spin axis in space", "deg", log: true), "", ("pointing error", _pointing), ("error of the estimate", _spinAxisError));
        AddIfAny(report, Over("Attitude error", "deg", log: true), "", ("reported 3σ", _attitudeBound.Length), ("true error", _attitudeError.Length));
        report.Chart(_field.Components(Over("Earth's field in body axes", "µT")).Line("length", _field.Length.Points), "Sampled once a second, so a fast spin shows as a band or a slow beat.");
        if (hasCoils)
        {
            report.Chart(_dipole.Components(Over("Coil dipole", "A m²")), "The true dipole of the last pulse in each second.");
            report.Chart(Over("Coil power", "W", height: 240).Line("", _power.Points), "The mean over the minute before.");
        }

        report.Chart(Over("Cycle time", "ms", height: 240).Line("working", _busy.Points).Line("period", _period.Points), "The last cycle in each second, by the flight code's own clock.");
    }

    private static void AddIfAny(HtmlReport report, Chart chart, string caption, params (string Name, Curve Curve)[] curves)
    {
        foreach (var (name, curve) in curves.Where(item => item.Curve.HasValues))
        {
            chart.Line(name, curve.Points);
        }

        if (curves.Any(item => item.Curve.HasValues))
        {
            report.Chart(chart, caption);
        }
    }

    private Chart Over(string title, string unit, bool log = false, int height = 320) =>
        new(title, _inDays ? "Time (days)" : "Time (s)", unit) { LogY = log, Height = height };

    private sealed class Curve
    {
        public Series Points { get; } = new();

        public bool HasValues { get; private set; }

        public void Add(double timeS, double value)
        {
            Points.Add(timeS, value);
            HasValues |= value > 0;
        }
    }

    private sealed class Trace
    {
        private readonly Series[] _axes = [new(), new(), new()];

        public Curve Length { get; } = new();

        public void Add(double timeS, Vector3d value)
        {
            Length.Add(timeS, value.Norm());
            for (int axis = 0; axis < 3; axis++)
            {
                _axes[axis].Add(timeS, value[axis]);
            }
        }

        public Chart Components(Chart chart) => chart.Line("X", _axes[0]).Line("Y", _axes[1]).Line("Z", _axes[2]);
    }
}
