using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;

namespace Adcs.Evidence;

internal sealed class AttitudeSection : ISection
{
    private const string Tns0Bias = "errors.magnetometer_fixed_bias_nT=[5800,-90800,-20900]";

    public string Name => "attitude";

    public string Title => "Attitude determination";

    public int Order => 30;

    public string Method =>
        "Each figure is taken from truth, with the whole flight application in the loop and no prior attitude. "
        + "Attitude and rate are judged over the third orbit, where a moment with no valid estimate counts as 180°. "
        + "The filter's 3σ must hold the error on all three axes at once. "
        + "The two-vector methods are given 2000 noisy pairs at board precision, a quarter of them at a turn of 180°.";

    public IEnumerable<Row> Measure(Workshop workshop)
    {
        var flight = new Campaign(workshop, "attitude", 50);
        yield return flight.Median("With panels: attitude error, 95th percentile", "attitude_error_p95_deg", "°", 2, " (ESTCube-1, with gyros and Sun sensors: 2°)");
        yield return flight.Median("With panels: rms rate error", "rate_error_rms_deg_s", " deg/s", 0.01);
        yield return flight.WithinSigma("With panels");

        flight = new Campaign(workshop, "magnetometer-only", 50);
        yield return flight.Median("Magnetometer alone: 3σ of the worst axis", "attitude_error_3sigma_deg", "°", 5, " (Filipski and Abdullah's requirement)");
        int lost = flight.Sorted("attitude_lost_s").Count(seconds => seconds > 0);
        yield return new("Magnetometer alone: runs lost", "0", $"{lost} of 50", lost == 0, flight.Command);
        yield return flight.WithinSigma("Magnetometer alone");

        flight = new Campaign(workshop, "attitude", 20, "initial.rate_deg_s=10", Tns0Bias, "run.duration_s=5680", "run.window_orbits=[1,1]");
        double[] bias = flight.Sorted("bias_error_nT");
        yield return new("TNS-0's bias of 93 µT after one orbit at 10 deg/s", "all ≤ 300 nT", $"median {bias.Median():G3} nT, worst {bias[^1]:G3}", bias[^1] <= 300, flight.Command);

        flight = new Campaign(workshop, "estcube1", 10);
        double[] axis = flight.Sorted("spin_axis_error_max_deg");
        yield return new("Spin axis at 360 deg/s, largest error in five minutes", "", $"median {axis.Median():G2}°, worst {axis[^1]:G2}°", Verdict.Compared, flight.Command);

        var (quest, triad) = Studies.TwoVectorStudy.WorstErrorsRad(2000);
        yield return new("QUEST against the SVD solution", "", $"{quest:0.0e0} rad", Verdict.Compared);
        yield return new("TRIAD against the SVD solution with weights of 10⁶ to 1", "", $"{triad:0.0e0} rad", Verdict.Compared);
    }

    private sealed class Campaign
    {
        private readonly JsonNode _result;

        public Campaign(Workshop workshop, string scenario, int runs, params string[] settings)
        {
            string[] words = ["sim", scenario, "--runs", $"{runs}", .. settings.SelectMany(setting => new[] { "--set", setting })];
            Command = "adcs " + string.Join(' ', words.Select(word => word.Contains('[') ? $"\"{word}\"" : word));
            _result = Workshop.Adcs([.. words, "--out", workshop.Scratch(scenario)]);
        }

        public string Command { get; }

        /// <summary>A run that never reached the figure counts as the worst.</summary>
        public double[] Sorted(string figure, double missing = double.PositiveInfinity) => Workshop.Sorted(_result, figure, missing);

        public Row Median(string name, string figure, string unit, double target, string source = "")
        {
            double[] values = Sorted(figure);
            return new(name, $"median ≤ {target}{unit}{source}", $"median {values.Median():G3}{unit}, worst {values[^1]:G3}", values.Median() <= target, Command);
        }

        public Row WithinSigma(string name)
        {
            double[] shares = Sorted("attitude_within_3sigma_percent", 0);
            return new($"{name}: time within the reported 3σ", "≥ 95 %", $"{shares.Average():0.0} % of all runs' time, worst run {shares[0]:0.0} %", shares.Average() >= 95, Command);
        }
    }
}
