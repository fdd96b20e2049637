using System.Text;
using Adcs.Ground.Fitting;
using Adcs.Ground.Geomagnetism;
using Adcs.Ground.Logs;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Tests.Analysis;

/// <summary>
/// A log with known truth. The body is integrated as an inertial angular momentum by the implicit midpoint rule, which shares
/// neither variables nor method with the fit.
/// </summary>
internal sealed record MadeUpFlight
{
    public static readonly Matrix3d Tns0Inertia = new(new(0.06153, -0.00013, -0.00033), new(-0.00013, 0.06669, -0.00012), new(-0.00033, -0.00012, 0.01287));

    public static readonly double StartS = MissionTime.FromDateTime(new DateTime(2026, 3, 1, 10, 0, 0)) / 1000.0;

    public int Seed { get; init; } = 1;

    public double DurationS { get; init; } = 1200;

    public double StepS { get; init; } = 1;

    public Vector3d RateDegPerSec { get; init; } = new(3, -4, 6);

    public Matrix3d InertiaKgM2 { get; init; } = new(new(0.0110, 0.0004, 0), new(0.0004, 0.0095, -0.0003), new(0, -0.0003, 0.0045));

    public Vector3d DipoleAm2 { get; init; } = new(0.004, -0.003, 0.006);

    public Vector3d OffsetNt { get; init; } = new(5800, -90_800, -20_900);

    /// <summary>Reading = distortion × field + offset.</summary>
    public Matrix3d Distortion { get; init; } = new(new(1.04, 0.02, -0.01), new(0.02, 0.95, 0.015), new(-0.01, 0.015, 1.01));

    public double NoiseNt { get; init; } = 100;

    public double OutlierShare { get; init; }

    /// <summary>Starts with the dipole along the field, as a settled passive satellite does.</summary>
    public bool Aligned { get; init; }

    public double InclinationDeg { get; init; } = 97.4;

    public double NodeDeg { get; init; } = 40;

    public double AnomalyDeg { get; init; } = 10;

    public OrbitHistory Orbit => new("Made up", 99999,
    [
        new OrbitElements
        {
            EpochUtcMilliseconds = (long)(StartS * 1000),
            MeanMotionRadPerSec = 15.2 * Math.Tau / 86400,
            Eccentricity = 0.001,
            InclinationRad = double.DegreesToRadians(InclinationDeg),
            AscendingNodeRad = double.DegreesToRadians(NodeDeg),
            MeanAnomalyRad = double.DegreesToRadians(AnomalyDeg),
        },
    ]);

    public string OrbitText => $"""
        OBJECT_NAME,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,MEAN_ANOMALY,NORAD_CAT_ID,BSTAR
        Made up,2026-03-01T10:00:00,15.2,0.001,{InclinationDeg},{NodeDeg},0,{AnomalyDeg},99999,0

        """;

    public OrbitTrack Track => new(Orbit, GeomagneticModel.BuiltIn);

    public static SensorLog ToLog(IEnumerable<Truth> rows) => new("made-up.csv", [.. rows.Select(row => new Reading(row.TimeS, row.ReadingNt))]) { Unit = FieldUnit.Nano };

    public static string ToCsv(IEnumerable<Truth> rows, string unit = "_nT", double nanoteslaPerUnit = 1)
    {
        var text = new StringBuilder($"utc,mag_x{unit},mag_y{unit},mag_z{unit}\n");
        foreach (var row in rows)
        {
            var reading = row.ReadingNt / nanoteslaPerUnit;
            text.Append($"{MissionTime.ToIso((long)Math.Round(row.TimeS * 1000))},{reading.X:G7},{reading.Y:G7},{reading.Z:G7}\n".AsSpan());
        }

        return text.ToString();
    }

    public List<Truth> Fly()
    {
        var dice = new Random(Seed);
        Vector3d Scatter() => new(dice.Normal(), dice.Normal(), dice.Normal());

        var track = Track;
        var inverse = InertiaKgM2.Inverse();
        var attitude = new Rotation(dice.Normal(), dice.Normal(), dice.Normal(), dice.Normal()).Normalized();
        if (Aligned)
        {
            var (dipole, field) = (attitude * DipoleAm2, track.FieldNt(StartS));
            attitude = Rotation.FromVector(dipole.Cross(field).Unit() * dipole.AngleRad(field)) * attitude;
        }

        var momentum = attitude * (InertiaKgM2 * RateDegPerSec * Angles.RadPerDeg);
        Vector3d Rate(Rotation q, Vector3d l) => inverse * (q.Inverse() * l);
        Vector3d Torque(Rotation q, double timeS)
        {
            var r = track.PositionM(timeS);
            return (q * DipoleAm2).Cross(track.FieldNt(timeS) * 1e-9) + r.Cross(q * (InertiaKgM2 * (q.Inverse() * r))) * (3 * 3.986e14 / Math.Pow(r.Norm(), 5));
        }

        int parts = (int)Math.Ceiling(StepS * Math.Max(RateDegPerSec.Norm() * 2, 4));
        double h = StepS / parts;
        var rows = new List<Truth>();
        for (int i = 0; i * StepS <= DurationS; i++)
        {
            double timeS = StartS + i * StepS;
            var reading = Distortion * (attitude.Inverse() * track.FieldNt(timeS)) + OffsetNt + Scatter() * (dice.NextDouble() < OutlierShare ? 40_000 : NoiseNt);
            rows.Add(new Truth(timeS, attitude.Inverse(), Rate(attitude, momentum), reading));
            for (int part = 0; part < parts; part++)
            {
                var middle = attitude * Rotation.FromVector(Rate(attitude, momentum) * (h / 2));
                var impulse = Torque(middle, timeS + (part + 0.5) * h) * h;
                for (int pass = 0; pass < 3; pass++)
                {
                    middle = attitude * Rotation.FromVector(Rate(middle, momentum + impulse / 2) * (h / 2));
                }

                attitude = (attitude * Rotation.FromVector(Rate(middle, momentum + impulse / 2) * h)).Normalized();
                momentum += impulse;
            }
        }

        return rows;
    }
}

internal sealed record Truth(double TimeS, Rotation BodyFromInertial, Vector3d RateRadPerSec, Vector3d ReadingNt);
