using Adcs.Evidence.Studies;
using Adcs.Flight;
using Adcs.Ground.Geomagnetism;
using Adcs.Ground.Orbits;
using FlightAdcs.Algorithms.Environment;
using MathNet.Numerics.Statistics;

namespace Adcs.Evidence;

internal sealed class EnvironmentSection : ISection
{
    public string Name => "environment";

    public string Title => "Field, orbit and Sun";

    public int Order => 50;

    public string Method =>
        "The flight code runs on the desktop against published reference files; board precision narrows every `Math` call to `float`. " +
        "Each figure is the largest error unless it says otherwise. Filipski and Abdullah give neither the node nor the length of their arc, " +
        "so truncation is taken over a whole day, which at degree 4 gives a little more than their bound. " +
        "Swarm also measures the ionosphere and the crust, which the model leaves out. " +
        "The decay forecast uses an atmosphere of medium solar activity. Tiangong-1 fell near solar minimum, when the density climbs faster " +
        "on the way down, which is the likely reason that the central forecast is late.";

    public IEnumerable<Row> Measure(Workshop workshop) => [.. Field(workshop), .. Orbit(workshop), .. DecayRows(workshop)];

    private static T OnBoard<T>(Func<T> measure)
    {
        using (MathPrecision.Board())
        {
            return measure();
        }
    }

    private static IEnumerable<Row> Field(Workshop workshop)
    {
        string points = workshop.Reference("geomag/WMM2025_TEST_VALUES.txt");
        double[] errors = FieldStudy.OfficialPointErrors(points, GeomagneticModel.Wmm2025);
        yield return new($"WMM2025 at degree 12, {errors.Length} official points", "0.1 nT", $"{errors.Max():0.0000} nT", errors.Max() <= 0.1,
            "adcs field --lat 89 --lon -121 --alt-km 28 --date 2025");

        var wmm2005 = ModelFile.Read(workshop.Reference("geomag/WMM2005.COF"));
        foreach (var (degree, published) in new[] { (8, 0.3), (6, 1.4), (4, 5.6) })
        {
            yield return new($"Magnitude error of WMM2005 at degree {degree}, 540 km and 2°", $"under {published} % (Filipski and Abdullah)",
                $"{FieldStudy.TruncationPercent(wmm2005, degree):0.00} %", Verdict.Compared);
        }

        yield return new("WMM2015v2 against Swarm A on 1 January 2016, median", "158 nT (an independent evaluation)",
            $"{FieldStudy.SwarmDifferences(workshop.Reference("flight/swarm_a_2016-01-01.csv")).Median():0} nT", Verdict.Compared);
    }

    private static IEnumerable<Row> Orbit(Workshop workshop)
    {
        List<Sgp4Case> Verify() => OrbitStudy.Verify(workshop.Reference("orbit/SGP4-VER.TLE"), workshop.Reference("orbit/tcppver.out"));
        var cases = Verify();
        double full = cases.Max(item => item.PositionM), board = OnBoard(Verify).Max(item => item.PositionM);
        yield return new($"SGP4 against the {cases.Count(item => item.Status == Sgp4Status.Ok)} near-Earth verification cases", "1 m", $"{full:0.0000} m", full <= 1,
            "adcs orbit SGP4-VER.TLE --id 5 --minutes 360");
        yield return new("The same at board precision", "100 m", $"{board:0.0} m", board <= 100);

        double sun = OnBoard(() => OrbitStudy.SunErrorsDeg(workshop.Reference("sun/horizons_earth_heliocentric_icrf.txt"))).Max();
        yield return new("Sun against JPL Horizons, 1970 to 2039, at board precision", "0.02°", $"{sun:0.0000}°", sun <= 0.02);
    }

    private static IEnumerable<Row> DecayRows(Workshop workshop)
    {
        var tns0 = Workshop.Adcs("orbit", workshop.Reference("orbit/tns0-2_42914_2018-01-18.tle"));
        yield return new("TNS-0 #2, perigee and apogee five months after launch", "410 km at launch, perigee 380 km a year later (TNS-0)",
            $"{(double)tns0["perigee_km"]!:0} and {(double)tns0["apogee_km"]!:0} km", Verdict.Compared, "adcs orbit tns0-2_42914_2018-01-18.tle");

        var forecast = OrbitStudy.TiangongForecast();
        string Date(double dragFactor) => MissionTime.ToIso(forecast.ReentryUtcMilliseconds(dragFactor)!.Value)[..10];
        yield return new("Re-entry of Tiangong-1 from three element sets up to 2018-02-15", $"it fell on {OrbitStudy.TiangongReentry}",
            $"{Date(1)} ({Date(DecayForecast.DragSpread)} to {Date(1 / DecayForecast.DragSpread)})", Verdict.Compared);
    }
}
