using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;

namespace Adcs.Ground.Logs;

/// <summary>The readings of one recording or table, in rising order of time.</summary>
internal sealed record SensorLog(string Name, IReadOnlyList<Reading> Readings)
{
    public TimeKind Times { get; init; } = TimeKind.Utc;

    /// <summary>The unit that the file or the user stated, or null while it is unknown.</summary>
    public FieldUnit? Unit { get; init; }

    /// <summary>The axis that has no magnetometer, if there is one.</summary>
    public int? MissingAxis { get; init; }

    /// <summary>One standard deviation of the error that rounding has visibly put into the time stamps.</summary>
    public double StampErrorS { get; init; }

    public bool LightIsFromPanels { get; init; }

    /// <summary>What to call the source of <see cref="Extras.CheckRateRadPerSec"/>.</summary>
    public string CheckName { get; init; } = "gyro";

    public CoilHistory Coils { get; init; } = CoilHistory.None;

    /// <summary>Body axes from the axes of the field readings.</summary>
    public Matrix3d Mounting { get; init; } = Matrix3d.Identity;

    /// <summary>How the file was read.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What was wrong with it, and what was done about that.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public double SpanS => Readings.Count == 0 ? 0 : Readings[^1].TimeS - Readings[0].TimeS;

    public (double TimeS, Vector3d Field)[] FieldReadings() => [.. Readings.Where(r => r.Field is not null).Select(r => (r.TimeS, r.Field!.Value))];

    /// <summary>The usual time between field readings; NaN if there are fewer than two.</summary>
    public double FieldStepS()
    {
        double[] times = [.. Readings.Where(reading => reading.Field is not null).Select(reading => reading.TimeS)];
        return Robust.Median(times.Zip(times.Skip(1), (earlier, later) => later - earlier));
    }

    public static DateTime UtcOf(double timeS) => MissionTime.ToDateTime((long)Math.Round(timeS * 1000));

    public string Describe(double timeS) => Times == TimeKind.Utc ? $"{UtcOf(timeS):yyyy-MM-dd'T'HH:mm:ss'Z'}" : $"{timeS:0.###} s";
}

internal enum TimeKind
{
    /// <summary>The table has no time column; rows are numbered instead.</summary>
    None,
    Elapsed,
    Utc,
}
