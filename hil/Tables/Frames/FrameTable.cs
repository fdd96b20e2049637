using static Adcs.Tables.FieldRow;

namespace Adcs.Tables;

/// <summary>
/// Every telemetry frame. The packers, the decoder, the XTCE export and the reference page follow from it.
/// Recordings must open in every later release: add frames, or fields in spare bits, and never move a field.
/// </summary>
internal static class FrameTable
{
    /// <summary>Half a count of the MMC5983MA, which is the step of a SET and RESET difference.</summary>
    private const double FieldStepNanotesla = 1e5 / 32768;

    public static IReadOnlyList<string> Modes { get; } = ["safe", "idle", "detumble", "spin", "inertial-pointing", "sun-pointing", "self-test"];

    public static IReadOnlyList<string> Laws { get; } = ["none", "bdot", "rate-detumble", "spin", "pointing", "test-pulse"];

    public static IReadOnlyList<string> Ephemerides { get; } = ["starting", "valid", "no-clock", "no-elements", "old-elements", "bad-elements", "old-field-model", "extrapolated"];

    /// <summary>The panels' columns, in the order +X, -X, +Y, -Y, +Z, -Z.</summary>
    public static IReadOnlyList<string> PanelFields { get; } = [.. "xyz".SelectMany(axis => new[] { $"panel_p{axis}_counts", $"panel_m{axis}_counts" })];

    public static FrameRow Status { get; } = new(16, "status", "Mode, faults and the health of the cycle and the link.",
    [
        Mode,
        Choice("goal", 3, Numbered(Modes), "The mode that the ground asked for."),
        Law,
        Flag("rate_valid", "The rate filter is predicting the field well."),
        Flag("ephemeris_valid", "The clock is set, the elements are fresh and the field model is within five years of its span."),
        Flag("attitude_valid", "The attitude filter has converged."),
        Flag("eclipse", "The orbit is in Earth's shadow, by the ephemeris."),
        Flag("sun_measured", "The panels give a Sun direction."),
        Flag("axis_substituted", "The commanded spin axis cannot be held, so the nearest stable principal axis is in use."),
        Flag("stored", "Both parameter slots are up to date."),
        Faults,
        Unsigned("coil_power_w", 14, 0.001, "The power drawn by the coils in one cycle of the last second."),
        Unsigned("period_ms", 8, 1, "The length of a cycle."),
        Unsigned("busy_max_ms", 12, 0.25, "The longest that a cycle worked since the previous status frame."),
        Unsigned("uptime_s", 28, 1, "The time since start-up."),
        Count("commands_done", 10, "Commands carried out since start-up; wraps."),
        Count("commands_refused", 10, "Command frames refused since start-up; wraps."),
        Count("uplink_rejected", 12, "Uplink frames that were no command at all; wraps."),
        Choice("ephemeris", 3, Numbered(Ephemerides), $"Why the field and the Sun are or are not known; from 0: {string.Join(", ", Ephemerides)}."),
        Count("dead_panels", 6, "One bit for each face that stays dark in sunlight, from the least significant: +X, −X, +Y, −Y, +Z, −Z."),
    ]);

    public static FrameRow Sensors { get; } = new(17, "sensors", "One raw sample, stamped with the middle of its field measurement.",
    [
        .. Signed("mag_*_nT", 19, FieldStepNanotesla, "The field in right-handed chip axes, before calibration and mounting.").Axes(),
        Flag("mag_valid", "The reading passed its checks."),
        Unsigned("time_fraction_ms", 5, 0.05, "To add to the frame's time."),
        Signed("panel_delay_ms", 9, 0.25, "From the field measurement to the panel conversions."),
        .. PanelFields.Select(name => new FieldRow(name, FieldKind.Reading, 12, "A panel's current: p is the positive face, m the negative.")),
    ]);

    public static FrameRow Control { get; } = new(18, "control", "The rate filter's estimate at a sample, and what the coils did up to it.",
    [
        Mode,
        Law,
        Flag("rate_valid", "The rate filter is predicting the field well."),
        .. Signed("rate_*_deg_s", 21, 0.001, "The body rate.").Axes(),
        Unsigned("rate_sigma_deg_s", 13, 0.002, "Its uncertainty (1σ, all axes together)."),
        .. Signed("dipole_*_a_m2", 18, 0.0001, "The coils' dipole in body axes, averaged over the time since the previous control frame. In a fast spin only the part along the axis is left.").Axes(),
        Unsigned("duty_percent", 7, 1, "The part of this cycle for which they are on."),
    ]);

    public static FrameRow Attitude { get; } = new(19, "attitude", "The attitude filter's estimate, sent while it is valid.",
    [
        Signed("qw", 15, 1.0 / 16383, "The quaternion from TEME to the body, scalar first."),
        .. Signed("q*", 15, 1.0 / 16383, "Its vector part.").Axes(),
        .. Signed("rate_*_deg_s", 19, 0.004, "The body rate.").Axes(),
        .. Unsigned("sigma_*_deg", 9, 0.05, "The attitude's uncertainty about each body axis (1σ).").Axes(),
    ]);

    public static FrameRow Estimates { get; } = new(20, "estimates", "The estimates that change slowly. Each is empty until it is valid.",
    [
        .. Signed("residual_*_a_m2", 16, 0.00005, "The spacecraft's own dipole, in body axes.").Axes(),
        .. Signed("bias_*_nT", 15, 10, "The bias left in the calibrated field, in body axes.").Axes(),
        .. Signed("spin_axis_*", 12, 1.0 / 2047, "The direction of the angular momentum in TEME.").Axes(),
        Unsigned("rate_sigma_deg_s", 15, 0.0005, "The uncertainty of the attitude filter's rate (1σ)."),
    ]);

    public static FrameRow History { get; } = new(21, "history", "One record of the on-board log, sent only in playback.",
    [
        Mode,
        Faults,
        .. Signed("rate_*_deg_s", 17, 0.015, "The body rate; empty unless the rate filter was valid.").Axes(),
        .. Signed("mag_*_nT", 17, 4 * FieldStepNanotesla, "The raw field in chip axes; empty unless it passed its checks.").Axes(),
        Unsigned("coil_power_w", 13, 0.002, "The power drawn by the coils in one cycle of the last second."),
        Flag("attitude_valid", "The attitude filter had converged."),
        Flag("eclipse", "The orbit was in Earth's shadow, by the ephemeris."),
    ]);

    public static FrameRow Event { get; } = new(22, "event", "Something that happened.",
    [
        Choice("event", 8, EventTable.All.Select(row => (row.Id, row.Name)), "What happened; see the table of events."),
        new("detail", FieldKind.SignedCount, 32, "Depends on the event."),
        Float("value", "Depends on the event."),
        Mode,
    ]);

    public static FrameRow Answer { get; } = new(23, "answer", "What became of a command frame.",
    [
        Count("counter", 40, "The command's counter."),
        Choice("command", 8, CommandTable.All.Select(row => (row.Opcode, row.Name)), "The command."),
        Choice("result", 8, CommandTable.Results.Select(row => (row.Code, row.Name)), "Done, or why not."),
        Parameters("parameter", "The parameter at fault, if any."),
        Count("last_counter", 40, "The counter of the last command carried out. The next must be greater."),
        Count("part", 4, "Which frame of an upload this answers, from 0."),
    ]);

    public static FrameRow Parameter { get; } = new(24, "parameter", "Two values of a parameter, read back in the unit of its key.",
    [
        Parameters("parameter", "The parameter."),
        Count("element", 8, "The place of the first value in it, from 0."),
        Float("first", "That value."),
        Float("second", "The next value; empty if there is none."),
    ]);

    public static IReadOnlyList<FrameRow> All { get; } = [Status, Sensors, Control, Attitude, Estimates, History, Event, Answer, Parameter];

    private static FieldRow Mode => Choice("mode", 3, Numbered(Modes), "What the satellite is doing.");

    private static FieldRow Law => Choice("law", 3, Numbered(Laws), "The law that chose the dipole.");

    private static FieldRow Faults => Count("faults", 24, "One bit for each fault present; see the table of fault bits.");

    private static FieldRow Parameters(string name, string meaning) =>
        Choice(name, 8, ParameterTable.All.Select(row => (row.Id, row.Key)).Prepend((0, "none")), meaning);

    private static IEnumerable<(int, string)> Numbered(IEnumerable<string> names) => names.Index();
}
