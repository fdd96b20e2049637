using static Adcs.Tables.ParameterRow;

namespace Adcs.Tables;

/// <summary>The mode that the ground asks for, and the control laws.</summary>
internal static class ControlParameters
{
    public static ParameterRow[] Rows =>
    [
        Choice(1, "mode.goal", ["safe", "idle", "detumble", "spin", "inertial-pointing", "sun-pointing"], "detumble",
            "The mode to reach and hold. The default needs no time, orbit or estimate, so it suits a satellite just released."),
        Real(2, "spin.rate_deg_s", -900, 900, [360],
            "The spin rate about the spin axis. The default is ESTCube-1's goal of one turn a second."),
        Real(3, "spin.axis", -1, 1, [0, 0, 0],
            "The spin axis in the body. All 0, the default, is the major axis, about which a spin is stable."),
        Real(4, "spin.direction_inertial", -1, 1, [0, 0, 1],
            "Where inertial pointing holds the spin axis, in TEME. The default is Earth's polar axis, as ESTCube-1 required."),
        Real(5, "coils.power_limit_w", 0, 300, [0],
            "The most that the coils may draw, averaged over a minute. The default, 0, sets no limit."),
        Choice(6, "detumble.law", ["bdot", "rate"], "rate",
            "Plain B-dot, or the law that uses the estimated rate. The default is faster, and falls back to B-dot when the estimate is in doubt."),
    ];
}
