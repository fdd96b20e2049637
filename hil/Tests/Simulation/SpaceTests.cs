using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Simulation;
using Adcs.Simulation.Output;
using Adcs.Simulation.Passive;
using Adcs.Simulation.Scenarios;
using Adcs.Simulation.Space;
using Adcs.Tests.Support;

namespace Adcs.Tests.Simulation;

/// <summary>Validates the interpolated surroundings, light and the random numbers.</summary>
[TestClass]
public sealed class SpaceTests
{
    [TestMethod]
    [DataRow("detumble-benchmark")]
    [DataRow("munin")]
    public void TheGridFollowsTheModels(string scenario)
    {
        var satellite = new Satellite(Scenario.Load(scenario), 3);
        var random = new SeededRandom(1, "test");
        for (int i = 0; i < 600; i++)
        {
            double timeS = Math.Round(i * 11 + random.Uniform(-30, 30), 3);
            var exact = satellite.Orbit.At(timeS);
            Assert.IsLessThan(0.1e-9, (satellite.Space.FieldTesla(timeS) - exact.FieldTesla).Norm());
            Assert.IsLessThan(1, (satellite.Space.PositionM(timeS) - exact.PositionM).Norm());
            Assert.IsLessThan(1e-8, satellite.Space.Sun(timeS).AngleRad(exact.Sun));
        }
    }

    [TestMethod]
    public void TheWrittenElementsGiveTheTrueOrbit()
    {
        string[] files = ["estcube1_2015-03.tle", "tns0-2_42914_2018-01-18.tle"];
        Check(Scenario.Load("detumble"));
        Check(Scenario.Load("munin", "run.firmware_from_s=0"));
        Array.ForEach(files, file => Check(Scenario.Load("detumble", $"orbit.file='{Repository.Reference("orbit/" + file)}'")));

        static void Check(Scenario scenario)
        {
            var orbit = new Satellite(scenario, 5).Orbit;
            var read = new Ephemeris(OrbitFile.Parse(TleText.Of(orbit.Elements), "orbit.tle", null), scenario.FieldModel);
            Assert.IsLessThan(50, (read.At(orbit.UtcMilliseconds(80000)).PositionM - orbit.At(80000).PositionM).Norm());
        }
    }

    [TestMethod]
    public void TheEclipseLastsAsLongAsTheEarthIsWide()
    {
        const double radiusM = Planet.RadiusM + 500e3;
        double dark = Enumerable.Range(0, 36000).Average(i => 1 - Planet.Sunlight(Rotation.FromVector(new(0, 0, i * Math.Tau / 36000)) * new Vector3d(radiusM, 0, 0), Vector3d.UnitX));
        Assert.AreEqual(Math.Asin(Planet.RadiusM / radiusM) / Math.PI, dark, 1e-4);
    }

    [TestMethod]
    public void AlbedoMatchesASumOverTheEarthsSurface()
    {
        var random = new SeededRandom(4, "test");
        for (int trial = 0; trial < 12; trial++)
        {
            Vector3d up = random.Direction(), sun = (up + random.Direction() * 1.2).Unit(), normal = (random.Direction() - up * 0.5).Unit();
            var position = up * 1.08;
            var light = new Light(new(_ => new(position * Planet.RadiusM, Vector3d.Zero, Vector3d.Zero, sun)), 0.3);
            light.MoveTo(0);

            // Lambert's law over rings of the visible cap, by area and not by direction as the model has it.
            const int cells = 100;
            double sum = 0, edge = Math.Acos(1 / 1.08);
            for (int ring = 0; ring < cells; ring++)
            {
                double angle = edge * (ring + 0.5) / cells;
                for (int sector = 0; sector < cells; sector++)
                {
                    var ground = Rotation.FromVector(up * (Math.Tau * sector / cells)) * (up * Math.Cos(angle) + up.AnyPerpendicular() * Math.Sin(angle));
                    var ray = ground - position;
                    double area = Math.Sin(angle) * edge / cells * Math.Tau / cells;
                    sum += 0.3 / Math.PI * Math.Max(0, ground.Dot(sun)) * -ground.Dot(ray.Unit()) * Math.Max(0, normal.Dot(ray.Unit())) * area / ray.Dot(ray);
                }
            }

            Assert.AreEqual(sum, light.Reflected(normal), 0.002);
        }
    }

    [TestMethod]
    public void TheHorizonSensorCrossesTheLimbAndIsBlindedByTheSun()
    {
        var position = new Vector3d(0, 0, 2 * Planet.RadiusM);
        double Read(double degreesFromNadir) =>
            new SkyView(Rotation.FromVector(new(double.DegreesToRadians(degreesFromNadir), 0, 0)) * -Vector3d.UnitZ, double.DegreesToRadians(10), position, Vector3d.UnitZ).Infrared;
        Assert.AreEqual(1, Read(24));
        Assert.AreEqual(0.5, Read(30), 1e-9);
        Assert.AreEqual(0, Read(36));
        Assert.AreEqual(2, Read(177));
    }

    [TestMethod]
    public void NormalNumbersHaveTheBellCurvesSpreadAndTails()
    {
        var random = new SeededRandom(1, "test");
        double[] draws = [.. Enumerable.Range(0, 2_000_000).Select(_ => random.Normal())];
        Assert.AreEqual(0, draws.Average(), 0.003);
        Assert.AreEqual(1, draws.Average(x => x * x), 0.004);
        Assert.AreEqual(0.317311, draws.Count(x => Math.Abs(x) > 1) / 2e6, 0.0012);
        Assert.AreEqual(0.002700, draws.Count(x => Math.Abs(x) > 3) / 2e6, 0.00015);
        Assert.AreEqual(0.000216, draws.Count(x => Math.Abs(x) > 3.7) / 2e6, 0.00004);
    }

    [TestMethod]
    public void SeedsDrawTheStatedErrors()
    {
        var scenario = Scenario.Load("detumble");
        Satellite[] drawn = [.. Enumerable.Range(1, 300).Select(seed => new Satellite(scenario, seed))];
        void Spread(double expected, Func<Satellite, double> error) => Assert.AreEqual(1, Math.Sqrt(drawn.Average(one => Math.Pow(error(one), 2))) / expected, 0.15);
        Spread(0.05, one => one.Coils.Properties.MomentAm2.Y / 0.1 - 1);
        Spread(0.01, one => one.Body.PrincipalKgM2.Z / 1.975e-3 - 1);
        Spread(100e-9, one => one.Magnetometer.Errors.BiasBodyTesla.X);
        Spread(0.02, one => one.Panels.Properties.SpanCounts[3] / 2800 - 1);
        Spread(0.001 / Math.Sqrt(3), one => one.Body.Properties.FixedDipoleAm2.Z);
        Spread(Math.Tau / Math.Sqrt(12), one => one.Orbit.Elements.AscendingNodeRad - Math.PI);
        Spread(double.DegreesToRadians(30) / Math.Sqrt(3), one => one.Body.State.RateBodyRadPerSec.X);
    }

    [TestMethod]
    public void ATrappedSatelliteStartsWithItsDipoleAlongTheField()
    {
        var satellite = new Satellite(Scenario.Load("estcube1-residual"), 7);
        satellite.Body.AdvanceTo(600);
        Assert.IsLessThan(0.05, satellite.Body.Properties.FixedDipoleAm2.AngleRad(satellite.Body.State.BodyFromInertial * satellite.Space.FieldTesla(600)));
    }
}
