namespace Adcs.Simulation.Figures;

/// <summary>Finds when a condition first came true and then stayed true for a given time.</summary>
internal sealed class Hold(double holdS)
{
    private double _sinceS = double.NaN;

    /// <summary>The start of the first complete hold, or NaN.</summary>
    public double BeganS { get; private set; } = double.NaN;

    public bool IsComplete => !double.IsNaN(BeganS);

    public void Observe(double timeS, bool condition)
    {
        _sinceS = !condition ? double.NaN : double.IsNaN(_sinceS) ? timeS : _sinceS;
        if (!IsComplete && timeS - _sinceS >= holdS)
        {
            BeganS = _sinceS;
        }
    }
}
