namespace Adcs.Simulation.Devices;

/// <summary>Simulated time. It passes only when the flight code spends it: on a port call, a wait or some work.</summary>
/// <param name="crystalError">How much faster than true time the board's crystal runs, as a fraction.</param>
internal sealed class Timeline(double crystalError = 0)
{
    private readonly double _secondsPerMicrosecond = 1e-6 / (1 + crystalError);
    private readonly PriorityQueue<Action, (long Microseconds, long Order)> _alarms = new();
    private long _nextAlarmMicroseconds = long.MaxValue;
    private long _alarmsSet;
    private long _clockZeroMicroseconds;
    private bool _ringing;

    /// <summary>By the board's crystal, since the run began.</summary>
    public long Microseconds { get; private set; }

    /// <summary>When the board last started.</summary>
    public long BootMicroseconds { get; private set; }

    /// <summary>What the board's own clock shows.</summary>
    public long ClockMicroseconds => Microseconds - _clockZeroMicroseconds;

    /// <summary>True time since the run began.</summary>
    public double Seconds => Microseconds * _secondsPerMicrosecond;

    public void Advance(long microseconds)
    {
        long end = Microseconds + microseconds;
        Microseconds = end < _nextAlarmMicroseconds || _ringing ? end : Ring(end);
    }

    /// <summary>Has something happen, in the middle of whatever the flight code is doing then.</summary>
    public void After(double seconds, Action action)
    {
        long at = Microseconds + (long)(Math.Max(0, seconds) / _secondsPerMicrosecond);
        _alarms.Enqueue(action, (at, _alarmsSet++));
        _nextAlarmMicroseconds = Math.Min(_nextAlarmMicroseconds, at);
    }

    public void Reboot() => BootMicroseconds = _clockZeroMicroseconds = Microseconds;

    public void JumpClock(double seconds) => _clockZeroMicroseconds -= (long)(seconds * 1e6);

    /// <summary>The true time at which the board's clock showed a reading.</summary>
    public double SecondsAt(long boardMicroseconds) => (_clockZeroMicroseconds + boardMicroseconds) * _secondsPerMicrosecond;

    private long Ring(long endMicroseconds)
    {
        _ringing = true;
        while (_nextAlarmMicroseconds <= endMicroseconds)
        {
            Microseconds = Math.Max(Microseconds, _nextAlarmMicroseconds);
            _alarms.Dequeue()();
            _nextAlarmMicroseconds = _alarms.TryPeek(out _, out var next) ? next.Microseconds : long.MaxValue;
        }

        _ringing = false;
        return Math.Max(Microseconds, endMicroseconds);
    }
}
