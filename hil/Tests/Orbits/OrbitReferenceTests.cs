using Adcs.Evidence.Studies;
using Adcs.Flight;
using Adcs.Ground.Geomagnetism;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Tests.Support;
using FlightAdcs.Algorithms.Environment;
using FlightAdcs.Algorithms.Geometry;

namespace Adcs.Tests.Orbits;

[TestClass]
public sealed class OrbitReferenceTests
{
    [TestMethod]
    [DataRow(false, 0.001)]
    [DataRow(true, 10)]
    public void Sgp4MatchesTheVerificationSetAndRefusesDeepSpace(bool board, double toleranceM)
    {
        using var precision = board ? MathPrecision.Board() : MathPrecision.Full();
        var cases = OrbitStudy.Verify(Repository.Reference("orbit/SGP4-VER.TLE"), Repository.Reference("orbit/tcppver.out"));
        Assert.AreEqual(9, cases.Count(item => item is { Status: Sgp4Status.Ok, States: > 10 }));
        Assert.AreEqual(cases.Count - 9, cases.Count(item => item.Status == Sgp4Status.DeepSpace));
        Assert.IsLessThan(toleranceM, cases.Max(item => item.PositionM));
        Assert.IsLessThan(toleranceM / 500, cases.Max(item => item.VelocityMPerSec));
    }

    [TestMethod]
    public void TheSunMatchesHorizonsAtBoardPrecision()
    {
        using var precision = MathPrecision.Board();
        double[] errors = OrbitStudy.SunErrorsDeg(Repository.Reference("sun/horizons_earth_heliocentric_icrf.txt"));
        Assert.IsGreaterThan(3000, errors.Length);
        Assert.IsLessThan(0.02, errors.Max());
    }

    /// <summary>The worked example of Vallado et al., AIAA 2006-6753, whose nutation is the full series.</summary>
    [TestMethod]
    public void PrecessionMatchesThePublishedExample()
    {
        var teme = Precession.TemeFromJ2000(MissionTime.ParseIso("2004-04-06T07:51:28.386")!.Value) * new Vector3d(5102.5096, 6123.01152, 6378.1363);
        Assert.IsLessThan(0.025, (teme - new Vector3d(5094.18016210, 6127.64465950, 6380.34453270)).Norm());
    }

    /// <summary>The same example, at its UT1. Polar motion, which is left out, is 17 m here.</summary>
    [TestMethod]
    public void EarthRotationMatchesThePublishedExample()
    {
        var earth = new EarthRotation();
        earth.SetTime(MissionTime.ParseIso("2004-04-06T07:51:27.946")!.Value);
        var position = new Vec3(5094.18016210, 6127.64465950, 6380.34453270);
        earth.ToEarthFixed(position, position);
        Assert.IsLessThan(0.02, (Vector3d.From(position) - new Vector3d(-1033.4793830, 7901.2952754, 6380.3565958)).Norm());
    }

    [TestMethod]
    public void AnyElementsGiveAStatusOrAStateAboveGround()
    {
        var random = new Random(1);
        double Any(double scale) => random.Next(40) switch
        {
            0 => double.NaN,
            1 => 0,
            2 => -1e300,
            _ => scale * random.NextDouble(),
        };
        var sgp4 = new Sgp4();
        Vec3 position = new(), velocity = new();
        int accepted = 0;
        for (int i = 0; i < 50_000; i++)
        {
            sgp4.Initialize(new()
            {
                MeanMotionRadPerSec = Any(0.0014),
                Eccentricity = Math.Pow(Any(1), 4),
                InclinationRad = Any(Math.PI),
                AscendingNodeRad = Any(7),
                ArgumentOfPerigeeRad = Any(7),
                MeanAnomalyRad = Any(7),
                BStar = Math.Pow(Any(2) - 1, 9),
            });
            if (sgp4.Propagate(Math.Pow(Any(20), 7), position, velocity) == Sgp4Status.Ok)
            {
                accepted++;
                Assert.IsTrue(position.Norm() is > 6.37e6 and < 6.4e7 && velocity.Norm() < 12e3, $"case {i}");
            }
        }

        Assert.IsGreaterThan(5000, accepted);
    }

    [TestMethod]
    public void DecimalYearFollowsTheCalendar()
    {
        for (var time = new DateTime(1901, 1, 1); time.Year < 2100; time = time.AddDays(37.3))
        {
            double expected = time.Year + (time - new DateTime(time.Year, 1, 1)).TotalDays / (DateTime.IsLeapYear(time.Year) ? 366 : 365);
            Assert.AreEqual(expected, UtcTime.DecimalYear(MissionTime.FromDateTime(time)), 1e-9);
        }
    }

    [TestMethod]
    public void EphemerisGivesTheFieldOfThePlaceBelowWhateverCameBefore()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("vanguard.tle", OrbitFileTests.Vanguard);
        var place = CliResult.Run("orbit", path, "--at", "2000-06-28T01:00:00", "--json").Json;
        var field = CliResult.Run("field", "--lat", $"{place["latitude_deg"]}", "--lon", $"{place["longitude_deg"]}", "--alt-km", $"{place["altitude_km"]}", "--date", "2000-06-28T01:00", "--json").Json;
        var ephemeris = new Ephemeris(OrbitFile.Read(path), GeomagneticModel.BuiltIn);
        ephemeris.At(MissionTime.ParseIso("2021-01-01")!.Value);
        Assert.AreEqual((double)field["total_nT"]!, 1e9 * ephemeris.At(MissionTime.ParseIso("2000-06-28T01:00")!.Value).FieldInertialTesla.Norm(), 0.01);
        Assert.IsTrue(ephemeris.OutsideModelYears);
    }
}
