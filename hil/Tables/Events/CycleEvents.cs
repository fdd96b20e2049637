namespace Adcs.Tables;

/// <summary>The events of modes, faults and estimators. Their ids start at 32.</summary>
internal static class CycleEvents
{
    public static EventRow[] Rows =>
    [
        new(32, "mode-changed", "The mode changed. Detail: the new mode. Value: the estimated rate in deg/s."),
        new(33, "fault-raised", "A fault appeared. Detail: its bit in the fault word. Value: what the check measured."),
        new(34, "fault-cleared", "A fault went away. Detail: its bit in the fault word."),
        new(35, "magnetometer-spike", "One reading was thrown away, and the coils stayed off. Detail: 0, or how many readings in a row if only the rate filter noticed. Value, for detail 0: how far it lay from the expected reading, or its size if that was impossible, in µT."),
        new(36, "magnetometer-clone", "The board is not an HMC5883L but a clone with other registers: fit another. Detail: 7 for a QMC5883L, 8 for a QMC5883P."),
        new(37, "coil-tested", "A self-test on command, or one with a new outcome. Detail: the coil, 0 to 2. Value: the response as a share of the recorded one, or in µT if none is recorded."),
        new(38, "clock-jumped", "The monotonic clock jumped. Detail: 1 if UTC was carried across the jump, 0 if it is unset. Value: the cycle's length in seconds."),
        new(39, "cycle-overran", "A cycle took longer than its period. Value: its length in seconds."),
        new(40, "number-lost", "NaN or infinity appeared; the estimators and settings were made afresh. Detail: 1 in the dipole, 2 in the field, 3 in an estimate, 4 in the parameters, which a reboot loads again. Value: the strikes so far."),
        new(41, "exception", "An exception ended a cycle early, with the coils off. Value: the strikes so far; the third brings safe mode."),
        new(42, "rate-filter-restarted", "The rate filter lost the field and began again. Detail: its restarts since start-up."),
        new(43, "spin-axis-changed", "Detail: 1 if the commanded axis cannot be held at this rate and the nearest stable principal axis is in use, 0 if the commanded one is back."),
        new(44, "attitude-filter-restarted", "The attitude filter diverged and began again. Detail: its restarts since start-up."),
        new(45, "coil-untested", "A self-test on command got no reading: if the magnetometer is sound, lower faults.self_test_drive_percent. Detail: the coil."),
    ];

    /// <summary>The names of the bits of the fault word, from bit 0; at most 24.</summary>
    public static string[] FaultBits =>
    [
        "magnetometer-silent", "bus-stuck", "magnetometer-wrong-chip", "magnetometer-frozen", "magnetometer-saturated", "magnetometer-scale",
        "coil-x-open", "coil-y-open", "coil-z-open", "coil-x-reversed", "coil-y-reversed", "coil-z-reversed",
        "rate-rising", "sampling-too-slow", "overrun", "software", "panel-dead", "no-ephemeris",
    ];
}
