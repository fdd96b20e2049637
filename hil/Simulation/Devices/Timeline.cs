namespace Adcs.Simulation.Devices;

/// <summary>Simulated time. It passes only when the flight code spends it: on a port call, a wait or some work.</summary>
/// <param name="crystalError">How much faster than true time the board's crystal runs, as a fraction.</param>
internal sealed class Timeline(double crystalError = 0)
{
    private readonly double _secondsPerMicrosecond = 1e-6 / (1 + crystalError);

    /// <summary>By the board's crystal, since the run began.</summary>
    public long Microseconds { get; private set; }

    /// <summary>When the board last started. Its own clock counts from here.</summary>
    public long BootMicroseconds { get; private set; }

    /// <summary>True time since the run began.</summary>
    public double Seconds => Microseconds * _secondsPerMicrosecond;

    public void Advance(long microseconds) => Microseconds += microseconds;

    public void Reboot() => BootMicroseconds = Microseconds;

    /// <summary>The true time at which the board's clock showed a reading.</summary>
    public double SecondsAt(long boardMicroseconds) => (BootMicroseconds + boardMicroseconds) * _secondsPerMicrosecond;
}
