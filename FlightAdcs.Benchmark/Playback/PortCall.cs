namespace FlightAdcs.Benchmark.Playback
{
    /// <summary>The kinds of entry in a <see cref="PortLog"/>.</summary>
    internal enum PortCall
    {
        // What the application is told.
        Clock,
        Panel,
        BusStatus,
        BusReply,
        Uplink,
        StoreRead,
        StoreStatus,

        // What it does.
        Duty,
        Direction,
        Watchdog,
        BusWrite,
        Downlink,
        StoreWrite,
        Sleep,
        Spin,
        Reboot,
        Work,
    }
}
