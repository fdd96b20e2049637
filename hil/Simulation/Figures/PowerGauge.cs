namespace Adcs.Simulation.Figures;

/// <summary>The coils' highest mean power over any minute, from their energy at the end of each cycle.</summary>
internal sealed class PowerGauge
{
    private const double MinuteS = 60;

    private readonly Queue<(double TimeS, double Joules)> _recent = new(2048);

    // The last reading that is a minute old or more. Before the run nothing was drawn.
    private (double TimeS, double Joules) _old = (-MinuteS, 0);

    public PowerGauge() => _recent.Enqueue((0, 0));

    /// <summary>The mean over the minute that has just ended.</summary>
    public double MeanW { get; private set; }

    public double HighestW { get; private set; }

    public void Observe(double timeS, double energyJoules)
    {
        _recent.Enqueue((timeS, energyJoules));
        var next = _recent.Peek();
        while (next.TimeS <= timeS - MinuteS)
        {
            _old = _recent.Dequeue();
            next = _recent.Peek();
        }

        double minuteAgo = _old.Joules + (next.Joules - _old.Joules) * (timeS - MinuteS - _old.TimeS) / (next.TimeS - _old.TimeS);
        MeanW = (energyJoules - minuteAgo) * (1 / MinuteS);
        HighestW = Math.Max(HighestW, MeanW);
    }
}
