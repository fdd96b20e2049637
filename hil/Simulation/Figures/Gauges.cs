using Adcs.Simulation.Faults;
using Adcs.Simulation.Passive;
using Adcs.Simulation.Physics;
using Adcs.Simulation.Runs;

namespace Adcs.Simulation.Figures;

/// <summary>All the gauges of one run.</summary>
internal sealed class Gauges
{
    private readonly IGauge[] _all;

    // The required figures that have an end of their own. The others are taken whenever the run ends.
    private readonly (IGauge Gauge, Figure Figure)[] _awaited;

    public Gauges(Satellite satellite, IFlightSide flight)
    {
        Spin = new(satellite, flight);
        Estimates = new(satellite, flight);
        Alignment = new(satellite);
        _all = [new DetumbleGauge(satellite), Spin, Estimates, Alignment, new FaultGauge(satellite, flight)];
        _awaited =
        [
            .. from figure in satellite.Scenario.Requirements.Select(requirement => requirement.Figure).Distinct()
               from gauge in _all
               where gauge.IsWaitingFor(figure)
               select (gauge, figure),
        ];
    }

    public SpinGauge Spin { get; }

    public EstimateGauge Estimates { get; }

    public AlignmentGauge Alignment { get; }

    public PowerGauge Power { get; } = new();

    /// <summary>Some required figure had an end of its own, and all such have reached it.</summary>
    public bool AreSettled
    {
        get
        {
            foreach (var (gauge, figure) in _awaited)
            {
                if (gauge.IsWaitingFor(figure))
                {
                    return false;
                }
            }

            return _awaited.Length > 0;
        }
    }

    public void Observe(double timeS, in BodyState truth)
    {
        foreach (var gauge in _all)
        {
            gauge.Observe(timeS, truth);
        }
    }

    public double[] Report()
    {
        double[] values = [.. Figure.All.Select(_ => double.NaN)];
        Array.ForEach(_all, gauge => gauge.Report(values));
        values[Figure.CoilPower.Index] = Power.HighestW;
        return [.. values.Select(value => double.IsFinite(value) ? value : double.NaN)];
    }
}
