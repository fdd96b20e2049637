using System.Text.Json.Nodes;
using Adcs.Evidence.Studies;
using Adcs.Ground.Fitting;

namespace Adcs.Evidence;

internal sealed class ReconstructionSection : ISection
{
    private const int MuninSeeds = 3, DetumbleSeeds = 20;

    public string Name => "reconstruction";

    public string Title => "Attitude reconstruction against simulated truth";

    public int Order => 67;

    public string Method =>
        "Each row simulates, runs `adcs reconstruct` on the recording or on `measurements.csv` with `orbit.tle`, and gives the rms angle between `attitude.csv` and `truth.csv`, beside the median 1σ that the fit stated. "
        + "A recording's stamps are the on-board clock's, which the time command sets to about 0.2 s; that constant is found from the truth's field and removed. "
        + "In eclipse only the dynamics give the turn about the field. They show little of it once the satellite is nearly at rest, so a detumbling that ends in eclipse can miss 1°; the uncertainty of those rows says so. "
        + $"Munin's rows pool {MuninSeeds} seeds of two settled orbits (`adcs sim munin --set run.duration_s=300000`), with `--spacecraft munin`. Its two sensors lie across the magnet, so the field alone says little of the turn about it.";

    public IEnumerable<Row> Measure(Workshop workshop)
    {
        (string Figure, string Scenario, int Seed, int Seconds, string Log, string[] Options)[] cases =
        [
            ("Recording of a slow tumble, field and panels", "attitude", 1, 6000, "telemetry.bin", []),
            ("The same, field alone", "attitude", 1, 6000, "telemetry.bin", ["--use", "field"]),
            ("TNS-0 at 79 deg/s, with its magnet and rods described", "tns0", 1, 2000, "measurements.csv", ["--spacecraft", "tns0"]),
        ];
        foreach (var (figure, scenario, seed, seconds, log, options) in cases)
        {
            string folder = Simulate(workshop, scenario, seed, seconds);
            var (json, errors) = Reconstruct(folder, log, options);
            double rms = Robust.Rms(errors);
            string command = $"adcs sim {scenario} --seed {seed} --set run.duration_s={seconds}; adcs reconstruct {log} --orbit orbit.tle {string.Join(' ', options)}".Trim();
            yield return new(figure, "≤ 1° rms", Describe(rms, [json]), rms <= 1, command);
            if (scenario == "tns0")
            {
                string offset = string.Join(", ", json["offset_nT"]?.AsArray().Select(value => $"{(double)value! / 1000:0.0}") ?? []);
                yield return new("Its magnetometer's bias", "TNS-0: 5.8, -90.8, -20.9 µT, which the scenario uses", $"{offset} µT", Verdict.Compared);
            }
        }

        yield return Detumbling(workshop);
        string[] folders = [.. Enumerable.Range(1, MuninSeeds).Select(seed => Simulate(workshop, "munin", seed, 300_000))];
        foreach (string sensors in new[] { "field", "field,limb", "field,sun", "field,stars", "field,sun,stars,limb" })
        {
            var fits = folders.Select(folder => Reconstruct(folder, "measurements.csv", ["--spacecraft", "munin", "--use", sensors])).ToList();
            string measured = Describe(Robust.Rms(fits.SelectMany(fit => fit.ErrorsDeg)), [.. fits.Select(fit => fit.Json)]);
            yield return new($"Munin: {sensors.Replace(",", ", ")}", "", measured, Verdict.Compared, $"adcs reconstruct measurements.csv --orbit orbit.tle --spacecraft munin --use {sensors}");
        }
    }

    private static Row Detumbling(Workshop workshop)
    {
        var fits = Enumerable.Range(1, DetumbleSeeds).Select(seed => Reconstruct(Simulate(workshop, "detumble", seed, 1500), "telemetry.bin", ["--spacecraft", "detumble"])).ToList();
        double[] rms = [.. fits.Select(fit => fit.ErrorsDeg.Length == 0 ? 180 : Robust.Rms(fit.ErrorsDeg))];
        return new(
            $"Recordings of detumbling from 30 deg/s, coils on, seeds 1 to {DetumbleSeeds}",
            "each ≤ 1° rms",
            $"{rms.Count(each => each <= 1)} within it; median {Robust.Median(rms):0.00}°, worst {rms.Max():0.00}°; together {Describe(Robust.Rms(rms), [.. fits.Select(fit => fit.Json)])}",
            rms.Max() <= 1,
            "adcs sim detumble --seed 1 --set run.duration_s=1500; adcs reconstruct telemetry.bin --orbit orbit.tle --spacecraft detumble");
    }

    private static string Describe(double rmsDeg, JsonNode[] fits) =>
        $"{rmsDeg:0.00}° (stated {fits.Average(fit => (double?)fit["attitude_sigma_deg"]):0.00}°), over {100 * fits.Average(fit => (double?)fit["coverage"] ?? 0):0} % of the log";

    private static string Simulate(Workshop workshop, string scenario, int seed, int seconds)
    {
        string folder = workshop.Scratch($"{scenario}-{seed}-{seconds}");
        Workshop.Adcs("sim", scenario, "--seed", $"{seed}", "--set", $"run.duration_s={seconds}", "--out", folder);
        return folder;
    }

    private static (JsonNode Json, double[] ErrorsDeg) Reconstruct(string folder, string log, string[] options)
    {
        var json = Workshop.Adcs(["reconstruct", Path.Combine(folder, log), "--orbit", Path.Combine(folder, "orbit.tle"), .. options, "--out", Path.Combine(folder, "fit")]);
        return (json, json["refused"] is null ? ReconstructionStudy.ErrorsDeg(folder, Path.Combine(folder, "fit"), findClockError: log == "telemetry.bin") : []);
    }
}
