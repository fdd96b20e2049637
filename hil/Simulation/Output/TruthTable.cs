using System.Text.Json;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Ground.Reports;
using Adcs.Simulation.Space;
using Adcs.Tables;
using FlightAdcs.Modes;

namespace Adcs.Simulation.Output;

/// <summary>Writes <c>truth.csv</c>: the true motion, and beside it what the flight code believed and did.</summary>
internal sealed class TruthTable(string path, TrueOrbit orbit) : IDisposable
{
    /// <summary>The modes as <c>mode.goal</c> spells them, by number.</summary>
    public static readonly string[] ModeNames = NamesOf<Mode>();

    private static readonly string[] LawNames = NamesOf<ControlLaw>();

    private readonly CsvWriter _csv = new(path,
    [
        "t_s", "utc", "mode", .. Names.Axes("w*_deg_s"), "qw", .. Names.Axes("q*"), .. Names.Axes("b*_nT"), "sunlight",
        .. Names.Axes("m*_a_m2"), "power_w", "tilt_deg", "pointing_error_deg", "field_angle_deg", "law", "faults", "period_ms", "busy_ms",
        .. Names.Axes("est_w*_deg_s"), "est_rate_error_deg_s", .. Names.Axes("est_m*_a_m2"),
        .. Names.Axes("attitude_error_*_deg"), .. Names.Axes("attitude_sigma_*_deg"), "attitude_rate_error_deg_s", "spin_axis_error_deg",
    ]);

    public void Add(in Snapshot row)
    {
        _csv.Number(row.TimeS, 0).Time(MissionTime.ToDateTime(orbit.UtcMilliseconds(row.TimeS))).Text(row.Mode is { } mode ? ModeNames[(int)mode] : "off");
        Add(row.RateDegPerSec, 5);
        var q = row.BodyFromInertial;
        _csv.Number(q.W, 7);
        Add(new(q.X, q.Y, q.Z), 7);
        Add(row.FieldBodyNt, 0);
        _csv.Number(row.Sunlight, 2);
        Add(row.DipoleAm2, 5);
        _csv.Number(row.PowerW, 4).Number(row.TiltDeg, 3).Number(row.PointingErrorDeg, 3).Number(row.FieldAngleDeg, 3);
        _csv.Text(LawNames[(int)row.Law]).Integer(row.Faults).Number(row.PeriodMs, 1).Number(row.BusyMs, 1);
        Add(row.EstimatedRateDegPerSec, 4);
        _csv.Number(row.EstimatedRateErrorDegPerSec, 4);
        Add(row.EstimatedDipoleAm2, 6);
        Add(row.AttitudeErrorDeg, 3);
        Add(row.AttitudeSigmaDeg, 3);
        _csv.Number(row.AttitudeRateErrorDegPerSec, 5).Number(row.SpinAxisErrorDeg, 3).EndRow();
    }

    public void Dispose() => _csv.Dispose();

    private static string[] NamesOf<T>()
        where T : struct, Enum => [.. Enum.GetNames<T>().Select(name => JsonNamingPolicy.KebabCaseLower.ConvertName(name).Replace("b-dot", "bdot", StringComparison.Ordinal))];

    private void Add(Vector3d v, int decimals) => _csv.Number(v.X, decimals).Number(v.Y, decimals).Number(v.Z, decimals);
}
