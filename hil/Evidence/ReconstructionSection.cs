using System.Text.Json.Nodes;
using Adcs.Evidence.Studies;
using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;

namespace Adcs.Evidence;

internal sealed class ReconstructionSection : ISection
{
    private const int MuninSeeds = 3;

    public string Name => "reconstruction";

    public string Title => "Attitude reconstruction against simulated truth";

    public int Order => 67;

    public string Method =>
        "Each row simulates, runs `adcs reconstruct` on the recording or on `measurements.csv` with `orbit.tle`, and gives the rms angle between `attitude.csv` and `truth.csv`, beside the median 1σ that the fit stated. "
        + "A recording's stamps are the on-board clock's, which the time command sets some tenths of a second late; that constant is found from the truth's field and removed. "
        + "With the coils on in eclipse only the dynamics give the turn about the field, and the coils' torque is reported for one cycle in twenty; the fit can then miss 1°, and states a wider uncertainty. "
        + $"Munin's rows pool {MuninSeeds} seeds of two settled orbits (`adcs sim munin --set run.duration_s=300000`), with `--spacecraft munin`. Its two sensors lie across the magnet, so the field alone says little of the turn about it.";

    public IEnumerable<Row> Measure(Workshop workshop)
    {
        (string Figure, string Scenario, int Seed, int Seconds, string Log, string[] Options)[] cases =
        [
            ("Recording of a slow tumble, field and panels", "attitude", 1, 6000, "telemetry.bin", []),
            ("The same, field alone", "attitude", 1, 6000, "telemetry.bin", ["--use", "field"]),
            ("Recording of detumbling from 30 deg/s, coils on, in sunlight", "detumble", 1, 1500, "telemetry.bin", ["--spacecraft", "detumble"]),
            ("The same, mostly in eclipse", "detumble", 2, 1500, "telemetry.bin", ["--spacecraft", "detumble"]),
            ("The same in eclipse", "detumble", 3, 1500, "telemetry.bin", ["--spacecraft", "detumble"]),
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

        string[] folders = [.. Enumerable.Range(1, MuninSeeds).Select(seed => Simulate(workshop, "munin", seed, 300_000))];
        foreach (string sensors in new[] { "field", "field,limb", "field,sun", "field,stars", "field,sun,stars,limb" })
        {
            var fits = folders.Select(folder => Reconstruct(folder, "measurements.csv", ["--spacecraft", "munin", "--use", sensors])).ToList();
            string measured = Describe(Robust.Rms(fits.SelectMany(fit => fit.ErrorsDeg)), [.. fits.Select(fit => fit.Json)]);
            yield return new($"Munin: {sensors.Replace(",", ", ")}", "", measured, Verdict.Compared, $"adcs reconstruct measurements.csv --orbit orbit.tle --spacecraft munin --use {sensors}");
        }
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
        if (json["refused"] is not null)
        {
            return (json, []);
        }

        // The truth has a row a second or so. Its rate carries it to the time of each reading.
        var truth = StateRow.ReadTruth(folder);
        var pairs = StateRow.ReadFit(Path.Combine(folder, "fit")).Select(fit => (Fit: fit, Truth: truth.MinBy(row => Math.Abs(row.TimeS - fit.TimeS))!)).ToList();
        static Rotation Turn(StateRow fit, StateRow truth, double lateS) => Rotation.FromVector(truth.RateRadPerSec * (truth.TimeS - fit.TimeS - lateS));
        double lateS = log != "telemetry.bin" ? 0 : Enumerable.Range(-100, 201).Select(step => 0.005 * step)
            .MinBy(late => pairs.Sum(pair => pair.Fit.FieldNt.AngleRad(Turn(pair.Fit, pair.Truth, late) * pair.Truth.FieldNt)));
        return (json, [.. pairs.Select(pair => double.RadiansToDegrees(pair.Fit.BodyFromInertial.AngleRad(Turn(pair.Fit, pair.Truth, lateS) * pair.Truth.BodyFromInertial)))]);
    }
}
