using System.Threading;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Drivers.NanoFramework
{
    /// <summary>The waits of a clock, over whichever counter a board has.</summary>
    public abstract class BoardClock : IClock
    {
        public abstract int ResolutionMicroseconds { get; }

        public abstract long Microseconds();

        public void Sleep(int milliseconds) => Thread.Sleep(milliseconds < 0 ? 0 : milliseconds);

        public void Spin(int microseconds)
        {
            // The first reading may be almost a whole step old.
            long end = Microseconds() + microseconds + ResolutionMicroseconds;
            while (Microseconds() < end)
            {
            }
        }
    }
}
