using Adcs.Evidence.Studies;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Tests.Support;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Tests.Orbits;

[TestClass]
public sealed class DecayTests
{
    private const long Day = UtcTime.MillisecondsPerDay;
    private const double Gravity = 3.986008e14;

    [TestMethod]
    public void AveragedRatesMatchNewtonsLawOverTwentyRevolutions()
    {
        const double Ballistic = 0.05, Step = 0.5;
        var start = new Apsides(0, Sgp4.EarthRadiusM + 500e3, 0.03);
        Vector3d r = new(start.SemiMajorAxisM * (1 + start.Eccentricity), 0, 0), v = new(0, Math.Sqrt(Gravity * (1 - start.Eccentricity) / r.X), 0);
        int steps = (int)(20 * Math.Tau * Math.Sqrt(Math.Pow(start.SemiMajorAxisM, 3) / Gravity) / Step);
        for (int i = 0; i < steps; i++)
        {
            r += v * (Step / 2);
            v -= (r * (Gravity / Math.Pow(r.Norm(), 3)) + v * (0.5 * Ballistic * Decay.DensityKgPerM3((r.Norm() - Sgp4.EarthRadiusM) / 1000) * v.Norm())) * Step;
            r += v * (Step / 2);
        }

        double axis = 1 / (2 / r.Norm() - v.Dot(v) / Gravity), eccentricity = (v.Cross(r.Cross(v)) / Gravity - r.Unit()).Norm();
        var end = Decay.Extrapolate(start, Ballistic, (long)(1000 * steps * Step))[^1];
        Assert.AreEqual(1, (end.SemiMajorAxisM - start.SemiMajorAxisM) / (axis - start.SemiMajorAxisM), 0.02);
        Assert.AreEqual(1, (end.Eccentricity - start.Eccentricity) / (eccentricity - start.Eccentricity), 0.02);
    }

    [TestMethod]
    public void TiangongFellInsideTheForecastBand()
    {
        var forecast = OrbitStudy.TiangongForecast();
        long fell = MissionTime.ParseIso(OrbitStudy.TiangongReentry)!.Value;
        Assert.IsTrue(forecast.ReentryUtcMilliseconds(DecayForecast.DragSpread) < fell && fell < forecast.ReentryUtcMilliseconds(1 / DecayForecast.DragSpread));
    }

    [TestMethod]
    public void TheFitIgnoresStraySetsAndWhatCameBeforeAManoeuvre()
    {
        var random = new Random(1);
        var before = Decay.Extrapolate(new(0, Sgp4.EarthRadiusM + 400e3, 0.001), 0.03, 60 * Day);
        var after = Decay.Extrapolate(new(61 * Day, Sgp4.EarthRadiusM + 410e3, 0.001), 0.01, 150 * Day);
        List<Apsides> history = [.. before.Concat(after).Select((set, i) =>
            set with { SemiMajorAxisM = set.SemiMajorAxisM + 40 * (random.NextDouble() - 0.5) + (i % 50 == 25 ? 30e3 : i % 50 == 1 ? -30e3 : 0) })];
        var forecast = DecayForecast.Fit(history, out _)!;
        Assert.AreEqual(0.01, forecast.BallisticM2PerKg, 0.0003);
        Assert.AreEqual(after[^1].SemiMajorAxisM, forecast.Start.SemiMajorAxisM, 100);
    }

    [TestMethod]
    [DataRow(0.0005, 0)]
    [DataRow(0, 1)]
    public void TheCommandPlotsAHistoryAndExtrapolatesOnlyARealDecay(double revolutionsPerDayPerDay, int status)
    {
        using var scratch = new Scratch();
        string history = string.Concat(Enumerable.Range(100, 30).Select(day => "<b>SAT\n" + OrbitFileTests.Edited(OrbitFileTests.Vanguard
            .Replace("00179", $"00{day}").Replace("1859667", "0010000").Replace("10.82419157", $"{15.5 + revolutionsPerDayPerDay * (day - 100):0.00000000}"))));
        var result = CliResult.Run("orbit", scratch.Write("history.tle", history), "--until", "2000-05-18T18:50", "--out", scratch.Folder, "--json");
        Assert.AreEqual(status, result.Status, result.Error);
        Assert.AreEqual(30, (int)result.Json["sets"]);
        Assert.Contains("&lt;b&gt;SAT", File.ReadAllText(scratch.PathOf("report.html")));
        if (status == 0)
        {
            // By Kepler's third law the axis loses 2/3 × 0.0005 / 15.5 of its 6790 km a day.
            Assert.AreEqual(146 * 1.035, (double)result.Json["decay"]["loss_m_day"], 4);
            Assert.AreEqual((double)result.Json["perigee_km"] - 1.5, (double)result.Json["decay"]["perigee_km"], 0.3);
        }
        else
        {
            Assert.IsNull(result.Json["decay"]);
        }
    }

    [TestMethod]
    public void ASingleSetIsListedOnce()
    {
        using var scratch = new Scratch();
        CliResult.Run("orbit", scratch.Write("one.tle", OrbitFileTests.Vanguard), "--out", scratch.Folder);
        Assert.HasCount(2, File.ReadAllText(scratch.PathOf("report.html")).Split("Perigee and apogee on"));
    }
}
