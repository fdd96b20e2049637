using Adcs.Evidence.Studies;
using Adcs.Ground.Maths;
using Adcs.Simulation;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;

namespace Adcs.Evidence;

internal sealed class SimulatorSection : ISection
{
    private const string Benchmark = "dotnet run --project hil/Benchmarks -c Release";

    public string Name => "simulator";

    public string Title => "The simulator";

    public int Order => 75;

    public string Method =>
        "Speed is simulated time over this process's CPU time, on one thread, with the flight code included and nothing recorded. "
        + "The drifts are those of ESTCube-1 tumbling freely at 841 deg/s for 10000 s, in steps of 50 ms.";

    public IEnumerable<Row> Measure(Workshop workshop)
    {
        foreach (string name in new[] { "estcube1", "attitude" })
        {
            double speed = Speed(name);
            yield return new($"Times real time at 10 Hz, `{name}`", "≥ 5000", $"{speed:0}", speed >= 5000, Benchmark);
        }

        yield return new("Times real time at 20 Hz, `detumble-fast`", "", $"{Speed("detumble-fast"):0}", Verdict.Compared, Benchmark);

        string[] campaign = ["sim", "detumble", "--runs", "8", "--set", "run.duration_s=300", "--out", workshop.Scratch("threads"), "--threads"];
        bool same = Workshop.Adcs([.. campaign, "1"]).ToJsonString() == Workshop.Adcs([.. campaign, "4"]).ToJsonString();
        yield return new("Results on one thread and on four", "identical", same ? "identical" : "different", same, "adcs sim detumble --runs 8 --set run.duration_s=300 --threads 4");

        var body = new Satellite(Scenario.Load("detumble-fast", "errors.residual_dipole_a_m2=0", "errors.gravity_gradient=false", "structure.pressure_offset_m=0"), 1).Body;
        (Vector3d Momentum, double Energy) Conserved() =>
            (body.MomentumInertialNms(body.State), body.State.RateBodyRadPerSec.Dot(body.Properties.InertiaKgM2 * body.State.RateBodyRadPerSec));
        var before = Conserved();
        for (int step = 1; step <= 200_000; step++)
        {
            body.AdvanceTo(step * 0.05);
        }

        var after = Conserved();
        yield return new("Relative drift of the momentum vector", "", $"{(after.Momentum - before.Momentum).Norm() / before.Momentum.Norm():0.0e0}", Verdict.Compared);
        yield return new("Relative drift of the energy", "", $"{Math.Abs(after.Energy / before.Energy - 1):0.0e0}", Verdict.Compared);
    }

    // The best of several, as the first ones pay for compiling.
    private static double Speed(string name)
    {
        const int seconds = 10000;
        var run = new Run(Scenario.Load(name, $"run.duration_s={seconds}", "run.stop_when_settled=false"), 1);
        return seconds / Enumerable.Range(0, 4).Min(_ => ProcessorTime.Of(() => run.Fly()).Seconds);
    }
}
