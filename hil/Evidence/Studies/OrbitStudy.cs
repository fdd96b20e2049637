using System.Text.RegularExpressions;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using FlightAdcs.Algorithms.Environment;
using FlightAdcs.Algorithms.Geometry;

namespace Adcs.Evidence.Studies;

/// <summary>One case of the SGP4 verification set, with its largest errors if it was accepted.</summary>
internal sealed record Sgp4Case(string Id, Sgp4Status Status, int States, double PositionM, double VelocityMPerSec);

/// <summary>SGP4, the Sun and the decay forecast against published values, at the Math precision in force.</summary>
internal static partial class OrbitStudy
{
    /// <summary>Tiangong-1 fell at 00:16 UTC on this day.</summary>
    public const string TiangongReentry = "2018-04-02";

    /// <summary>The three cases that were edited by hand to provoke errors have bad checksums, and are left out.</summary>
    public static List<Sgp4Case> Verify(string elementsPath, string statesPath)
    {
        var cases = new List<Sgp4Case>();
        var sgp4 = new Sgp4();
        Vec3 position = new(), velocity = new();
        foreach (string[] cells in File.ReadLines(statesPath).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))
        {
            if (cells[1] == "xx")
            {
                bool edited = cells[0] is "33333" or "33334" or "33335";
                cases.Add(new(cells[0], edited ? Sgp4Status.NoElements : sgp4.Initialize(OrbitFile.Read(elementsPath, cells[0]).Latest), 0, 0, 0));
            }
            else if (cases[^1] is { Status: Sgp4Status.Ok } last)
            {
                double[] row = FieldStudy.Numbers(cells[..7]);
                cases[^1] = new(
                    last.Id,
                    sgp4.Propagate(60 * row[0], position, velocity),
                    last.States + 1,
                    Math.Max(last.PositionM, (Vector3d.From(position) - new Vector3d(row[1], row[2], row[3]) * 1000).Norm()),
                    Math.Max(last.VelocityMPerSec, (Vector3d.From(velocity) - new Vector3d(row[4], row[5], row[6]) * 1000).Norm()));
            }
        }

        return cases.FindAll(item => item.Status != Sgp4Status.NoElements);
    }

    /// <summary>The angle in degrees from the Sun of each Horizons record, turned into TEME.</summary>
    public static double[] SunErrorsDeg(string horizonsPath) =>
    [
        .. HorizonsRecord().Matches(File.ReadAllText(horizonsPath)).Select(match =>
        {
            // TDB ran 40 to 69 s ahead of UTC over the file's years. The Sun moves 0.0003° in the difference.
            double[] row = FieldStudy.Numbers([.. match.Groups.Values.Skip(1).Select(group => group.Value)]);
            long utc = (long)((row[0] - 2451544.5) * UtcTime.MillisecondsPerDay) - 69_000;
            var sun = new Vec3();
            SunModel.Direction(utc, sun);
            return double.RadiansToDegrees(Vector3d.From(sun).AngleRad(Precession.TemeFromJ2000(utc) * -new Vector3d(row[1], row[2], row[3])));
        }),
    ];

    /// <summary>The forecast from three of the US catalogue's element sets of Tiangong-1, from 12 January to 15 February 2018.</summary>
    public static DecayForecast TiangongForecast()
    {
        (double Day, double RevolutionsPerDay, double Eccentricity)[] sets =
            [(12.22140694, 15.98674657, 0.0017667), (46.14148403, 16.04256914, 0.0017381), (46.58112813, 16.04338150, 0.0017316)];
        var orbit = new OrbitHistory("Tiangong-1", 37820, sets.Select(set => new OrbitElements
        {
            EpochUtcMilliseconds = MissionTime.ParseIso("2017-12-31")!.Value + (long)(set.Day * UtcTime.MillisecondsPerDay),
            MeanMotionRadPerSec = set.RevolutionsPerDay * Math.Tau / 86400,
            Eccentricity = set.Eccentricity,
            InclinationRad = double.DegreesToRadians(42.75),
        }));
        return new DecayReport(orbit, null).Forecast!;
    }

    [GeneratedRegex(@"(\d{7}\.\d+) = A\.D\..*\n X =\s*(\S+) Y =\s*(\S+) Z =\s*(\S+)")]
    private static partial Regex HorizonsRecord();
}
