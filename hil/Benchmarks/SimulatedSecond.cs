using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;
using BenchmarkDotNet.Attributes;

namespace Adcs.Benchmarks;

/// <summary>
/// What one simulated second costs on one core, flight code included. 200 µs is 5000 times real time.
/// The bytes are those of setting a run up, spread over its seconds.
/// </summary>
[MemoryDiagnoser]
public class SimulatedSecond
{
    private const int Seconds = 3000;

    private Scenario? _scenario;

    /// <summary>The first three run at 10 Hz, the fourth at 20 Hz, and the last without flight code.</summary>
    [Params("detumble", "estcube1", "attitude", "detumble-fast", "tns0")]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Load() => _scenario = Scenario.Load(Name, $"run.duration_s={Seconds}", "run.stop_when_settled=false");

    [Benchmark(OperationsPerInvoke = Seconds)]
    public double Fly() => new Run(_scenario!, 1).Fly().SimulatedS;
}
