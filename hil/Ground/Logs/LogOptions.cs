using Adcs.Ground.Maths;
using FlightAdcs.Parameters;

namespace Adcs.Ground.Logs;

/// <summary>What the user says about a log, overriding what would be detected. Columns go by name, or by number from 1.</summary>
internal sealed record LogOptions
{
    public string? Sheet { get; init; }

    public string? TimeColumn { get; init; }

    /// <summary>Three columns with commas between; an axis without a sensor is left empty.</summary>
    public string? FieldColumns { get; init; }

    /// <summary>A second table, of star attitudes and limb directions with their dates.</summary>
    public string? PicturesPath { get; init; }

    /// <summary>This is that second table, so it has no magnetometer.</summary>
    public bool HoldsPictures { get; init; }

    public string? GyroColumns { get; init; }

    public Vector3d GyroBiasDegPerSec { get; init; }

    public FieldUnit? Unit { get; init; }

    /// <summary>Whether 01/02/2024 is the first of February.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>The UTC of time zero, in seconds from 2000, for a log that counts elapsed time.</summary>
    public double? StartS { get; init; }

    /// <summary>Added to every time, to correct a known error of the clock.</summary>
    public double ShiftS { get; init; }

    /// <summary>Gives a recording its magnetometer mounting and its panel scales.</summary>
    public ParameterSet? Spacecraft { get; init; }

    /// <summary>The part to keep, in seconds from the first reading.</summary>
    public double FromS { get; init; }

    public double ToS { get; init; } = double.PositiveInfinity;
}
