namespace FlightAdcs.Modes
{
    /// <summary>The law that chose a cycle's dipole. The numbers are part of telemetry.</summary>
    public enum ControlLaw
    {
        None = 0,
        BDot = 1,
        RateDetumble = 2,
        Spin = 3,
        Pointing = 4,
        TestPulse = 5,
    }
}
