namespace FlightAdcs.Faults
{
    /// <summary>Where NaN or infinity was found. The numbers are part of telemetry.</summary>
    internal enum LostNumber
    {
        Dipole = 1,
        Field = 2,
        Estimate = 3,
        Parameters = 4,
    }
}
