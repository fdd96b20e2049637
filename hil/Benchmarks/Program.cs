using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Adcs.Benchmarks;

internal static class Program
{
    // In this process, so that nothing is generated or restored; a few iterations do, as each flies half an orbit.
    private static void Main(string[] args) => BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(
        args.Length > 0 ? args : ["--filter", "*"],
        DefaultConfig.Instance.WithArtifactsPath("out/benchmarks").AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
}
