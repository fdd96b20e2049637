using Adcs.Simulation.Computing;
using Adcs.Simulation.Files;
using static Adcs.Simulation.Files.Setting;

namespace Adcs.Simulation.Scenarios;

// The keys that only the simulator reads. What the flight code knows is in the parameter table.

internal static class FileKeys
{
    public const int CurrentFormat = 1;

    public static readonly Setting Format = Whole("format", 1, 1e6, "1", "The version of this file format. Every later release opens it.");
    public static readonly Setting Title = Text("title", "One line for the report. Without it the file's name is used.");
}

internal static class StructureKeys
{
    public static readonly Setting Size = Vector("structure.size_m", 0, 10, "[0.1, 0.1, 0.1135]", "The box that the air sees, along X, Y and Z. The default is a 1U CubeSat.");
    public static readonly Setting PressureOffset = Number("structure.pressure_offset_m", 0, 5, "0.01", "How far the box's centre lies from the centre of mass, in a direction that each run draws. The default is half of what the CubeSat standard allows.");
    public static readonly Setting DragCoefficient = Number("structure.drag_coefficient", 0, 10, "2.2", "The default is the usual figure for free molecular flow.");
    public static readonly Setting CoilTimeConstant = Number("structure.coil_time_constant_ms", 0, 100, "0.25", "L/R of the coils. The default suits air coils; iron-cored rods have 5 to 50 ms, and coils.settle_ms must grow with it.");
    public static readonly Setting CoilDistance = Number("structure.coil_distance_m", 0.01, 10, "0.05", "From each coil to the magnetometer, along the coil's axis. It gives the coils' field there until coils.response_uT is recorded. The default is half a 1U.");
}

internal static class OrbitKeys
{
    public static readonly Setting Altitude = Number("orbit.altitude_km", 150, 5500, "500", "The mean height over the equator, or that of the perigee if an apogee is given. The default is a common rideshare orbit.");
    public static readonly Setting Apogee = Number("orbit.apogee_km", 150, 11000, null, "Leave it out for a circular orbit.");
    public static readonly Setting Inclination = Span("orbit.inclination_deg", 0, 180, "97.4", "The default is Sun-synchronous at 500 km.");
    public static readonly Setting Node = Span("orbit.node_deg", 0, 360, "[0, 360]", "The right ascension of the ascending node. By default each run draws it.");
    public static readonly Setting Phase = Span("orbit.phase_deg", 0, 360, "[0, 360]", "The mean anomaly at the start. By default each run draws it.");
    public static readonly Setting Date = new("orbit.date", SettingKind.Date, "2026-06-01", "The day on which the run starts. The default lies within the on-board field model's years; with orbit.file it is the latest epoch there.");
    public static readonly Setting StartHour = Span("orbit.start_h", 0, 24, "[0, 24]", "Hours from orbit.date to the start. By default each run draws it, which turns the Earth's field under the orbit.");
    public static readonly Setting File = Text("orbit.file", "A TLE or OMM file to fly in place of the height, inclination, node and phase. A relative path starts at this file's folder.");
    public static readonly Setting Id = Text("orbit.id", "The catalogue number or name, if orbit.file holds several objects.");
    public static readonly Setting Model = Text("orbit.model", "A WMM .COF file or the IGRF table for the true field. Without it, the built-in WMM of the date, to degree 12.");
}

internal static class InitialKeys
{
    public static readonly Setting Rate = Span("initial.rate_deg_s", 0, 2000, "30", "How fast the satellite tumbles at the start, about an axis that each run draws. The default is a rough release from a deployer.");
    public static readonly Setting Axis = Vector("initial.axis", -1e6, 1e6, null, "The axis of that tumble in the body, if it is known.");
    public static readonly Setting Attitude = Choice("initial.attitude", ["random", "trapped"], "Any attitude, or with the satellite's own dipole along the field.");
}

internal static class ErrorKeys
{
    public static readonly Setting Noise = Number("errors.magnetometer_noise_nT", 0, 1e5, "100", "One standard deviation of each conversion on each axis. The default covers the MMC5983MA's 40 to 120 nT.");
    public static readonly Setting Bias = Number("errors.magnetometer_bias_nT", 0, 1e6, "100", "One standard deviation of the bias that calibration leaves on each axis. The default is a good calibration.");
    public static readonly Setting FixedBias = Vector("errors.magnetometer_fixed_bias_nT", -1e6, 1e6, "[0, 0, 0]", "A further bias in body axes, the same in every run. None by default.");
    public static readonly Setting BridgeOffset = Number("errors.magnetometer_bridge_offset_nT", 0, 1e6, "50000", "The most that an MMC5983MA reads on an axis in no field. The default is the datasheet's limit.");
    public static readonly Setting PanelNoise = Number("errors.panel_noise_percent", 0, 100, "1", "One standard deviation of a conversion, as a share of full sunlight. The default is that of an ESP32's converter.");
    public static readonly Setting PanelGain = Number("errors.panel_gain_percent", 0, 25, "2", "One standard deviation of each panel's gain. The default is the spread of cells from one batch.");
    public static readonly Setting Albedo = Span("errors.albedo", 0, 1, "[0.2, 0.4]", "The share of sunlight that the Earth reflects. The default lies around the global mean of 0.3.");
    public static readonly Setting Inertia = Number("errors.inertia_percent", 0, 20, "1", "One standard deviation of each principal moment. The default is that of a careful CAD model.");
    public static readonly Setting PrincipalAxes = Number("errors.principal_axes_deg", 0, 45, "0", "One standard deviation of a turn of the principal axes about each body axis. The default takes their directions as known; a nearly cubic body should try several degrees.");
    public static readonly Setting CoilMoment = Number("errors.coil_moment_percent", 0, 25, "5", "One standard deviation of each coil's moment. The default is copper's change of resistance over 13 K.");
    public static readonly Setting ResidualDipole = Number("errors.residual_dipole_a_m2", 0, 100, "0.001", "The unknown part of the satellite's own dipole, in a direction that each run draws. The default is a magnetically clean 1U.");
    public static readonly Setting Crystal = Number("errors.crystal_ppm", 0, 1e4, "10", "One standard deviation of the board clock's rate. The default is an ESP32 module's crystal tolerance.");
    public static readonly Setting GravityGradient = Flag("errors.gravity_gradient", true, "Whether the gravity-gradient torque acts, as it does in orbit.");
    public static readonly Setting LoopUnit = Number("errors.loop_unit_us", 0, 200, $"{WorkCosts.MicrosecondsPerLoopUnit}", "The time that the interpreter takes for one loop unit of work. The default is an upper estimate for an ESP32.");
}

internal static class GroundKeys
{
    public static readonly Setting RecordCoils = Flag("ground.record_coil_response", false, "Whether to fill in a missing coils.response_uT from structure.coil_distance_m, so that the self-test runs. Off by default, as a flight image would lack it.");
    public static readonly Setting SendTime = Flag("ground.send_time", true, "Whether the ground sets the clock 2 s after each start-up. Attitude and pointing need it.");
    public static readonly Setting SendOrbit = Flag("ground.send_orbit", true, "Whether it then sends the orbit's elements, which they need too.");
}

internal static class RunKeys
{
    public static readonly Setting Duration = Number("run.duration_s", 1, 3.2e7, "20000", "The longest that a run lasts. The default is three and a half low orbits.");
    public static readonly Setting StopWhenSettled = Flag("run.stop_when_settled", true, "Whether a run ends once every figure with a requirement is known and every command is sent. That saves most of a campaign's time.");
    public static readonly Setting DetumbledRate = Number("run.detumbled_below_deg_s", 0, 2000, "0.5", "The rate below which the satellite counts as detumbled. The default is four times the rate at which the field turns.");
    public static readonly Setting DetumbledMomentum = Number("run.detumbled_below_momentum_percent", 0, 100, null, "A share of the initial momentum to use in place of that rate.");
    public static readonly Setting DetumbledHold = Number("run.detumbled_hold_s", 0, 1e6, "60", "How long it must stay there. The default rules out a passing dip.");
    public static readonly Setting SpinTolerance = Number("run.spin_tolerance_percent", 0, 100, "1", "How near to spin.rate_deg_s the rate must come. The default is a tight band that a magnetometer can still measure.");
    public static readonly Setting SpinHold = Number("run.spin_hold_s", 0, 1e6, "600", "How long it must stay there. The default is long enough to show an overshoot.");
    public static readonly Setting TiltAbove = Number("run.tilt_above_deg_s", 0, 2000, "115", "The rate from which the tilt of the spin axis counts, or the target if that is lower. The default is where ESTCube-1's requirement begins.");
    public static readonly Setting Window = Span("run.window_orbits", 1, 1e4, "[3, 3]", "The first and last orbit, counted from 1 when the board is switched on, over which attitude and pointing are judged. The default leaves a filter two orbits to settle.");
    public static readonly Setting AlignedWithin = Number("run.aligned_within_deg", 0, 180, "15", "The angle from the field within which a magnet must stay for a day to count as settled. The default is Munin's requirement.");
    public static readonly Setting FirmwareFrom = Number("run.firmware_from_s", 0, 3.2e7, "0", "When the board is switched on. Until then a passive satellite simulates some fifty times faster, and truth.csv has a row a minute.");
    public static readonly Setting TruthStep = Whole("run.truth_step_s", 1, 86400, "1", "The time between rows of truth.csv. Raise it to keep the file of a long run small.");
}

/// <summary>The keys of each <c>[[command]]</c>.</summary>
internal static class CommandKeys
{
    public static readonly Setting At = Number("command.at_s", 0, 3.2e7, null, "When the ground sends it.");
    public static readonly Setting Send = Text("command.send", "The words that `adcs command` would take, such as \"set spin.rate_deg_s=100\".");
}
