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
        Real(7, "detumble.bdot_gain_n_m_s", 0, 1, [0],
            "B-dot's torque per unit of rate. The default, 0, takes the Avanzini-Giulietti gain from the inertia and the next two keys."),
        Real(8, "detumble.orbit_period_s", 5000, 14000, [5700],
            "The planned orbit's period, used only for B-dot's gain. The default is that at 500 km."),
        Real(9, "detumble.inclination_deg", 0, 180, [90],
            "The planned orbit's inclination, used only for B-dot's gain. The default suits a Sun-synchronous orbit."),
        Real(10, "detumble.gain_per_s", 0, 1, [0.02],
            "The share of the momentum that the rate law asks to remove each second. The default is ten times the rate at which the field turns."),
        Real(11, "mode.rest_rate_deg_s", 0, 10, [0.15],
            "With the goal detumble, the coils rest once the rate has stayed below this for ten minutes; 0 never rests. The default is just above the field's own turning."),
        Real(12, "mode.wake_rate_deg_s", 0, 100, [0.5],
            "The rate that ends that rest. The default is the usual mark for being detumbled."),
        Real(13, "mode.spin_handover_deg_s", 0.2, 100, [1],
            "The rate below which detumbling hands over to a spin goal. The default is small beside any spin, and well clear of the estimate's error."),
        Real(14, "spin.gain_per_s", 0, 1, [0.1],
            "The acceleration asked for per unit of error in the spin rate. The default keeps the coils at full drive until within 1 % of 360 deg/s."),
        Real(15, "spin.nutation_gain_per_s", 0, 1, [0.1],
            "The damping of the rate across the spin axis. The default equals the spin gain."),
        Real(16, "spin.precession_gain", 0, 10, [1],
            "The weight of the gyroscopic term, ESTCube-1's k_precession. The default is Euler's equation as it stands."),
        Real(17, "spin.pointing_gain_per_s", 0, 1, [0.012],
            "The share of the pointing error asked to be removed each second. The default, six times the rate at which the field turns, holds a slow spin against the residual dipole; more gains little."),
        Whole(18, "cycle.period_ms", 100, 1000, [100],
            "The control cycle. The default, 10 Hz, keeps the coils on for most of the time; a passive satellite's logger can go slower."),
        Real(19, "cycle.fast_above_deg_s", 0, 10000, [600],
            "The rate above which the cycle runs at 20 Hz. The default is 60° a sample at 10 Hz; below it, the longer coil pulse is worth more."),
    ];
}
