using Adcs.Ground.Maths;
using FlightAdcs.Algorithms.Environment;
using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;

namespace Adcs.Ground.LocalAttitude;

/// <summary>What one reading says by itself.</summary>
/// <param name="FieldAngleRad">Between the chosen body axis and the field.</param>
/// <param name="OtherFieldAngleRad">The same for the other sign of an unmeasured component, while both signs are possible.</param>
/// <param name="StrengthRatio">The measured field over the model's. With two axes, only the measured part counts.</param>
internal sealed record LocalFix(double TimeS, double FieldAngleRad, double? OtherFieldAngleRad, double StrengthRatio)
{
    /// <summary>By how much the angle from field to Sun differs from the model's; null without the Sun.</summary>
    public double? SunMissRad { get; init; }

    public Rotation? BodyFromInertial { get; init; }

    public Rotation? OtherBodyFromInertial { get; init; }
}

/// <summary>
/// Munin's local methods: the angle from the field (its Eq. 1) and the attitude from field and Sun (its Eq. 3, which is TRIAD).
/// They need no dynamics and no history. See docs/algorithms/local-attitude.md.
/// </summary>
/// <param name="Axis">The body axis whose angle from the field is wanted.</param>
/// <param name="Unmeasured">The body direction that has no magnetometer, if there is one.</param>
internal sealed record LocalMethods(Vector3d Axis, Vector3d? Unmeasured)
{
    /// <summary>Panels with their mean albedo taken off are good to a few degrees. Beyond this the two directions contradict each other.</summary>
    public const double LargestSunMissRad = 10 * Math.PI / 180;

    private const double MeanAlbedo = 0.3;

    /// <summary>QUEST's weight on the field against the Sun's. Null for TRIAD, which trusts the field wholly.</summary>
    public double? FieldWeight { get; init; }

    /// <summary>What opposite panels, subtracted, see in sunlight: the Sun, and the lit Earth from below.</summary>
    public static Vector3d WithAlbedo(Vector3d sun, Vector3d positionM)
    {
        var up = positionM.Unit();
        return sun - up * (MeanAlbedo * Math.Max(0, up.Dot(sun)) * Sgp4.EarthRadiusM * Sgp4.EarthRadiusM / positionM.Dot(positionM));
    }

    /// <param name="field">Calibrated, in body axes, in the model's unit.</param>
    /// <param name="light">The measured and the expected direction of the light, in body and inertial axes.</param>
    public LocalFix Solve(double timeS, Vector3d field, Vector3d modelField, (Vector3d Body, Vector3d Inertial)? light)
    {
        // The model's strength gives the size of the missing component, but not its sign.
        var missing = Vector3d.Zero;
        if (Unmeasured is { } along)
        {
            field -= along * along.Dot(field);
            missing = along * Math.Sqrt(Math.Max(0, modelField.Dot(modelField) - field.Dot(field)));
        }

        List<Vector3d> possible = Unmeasured is null ? [field] : [field + missing, field - missing];
        double? sunMiss = null;
        Rotation?[] attitudes = [null, null];
        if (light is var (body, inertial))
        {
            // The angle from field to Sun is the same in every frame, which rules a sign out unless the Sun lies across the missing axis.
            double Miss(Vector3d candidate) => Math.Abs(candidate.AngleRad(body) - modelField.AngleRad(inertial));
            sunMiss = possible.Min(Miss);
            if (sunMiss < LargestSunMissRad)
            {
                possible.RemoveAll(candidate => Miss(candidate) > sunMiss + LargestSunMissRad);
                attitudes = [Attitude(possible[0], body, modelField, inertial), possible.Count == 1 ? null : Attitude(possible[1], body, modelField, inertial)];
            }
        }

        // One attitude of two would pass for the only one.
        bool whole = possible.Count == 1 || Array.TrueForAll(attitudes, attitude => attitude is not null);
        return new(timeS, Axis.AngleRad(possible[0]), possible.Count == 1 ? null : Axis.AngleRad(possible[1]), field.Norm() / modelField.Norm())
        {
            SunMissRad = sunMiss,
            BodyFromInertial = whole ? attitudes[0] : null,
            OtherBodyFromInertial = whole ? attitudes[1] : null,
        };
    }

    private Rotation? Attitude(Vector3d fieldBody, Vector3d lightBody, Vector3d fieldInertial, Vector3d lightInertial)
    {
        var result = new Quat();
        Vec3[] v = Array.ConvertAll([fieldBody, lightBody, fieldInertial, lightInertial], vector => vector.Unit().ToFlight());
        bool solved = FieldWeight is { } weight
            ? TwoVectorAttitude.TryQuest(v[0], v[1], v[2], v[3], weight, result)
            : TwoVectorAttitude.TryTriad(v[0], v[1], v[2], v[3], result);
        return solved ? Rotation.From(result) : null;
    }
}
