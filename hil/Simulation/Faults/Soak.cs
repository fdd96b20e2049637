using Adcs.Simulation.Figures;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;

namespace Adcs.Simulation.Faults;

/// <summary>A long flight with random faults. An exception that left a cycle would end it.</summary>
internal sealed class Soak
{
    private double _nextHourS;

    public Soak(Scenario scenario, long seed) => (Watch, Result) = FlightWatch.Fly(scenario, seed, Note);

    public FlightWatch Watch { get; }

    public RunResult Result { get; }

    /// <summary>The objects and array elements that the application holds, once an hour.</summary>
    public List<long> Holdings { get; } = [];

    public double HighestDegPerSec { get; private set; }

    public double LongestPulseS => Result[Figure.CoilOn];

    private void Note(FlightWatch watch)
    {
        HighestDegPerSec = Math.Max(HighestDegPerSec, watch.RateDegPerSec);
        if (watch.NowS >= _nextHourS)
        {
            _nextHourS += 3600;
            Holdings.Add(FlightMemory.Objects(watch.Flight.Application).Sum(found => 1L + ((found.Value as Array)?.Length ?? 0)));
        }
    }
}
