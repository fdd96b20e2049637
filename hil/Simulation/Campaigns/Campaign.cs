using System.Runtime.ExceptionServices;
using Adcs.Simulation.Output;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;

namespace Adcs.Simulation.Campaigns;

/// <summary>Flies consecutive seeds on several threads. Runs share nothing, so a seed's result does not depend on the threads.</summary>
internal static class Campaign
{
    /// <summary>A finished run keeps about 200 bytes. Larger campaigns are flown in ranges and merged.</summary>
    public const int MostRuns = 100_000;

    /// <param name="firstRun">Records the run of the first seed.</param>
    public static Summary Fly(Scenario scenario, long firstSeed, int runs, int threads, Recording? firstRun = null, Action<double>? progress = null)
    {
        var results = new RunResult[runs];
        int started = -1, finished = 0;
        ExceptionDispatchInfo? failure = null;
        void Work()
        {
            try
            {
                for (int index; failure is null && (index = Interlocked.Increment(ref started)) < runs;)
                {
                    results[index] = new Run(scenario, firstSeed + index)
                    {
                        Recording = index == 0 ? firstRun : null,
                        Progress = progress is null ? null : share => progress((finished + share) / runs),
                    }.Fly();
                    double done = Interlocked.Increment(ref finished);
                    progress?.Invoke(done / runs);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        var helpers = Enumerable.Range(1, Math.Min(threads, runs) - 1).Select(_ => new Thread(Work) { IsBackground = true }).ToList();
        helpers.ForEach(thread => thread.Start());
        Work();
        helpers.ForEach(thread => thread.Join());
        failure?.Throw();
        return new(scenario.Name, scenario.Title, scenario.Fingerprint, scenario.Requirements, results);
    }
}
