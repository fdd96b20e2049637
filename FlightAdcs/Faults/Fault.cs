namespace FlightAdcs.Faults
{
    /// <summary>The bits of the fault word. The numbers are part of telemetry.</summary>
    public enum Fault
    {
        MagnetometerSilent = 0,
        BusStuck = 1,
        MagnetometerWrongChip = 2,
        MagnetometerFrozen = 3,
        MagnetometerSaturated = 4,
        MagnetometerScale = 5,
        CoilXOpen = 6,
        CoilYOpen = 7,
        CoilZOpen = 8,
        CoilXReversed = 9,
        CoilYReversed = 10,
        CoilZReversed = 11,
        RateRising = 12,
        SamplingTooSlow = 13,
        Overrun = 14,
        Software = 15,
        PanelDead = 16,
        NoEphemeris = 17,
    }
}
