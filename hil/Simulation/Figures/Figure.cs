namespace Adcs.Simulation.Figures;

/// <summary>One number that a run is judged by, taken from truth. NaN stands for "not reached".</summary>
internal sealed class Figure
{
    private static readonly List<Figure> Registered = [];

    public static readonly Figure Detumble = new("detumble_s", "When the rate fell below the limit, to stay there for the hold time.");
    public static readonly Figure SpinUp = new("spin_up_s", "From the start of spin mode until the rate came within tolerance, to stay there for the hold time.");
    public static readonly Figure SpinTilt = new("spin_tilt_max_deg", "The largest angle between the true rate and the axis in use, in a spin mode and above run.tilt_above_deg_s.");
    public static readonly Figure DipoleError = new("dipole_error_percent", "The error of the estimated dipole at the end, as a share of the true one.") { OnlyIfRequired = true };
    public static readonly Figure CoilPower = new("coil_power_max_w", "The coils' highest mean power over any minute.");
    public static readonly Figure PointingError = new("pointing_error_max_deg", "The largest angle in the window between the spin axis and its target. For the Sun, in sunlight only.") { IsWindowed = true };
    public static readonly Figure AttitudeP95 = new("attitude_error_p95_deg", "The attitude error that 95 % of the window stays within. No estimate counts as 180°.") { IsWindowed = true };
    public static readonly Figure Attitude3Sigma = new("attitude_error_3sigma_deg", "Three times the rms attitude error of the worst body axis in the window. No estimate counts as 180°.") { IsWindowed = true };
    public static readonly Figure RateError = new("rate_error_rms_deg_s", "The rms length of the attitude filter's rate error in the window. No estimate counts as a rate of zero.") { IsWindowed = true };
    public static readonly Figure AttitudeLost = new("attitude_lost_s", "The time in the window with no attitude estimate, or with one more than 30° off.") { IsWindowed = true };
    public static readonly Figure WithinSigma = new("attitude_within_3sigma_percent", "The share of the window in which the reported 3σ holds the true error on all three axes.") { IsWindowed = true, MoreIsBetter = true };
    public static readonly Figure SpinAxisError = new("spin_axis_error_max_deg", "The largest error of the estimated direction of the momentum in the last five minutes.");
    public static readonly Figure BiasError = new("bias_error_nT", "The length of the error of the estimated magnetometer bias at the end.");
    public static readonly Figure Damping = new("damping_days", "When the tumble ended: the magnet then stayed within 90° of the field for a day.");
    public static readonly Figure Settling = new("settling_days", "When the magnet came within run.aligned_within_deg of the field, to stay there for a day.");
    public static readonly Figure FieldAngleMax = new("field_angle_max_deg", "The largest angle between the magnet and the field in the last day.");
    public static readonly Figure FieldAngleMean = new("field_angle_mean_deg", "The mean of that angle.");
    public static readonly Figure Libration = new("libration_period_s", "The period of the magnet's swing about the field in the last day.");
    public static readonly Figure CoilOn = new("coil_on_max_s", "The longest that a coil was driven without a break.");
    public static readonly Figure FaultTime = new("fault_s", "The time for which the flight code reported any fault.");
    public static readonly Figure Reboots = new("reboots", "How often the board restarted.");

    private Figure(string name, string meaning)
    {
        (Name, Meaning, Index) = (name, meaning, Registered.Count);
        Registered.Add(this);
    }

    public static IReadOnlyList<Figure> All => Registered;

    /// <summary>Its key in JSON and in a file's requirements.</summary>
    public string Name { get; }

    public string Meaning { get; }

    /// <summary>Its place in <see cref="All"/> and in a run's values.</summary>
    public int Index { get; }

    /// <summary>It means little outside the scenarios made for it, so only JSON always has it.</summary>
    public bool OnlyIfRequired { get; private init; }

    /// <summary>It is taken over <c>run.window_orbits</c>.</summary>
    public bool IsWindowed { get; private init; }

    public bool MoreIsBetter { get; private init; }
}
