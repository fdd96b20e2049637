using Adcs.Evidence.Studies;
using MathNet.Numerics.Statistics;

namespace Adcs.Evidence;

internal sealed class LocalAttitudeSection : ISection
{
    public string Name => "local";

    public string Title => "Munin's local methods";

    public int Order => 81;

    public string Method =>
        "`adcs attitude` on one simulated flight each, against its truth: the recording of the `attitude` scenario, and two orbits of a " +
        "slowly swinging `munin` with its two-axis magnetometer. Figures are the median and the 95th percentile. " +
        "Where the sign is reported as ambiguous, the angle is that of the right sign and the attitude is not counted.";

    public IEnumerable<Row> Measure(Workshop workshop) =>
    [
        .. Fly(workshop, "attitude", "telemetry.bin"),
        .. Fly(workshop, "munin", "measurements.csv", "--set", "initial.rate_deg_s=0.1", "--set", "run.duration_s=13500", "--set", "run.firmware_from_s=0"),
    ];

    private static IEnumerable<Row> Fly(Workshop workshop, string scenario, string log, params string[] settings)
    {
        string folder = workshop.Scratch($"local-{scenario}");
        string In(string file) => Path.Combine(folder, file);
        Workshop.Adcs(["sim", scenario, "--out", folder, .. settings]);
        var result = Workshop.Adcs("attitude", In(log), "--orbit", In("orbit.tle"), "--spacecraft", scenario, "--axis", "x", "--out", In("local"));
        var (angles, attitudes) = LocalStudy.Errors(In("local/attitude.csv"), In("truth.csv"));
        string Spread(List<double> errors) => $"{errors.Median():0.00}° and {errors.Percentile(95):0.00}°";
        string Share(string key) => $"{100.0 * (int)result[key]! / (int)result["readings"]!:0} % of readings";
        string command = $"adcs attitude {log} --orbit orbit.tle --spacecraft {scenario} --axis x";
        yield return new($"`{scenario}`: error of the angle from the field", "", $"{Spread(angles)}; sign ambiguous in {Share("sign_ambiguous")}", Verdict.Compared, command);
        yield return new($"`{scenario}`: error of the attitude from field and Sun", "", $"{Spread(attitudes)}; solved in {Share("attitudes")}", Verdict.Compared, command);
    }
}
