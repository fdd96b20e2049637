using static Adcs.Tables.ParameterRow;

namespace Adcs.Tables;

/// <summary>The command key, the downlink budget and the telemetry rates.</summary>
internal static class LinkParameters
{
    public static ParameterRow[] Rows =>
    [
        new(1, "link.key", ParameterKind.Key, 0, uint.MaxValue, [0, 0, 0, 0],
            "The secret that signs commands. The link can neither read nor change it. The default is public, so a flight image refuses it."),
        Real(2, "link.budget_bytes_s", 8, 11520, [480],
            "The most that telemetry may put on the serial line, framing included. The default is half of a 9600 baud line."),
        Real(3, "link.status_period_s", 0, 3600, [5],
            "The time between status frames; 0 sends none, here and below. Modes and faults change slowly, and events report each change at once."),
        Real(4, "link.sensors_period_s", 0, 3600, [1],
            "The time between raw-sensor frames. The default lets the ground find rates up to 180 deg/s."),
        Real(5, "link.control_period_s", 0, 3600, [2],
            "The time between control frames. The default follows a rate that takes many minutes to change."),
        Real(6, "link.attitude_period_s", 0, 3600, [5],
            "The time between attitude frames, sent while there is an estimate. The default follows a slow tumble."),
        Real(7, "link.estimates_period_s", 0, 3600, [30],
            "The time between frames of the estimated dipole, bias and spin axis. These change over an orbit."),
        Real(8, "link.log_period_s", 1, 3600, [60],
            "The time between records in the on-board log. The default keeps two orbits of 100 minutes, with room for events."),
    ];
}
