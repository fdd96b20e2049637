namespace Adcs.Tables;

/// <summary>The events of modes, faults and estimators. Their ids start at 32.</summary>
internal static class CycleEvents
{
    public static EventRow[] Rows =>
    [
        new(32, "mode-changed", "The mode changed. Detail: the new mode. Value: the estimated rate in deg/s."),
    ];

    /// <summary>The names of the bits of the fault word, from bit 0; at most 24.</summary>
    public static string[] FaultBits => [];
}
