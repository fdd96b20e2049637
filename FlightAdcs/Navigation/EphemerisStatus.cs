namespace FlightAdcs.Navigation
{
    /// <summary>Why the field and the Sun are or are not known. The numbers are part of telemetry.</summary>
    public enum EphemerisStatus
    {
        /// <summary>The first values are being computed, or navigation is not running.</summary>
        Starting = 0,
        Valid = 1,
        NoClock = 2,
        NoElements = 3,

        /// <summary>The clock is further from the elements' epoch than the configured age.</summary>
        OldElements = 4,

        /// <summary>SGP4 refuses the elements, or finds that the orbit has decayed.</summary>
        BadElements = 5,

        /// <summary>The date is more than five years outside the field model's.</summary>
        OldFieldModel = 6,

        /// <summary>In telemetry only: valid, with the field model extrapolated beyond its years.</summary>
        Extrapolated = 7,
    }
}
