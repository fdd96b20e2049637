using Adcs.Ground.Link;

namespace Adcs.Ground.Decoding;

/// <summary>Lays frames on one axis of seconds, joining the pieces where a reset or the setting of the clock breaks their times.</summary>
internal sealed class TimeAxis
{
    /// <summary>Frame types carry the times of different samples, so small steps back are usual.</summary>
    private const long StepBackMilliseconds = 10_000;

    private long _lastMilliseconds;
    private long _placeMilliseconds;
    private bool? _clockSet;

    public double Seconds => _placeMilliseconds / 1000.0;

    /// <summary>The next frame's time has nothing to do with the last one's.</summary>
    public void Break() => _clockSet = null;

    public double Place(in Frame frame)
    {
        long step = frame.Milliseconds - _lastMilliseconds;
        _placeMilliseconds += frame.ClockSet == _clockSet && step > -StepBackMilliseconds ? step : 0;
        (_lastMilliseconds, _clockSet) = (frame.Milliseconds, frame.ClockSet);
        return Seconds;
    }
}
