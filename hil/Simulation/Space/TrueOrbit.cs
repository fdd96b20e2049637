using Adcs.Flight;
using Adcs.Ground.Orbits;
using Adcs.Simulation.Scenarios;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Simulation.Space;

/// <summary>The orbit and the start time of one run.</summary>
internal sealed class TrueOrbit
{
    private readonly Ephemeris _ephemeris;

    public TrueOrbit(Scenario scenario, SeededRandom random)
    {
        // On a whole second, so that the rows of truth.csv are too.
        StartUtcMilliseconds = (scenario.DateUtcMilliseconds / 1000 + (long)(scenario.Settings.Draw(OrbitKeys.StartHour, random) * 3600)) * 1000;
        Elements = scenario.Orbit?.Nearest(StartUtcMilliseconds) ?? Draw(scenario, random);
        _ephemeris = new(new OrbitHistory(scenario.Orbit?.Name ?? "The satellite", null, [Elements]), scenario.FieldModel);
    }

    public long StartUtcMilliseconds { get; }

    public OrbitElements Elements { get; }

    public double PeriodS => Math.Tau / Elements.MeanMotionRadPerSec;

    public long UtcMilliseconds(double timeS) => StartUtcMilliseconds + (long)Math.Round(timeS * 1000);

    public SpacePoint At(double timeS)
    {
        using var precision = MathPrecision.Full();
        var point = _ephemeris.At(UtcMilliseconds(timeS));
        return new(point.PositionM, point.VelocityMPerSec, point.FieldInertialTesla, point.SunInertial);
    }

    private OrbitElements Draw(Scenario scenario, SeededRandom random)
    {
        var settings = scenario.Settings;
        double perigeeM = Planet.RadiusM + 1000 * settings.Number(OrbitKeys.Altitude);
        double apogeeM = settings.Has(OrbitKeys.Apogee) ? Planet.RadiusM + 1000 * settings.Number(OrbitKeys.Apogee) : perigeeM;
        double axisM = (perigeeM + apogeeM) / 2;
        return new()
        {
            // The elements are fresh when the flight code first gets them.
            EpochUtcMilliseconds = UtcMilliseconds(Math.Min(settings.Number(RunKeys.FirmwareFrom), settings.Number(RunKeys.Duration))),
            MeanMotionRadPerSec = Math.Sqrt(Planet.GravityM3PerSec2 / (axisM * axisM * axisM)),
            Eccentricity = (apogeeM - perigeeM) / (apogeeM + perigeeM),
            InclinationRad = double.DegreesToRadians(settings.Draw(OrbitKeys.Inclination, random)),
            AscendingNodeRad = double.DegreesToRadians(settings.Draw(OrbitKeys.Node, random)),
            MeanAnomalyRad = double.DegreesToRadians(settings.Draw(OrbitKeys.Phase, random)),
            ArgumentOfPerigeeRad = apogeeM > perigeeM ? random.Uniform(0, Math.Tau) : 0,
        };
    }
}
