using Adcs.Ground.Link;
using Adcs.Ground.Maths;
using Adcs.Simulation.Faults;
using Adcs.Simulation.Files;
using Adcs.Simulation.Passive;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Space;
using FlightAdcs.Algorithms.Environment;
using FlightAdcs.Modes;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Scenarios;

/// <summary>Refuses values that are each within range and yet impossible together, and warns of those that are only unwise.</summary>
internal static class ScenarioRules
{
    private const double LeastMomentKgM2 = 1e-7;

    public static void Check(Scenario scenario, Func<Parameter, Origin> originOf)
    {
        if (scenario.Parameters.Impossibility() is var (row, cause))
        {
            throw originOf((Parameter)row.Id).Refuse(cause);
        }

        if (scenario.Parameters.Matrix(Parameter.BodyInertia).SymmetricEigen().Values.X < LeastMomentKgM2)
        {
            throw originOf(Parameter.BodyInertia).Refuse($"body.inertia_kg_m2 has a principal moment under {LeastMomentKgM2:0.#######}, less than a coin's. A 1U CubeSat has about 0.002");
        }

        CheckCoils(scenario, originOf(Parameter.CoilsMoment));
        CheckOrbit(scenario);
        CheckPassive(scenario);
        CheckWindow(scenario);
        foreach (var axis in new[] { InitialKeys.Axis, SensorKeys.Ultraviolet, SensorKeys.Infrared, SensorKeys.Camera }.Where(scenario.Settings.Has))
        {
            scenario.Settings.Direction(axis);
        }

        GroundStation.Check(scenario);
        PlannedFault.Check(scenario);
    }

    private static void CheckCoils(Scenario scenario, Origin origin)
    {
        var moment = scenario.Parameters.Vector(Parameter.CoilsMoment);
        if (moment == Vector3d.Zero)
        {
            if (scenario.Goal is not (Mode.Idle or Mode.Safe))
            {
                throw origin.Refuse("coils.moment_a_m2 gives no coils, so mode.goal must be \"idle\" or \"safe\"");
            }

            return;
        }

        int missing = Array.IndexOf(moment.ToArray(), 0);
        if (missing >= 0)
        {
            throw origin.Refuse($"coils.moment_a_m2 gives the {"XYZ"[missing]} coil no moment. Give all three, or [0, 0, 0] for a satellite without coils");
        }

        double timeConstantMs = scenario.Settings.Number(StructureKeys.CoilTimeConstant);
        if (scenario.Parameters.Get(Parameter.CoilsSettle) * 1000 < 6 * timeConstantMs)
        {
            scenario.Warnings.Add($"coils.settle_ms is under six times the coils' time constant of {timeConstantMs} ms, so their field will show in the readings.");
        }
    }

    private static void CheckPassive(Scenario scenario)
    {
        var settings = scenario.Settings;
        if (scenario.Tables["rods"].ElementAtOrDefault(Rods.MostSets) is { } extra)
        {
            throw extra.OriginOf(RodKeys.Axis).Refuse($"there may be at most {Rods.MostSets} [[rods]] tables. Use rods.count for equal rods");
        }

        Rods.Of(scenario);
        if (settings.Has(MagnetKeys.Magnetometer) && settings.Vector(MagnetKeys.Magnetometer).Norm() < 0.005)
        {
            throw settings.Refuse(MagnetKeys.Magnetometer, "puts the magnetometer inside the magnet");
        }
    }

    private static void CheckWindow(Scenario scenario)
    {
        var settings = scenario.Settings;
        double endS = settings.Number(RunKeys.FirmwareFrom) + settings.Numbers(RunKeys.Window)[^1] * new TrueOrbit(scenario, new(1, "orbit")).PeriodS;
        if (endS > settings.Number(RunKeys.Duration) && scenario.Requirements.FirstOrDefault(requirement => requirement.Figure.IsWindowed) is { } first)
        {
            scenario.Warnings.Add($"run.window_orbits ends at {endS:0} s, after run.duration_s, so {first.Figure.Name} cannot be reached.");
        }
    }

    private static void CheckOrbit(Scenario scenario)
    {
        var settings = scenario.Settings;
        if (scenario.Orbit is null && settings.Has(OrbitKeys.Apogee))
        {
            double perigeeKm = settings.Number(OrbitKeys.Altitude), apogeeKm = settings.Number(OrbitKeys.Apogee);
            if (apogeeKm < perigeeKm || perigeeKm + apogeeKm > 2 * OrbitKeys.Altitude.Max)
            {
                throw settings.Refuse(OrbitKeys.Apogee, $"must be at least orbit.altitude_km, and their mean at most {OrbitKeys.Altitude.Max} km: deep-space orbits are not propagated");
            }
        }

        double year = UtcTime.DecimalYear(scenario.DateUtcMilliseconds);
        if (!scenario.FieldModel.Covers(year))
        {
            scenario.Warnings.Add($"The true field is extrapolated: {scenario.FieldModel.OutsideYearsMessage(year)}");
        }

        var onBoard = Wmm2025.ToDegree6();
        if (year < onBoard.EpochYear || year > onBoard.LastYear)
        {
            scenario.Warnings.Add(
                $"The run is in {Math.Floor(year)}, outside the on-board field model's years ({onBoard.EpochYear} to {onBoard.LastYear}). Attitude estimation and pointing will stand down; detumbling and spin-up need neither.");
        }

        if (scenario.Orbit?.AgeDays(scenario.DateUtcMilliseconds) is > 14 and double days)
        {
            scenario.Warnings.Add($"orbit.date is {days:0} days from the nearest element set in orbit.file.");
        }
    }
}
