using System.CommandLine;
using System.Text.Json.Nodes;
using Adcs.Ground.Input;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Ground.Reports;
using FlightAdcs.Algorithms.Environment;
using FlightAdcs.Algorithms.Geometry;

namespace Adcs.Cli.Commands;

internal sealed class OrbitCommand : ISubcommand
{
    // By then a low orbit's position is typically off by hundreds of kilometres.
    private const double StaleDays = 30;

    private readonly Argument<string> _file = new("FILE") { Description = "Element sets: TLE, or OMM as CSV, JSON, XML or KVN." };
    private readonly Option<string> _id = new("--id") { Description = "The object's catalogue number, name or designator, if the file holds several." };
    private readonly Option<double?> _minutes = new("--minutes") { Description = "Minutes from the epoch (of the newest set, if there are several)." };
    private readonly Option<string> _at = new("--at") { Description = "An ISO time instead of --minutes. The set with the nearest epoch is used." };
    private readonly Option<string> _until = new("--until") { Description = "Extrapolate the decay to this date. The default is a year after the last set." };
    private readonly Option<string> _out = SharedOptions.OutFolder("orbit");

    public Command Build(Terminal terminal)
    {
        const string Description = "Propagate an element set with SGP4. Given a history and no time, plot apogee and perigee and extrapolate the decay.";
        var command = new Command("orbit", Description) { _file, _id, _minutes, _at, _until, _out };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static JsonArray Kilo(Vec3 v) => [v.X / 1000, v.Y / 1000, v.Z / 1000];

    private static IEnumerable<string[]> DescribeState(OrbitHistory orbit, OrbitElements set, double seconds, JsonObject json)
    {
        var sgp4 = new Sgp4();
        Vec3 position = new(), velocity = new(), earthFixed = new(), sun = new();
        sgp4.Initialize(set);
        if (sgp4.Propagate(seconds, position, velocity) is var status and not Sgp4Status.Ok)
        {
            throw orbit.Refusal(status, set, seconds);
        }

        long utc = set.EpochUtcMilliseconds + (long)Math.Round(1000 * seconds);
        var earth = new EarthRotation();
        earth.SetTime(utc);
        earth.ToEarthFixed(position, earthFixed);
        var below = Geodetic.FromEcef(Vector3d.From(earthFixed));
        var (latitude, longitude) = (double.RadiansToDegrees(below.LatitudeRad), double.RadiansToDegrees(below.LongitudeRad));
        SunModel.Direction(utc, sun);
        bool eclipsed = SunModel.InEclipse(position, sun);
        var apsides = Apsides.Of(orbit, set);

        json["epoch"] = MissionTime.ToIso(set.EpochUtcMilliseconds);
        json["time"] = MissionTime.ToIso(utc);
        json["teme_km"] = Kilo(position);
        json["teme_km_s"] = Kilo(velocity);
        json["latitude_deg"] = latitude;
        json["longitude_deg"] = longitude;
        json["altitude_km"] = below.HeightM / 1000;
        json["in_eclipse"] = eclipsed;
        json["perigee_km"] = apsides.PerigeeKm;
        json["apogee_km"] = apsides.ApogeeKm;
        return
        [
            ["Epoch", MissionTime.ToIso(set.EpochUtcMilliseconds)],
            ["Perigee and apogee", $"{apsides.PerigeeKm:0.0} and {apsides.ApogeeKm:0.0} km"],
            ["Time", MissionTime.ToIso(utc)],
            ["Position, TEME", $"{position.X / 1000:0.000000}  {position.Y / 1000:0.000000}  {position.Z / 1000:0.000000} km"],
            ["Velocity, TEME", $"{velocity.X / 1000:0.000000}  {velocity.Y / 1000:0.000000}  {velocity.Z / 1000:0.000000} km/s"],
            ["Latitude, longitude, height", $"{latitude:0.000} deg, {longitude:0.000} deg, {below.HeightM / 1000:0.0} km"],
            ["Light", eclipsed ? "eclipse" : "sunlit"],
        ];
    }

    private static IEnumerable<string[]> DescribeDecay(DecayReport report, string folder, JsonObject json)
    {
        string? Reentry(double dragFactor) => report.Forecast.ReentryUtcMilliseconds(dragFactor) is { } time ? MissionTime.ToIso(time)[..10] : null;
        json["sets"] = report.History.Count;
        json["decay"] = report.Forecast is null ? null : new JsonObject
        {
            ["loss_m_day"] = report.Forecast.LossMPerDay,
            ["until"] = MissionTime.ToIso(report.Ahead[^1].UtcMilliseconds),
            ["perigee_km"] = report.Ahead[^1].PerigeeKm,
            ["apogee_km"] = report.Ahead[^1].ApogeeKm,
            ["reentry"] = Reentry(1),
            ["reentry_early"] = Reentry(DecayForecast.DragSpread),
            ["reentry_late"] = Reentry(1 / DecayForecast.DragSpread),
        };
        return report.Summary().Append(["Report", DecayReport.Files(folder)[0]]);
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        double? minutes = parsed.Within(_minutes, -3e7, 3e7);
        long? at = parsed.Time(_at), until = parsed.Time(_until);
        if (minutes is not null && at is not null)
        {
            throw new InputException("Give --minutes or --at, not both.");
        }

        string path = parsed.GetRequiredValue(_file);
        var orbit = OrbitFile.Read(path, parsed.GetValue(_id));
        foreach (string warning in orbit.Warnings)
        {
            terminal.Warn(warning);
        }

        var set = at is { } time ? orbit.Nearest(time) : orbit.Latest;
        double seconds = (at - set.EpochUtcMilliseconds) / 1000.0 ?? 60 * minutes ?? 0;
        var json = new JsonObject { ["name"] = orbit.Name, ["id"] = orbit.CatalogNumber };
        var rows = DescribeState(orbit, set, seconds, json);
        if (Math.Abs(seconds) > StaleDays * 86400)
        {
            terminal.Warn($"The time is {Math.Abs(seconds) / 86400:0} days from the epoch, so the place along the orbit is unreliable.");
        }

        bool timed = minutes is not null || at is not null;
        int exit = ExitStatus.Done;
        if (until is not null || parsed.GetValue(_out) is not null || (!timed && orbit.Sets.Count > 1))
        {
            if (until <= orbit.Latest.EpochUtcMilliseconds)
            {
                throw new InputException($"--until must be after the last element set, {MissionTime.ToIso(orbit.Latest.EpochUtcMilliseconds)}.");
            }

            string folder = parsed.GetValue(_out) ?? Path.Combine("out", "orbit");
            OutputFile.ProtectInputs(DecayReport.Files(folder), path);
            var report = new DecayReport(orbit, until);
            report.Save(folder);
            rows = (timed ? rows : []).Concat(DescribeDecay(report, folder, json));
            if (report.Forecast is null)
            {
                terminal.Warn($"The decay is not extrapolated: {report.NoForecastReason}.");
                exit = until is null ? ExitStatus.Done : ExitStatus.Failed;
            }
        }

        if (terminal.WantsJson(parsed))
        {
            terminal.WriteJson(json);
        }
        else
        {
            terminal.WriteTable([orbit.Name, $"{orbit.CatalogNumber}"], rows);
        }

        return exit;
    }
}
