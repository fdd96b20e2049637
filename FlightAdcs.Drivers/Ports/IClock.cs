namespace FlightAdcs.Drivers.Ports
{
    /// <summary>Monotonic time since start-up, and ways to wait.</summary>
    public interface IClock
    {
        /// <summary>The size of the steps in which <see cref="Microseconds"/> advances.</summary>
        int ResolutionMicroseconds { get; }

        long Microseconds();

        /// <summary>Yields to other threads. Counts from the last scheduler tick, so it can return up to 10 ms early.</summary>
        void Sleep(int milliseconds);

        /// <summary>Busy-waits, and never returns early.</summary>
        void Spin(int microseconds);
    }
}
