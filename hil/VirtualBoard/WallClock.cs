using System.Diagnostics;
using Adcs.Simulation.Devices;
using FlightAdcs.Drivers.Ports;

namespace Adcs.VirtualBoard;

/// <summary>This computer's clock, with the simulated devices' time kept level with it.</summary>
internal sealed class WallClock(Timeline devices) : IClock
{
    private readonly Stopwatch _wall = Stopwatch.StartNew();

    public int ResolutionMicroseconds => 1;

    public long Microseconds()
    {
        devices.Advance(Math.Max(0, (long)_wall.Elapsed.TotalMicroseconds - devices.Microseconds));
        return devices.Microseconds - devices.BootMicroseconds;
    }

    public void Sleep(int milliseconds) => Spin(1000 * milliseconds);

    /// <summary>Sleeps whole milliseconds, so that an idle board does not take a core.</summary>
    public void Spin(int microseconds)
    {
        Microseconds();
        devices.Advance(microseconds);
        Thread.Sleep((int)Math.Max(0, (devices.Microseconds - _wall.Elapsed.TotalMicroseconds) / 1000));
    }
}
