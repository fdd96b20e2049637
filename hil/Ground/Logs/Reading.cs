using Adcs.Ground.Maths;

namespace Adcs.Ground.Logs;

/// <summary>What was measured at one instant.</summary>
/// <param name="TimeS">Seconds from 2000-01-01 UTC in a dated log, and from any origin otherwise.</param>
/// <param name="Field">The raw magnetometer reading, 0 on an axis without a sensor. In nT once the log's unit is known.</param>
/// <param name="Extras">Null in the usual row, which keeps a long log small.</param>
internal readonly record struct Reading(double TimeS, Vector3d? Field, Extras? Extras = null);

/// <summary>The measurements other than the field, in body axes.</summary>
internal sealed record Extras
{
    /// <summary>Towards the Sun, of any length. From panels it is the difference of opposite faces, so it includes albedo.</summary>
    public Vector3d? Light { get; init; }

    /// <summary>From a star picture; the inertial frame is TEME.</summary>
    public Rotation? BodyFromInertial { get; init; }

    /// <summary>Towards the Earth's centre, from the limb.</summary>
    public Vector3d? Nadir { get; init; }

    /// <summary>A gyro's reading or the on-board estimate. Results are compared with it, and never computed from it.</summary>
    public Vector3d? CheckRateRadPerSec { get; init; }

    public static Extras? Join(Extras? first, Extras? second) => first is null || second is null ? first ?? second : new Extras
    {
        Light = first.Light ?? second.Light,
        BodyFromInertial = first.BodyFromInertial ?? second.BodyFromInertial,
        Nadir = first.Nadir ?? second.Nadir,
        CheckRateRadPerSec = first.CheckRateRadPerSec ?? second.CheckRateRadPerSec,
    };
}
