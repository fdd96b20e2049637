using System;
using FlightAdcs.Drivers.NanoFramework;

namespace FlightAdcs.Boards.Stm32
{
    /// <summary>
    /// The system's tick count, which is the finest clock that managed code can read here. The kernel ticks every 0.1 ms,
    /// but the firmware cuts that to milliseconds. <c>DateTime.UtcNow</c> is no finer, and on this board runs from an RC oscillator.
    /// </summary>
    internal sealed class Stm32Clock : BoardClock
    {
        public override int ResolutionMicroseconds => 1000;

        public override long Microseconds() => Environment.TickCount64 * 1000;
    }
}
