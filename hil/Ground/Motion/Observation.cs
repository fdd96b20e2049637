using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>The four terms of the functional.</summary>
internal enum Sensor
{
    Field,
    Sun,
    Stars,
    Limb,
}

/// <summary>One instant's measurements in body axes, ready for the fit. Directions are unit vectors.</summary>
/// <param name="FieldNt">After the first calibration.</param>
internal sealed record Observation(double TimeS, Vector3d? FieldNt, Vector3d? Light, Rotation? BodyFromInertial, Vector3d? Nadir, Vector3d? CheckRateRadPerSec)
{
    /// <summary>Pictures are few and precise, so thinning never drops them.</summary>
    public bool IsPicture => BodyFromInertial is not null || Nadir is not null;
}

/// <summary>How far one sensor's measurements are trusted.</summary>
/// <param name="Sigma">For each component: nT for the field, radians for the rest.</param>
/// <param name="Correlation">How many consecutive measurements are worth one independent one.</param>
internal readonly record struct Noise(double Sigma, double Correlation = 1);
