using FlightAdcs.Drivers.NanoFramework;
using nanoFramework.Hardware.Esp32;

namespace FlightAdcs.Boards.Esp32
{
    /// <summary>The 64-bit microsecond timer. The system's tick count moves in steps of 10 ms, and wraps.</summary>
    internal sealed class Esp32Clock : BoardClock
    {
        public override int ResolutionMicroseconds => 1;

        public override long Microseconds() => (long)HighResTimer.GetCurrent();
    }
}
