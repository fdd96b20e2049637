namespace FlightAdcs.Benchmark.Jobs
{
    /// <summary>What a tape is for: its first number.</summary>
    internal enum Job
    {
        Timing,
        Replay,
        Memory,
        Counting,
    }
}
