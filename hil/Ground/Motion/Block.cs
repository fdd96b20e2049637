namespace Adcs.Ground.Motion;

/// <summary>
/// A group of unknowns and its place in <see cref="Hypothesis.Values"/>. Torques are divided by the mean moment of
/// inertia, since the motion shows no more than that. The blocks before <see cref="Offset"/> act on the motion, the rest on the sensors.
/// </summary>
/// <param name="Nudge">The change by which its slopes are found: well above rounding, and too small to bend a path of 4000 rad.</param>
/// <param name="HeavyTailed">Its size differs by decades between satellites, so its prior is Cauchy's.</param>
internal sealed record Block(int Start, int Count, double Nudge = 0, bool HeavyTailed = false)
{
    public const int TorqueKnots = 10;

    /// <summary>A turn of the initial attitude in the inertial frame, in radians. It is folded into the attitude after each step.</summary>
    public static Block Attitude { get; } = new(0, 3, 1e-7);

    /// <summary>The initial rate in rad/s.</summary>
    public static Block Rate { get; } = Attitude.Next(3, 1e-9);

    /// <summary>The five ratios of the inertia tensor; see <see cref="Problem.Inertia"/>.</summary>
    public static Block Shape { get; } = Rate.Next(5, 2e-9);

    /// <summary>In A m² for each kg m².</summary>
    public static Block Dipole { get; } = Shape.Next(3, 1e-5, heavyTailed: true);

    /// <summary>The dipole that a field of 40 µT induces in soft iron, in the same unit: XX, YY, XY, XZ, YZ of a matrix with no trace.</summary>
    public static Block Induced { get; } = Dipole.Next(5, 1e-5, heavyTailed: true);

    /// <summary>Eddy currents, unlisted rods, or whatever else opposes the change of the field along each axis: the decay in 1/s at 40 µT.</summary>
    public static Block Damping { get; } = Induced.Next(3, 1e-11, heavyTailed: true);

    /// <summary>The arm of the drag force, as an angular acceleration in rad/s².</summary>
    public static Block Drag { get; } = Damping.Next(3, 1e-11, heavyTailed: true);

    /// <summary>The inverse of the mean moment that the coils' dipole acts on, in 1/(kg m²).</summary>
    public static Block Coils { get; } = Drag.Next(1, 1e-5);

    /// <summary>The relative error of each coil's moment.</summary>
    public static Block CoilGain { get; } = Coils.Next(3, 1e-7);

    /// <summary>A factor on the dipole of all hysteresis rods.</summary>
    public static Block Rods { get; } = CoilGain.Next(1, 1e-6);

    /// <summary>How far each set of rods trails the field at the start, in coercivities.</summary>
    public static Block RodLag { get; } = Rods.Next(6, 1e-5);

    /// <summary>Without an orbit, the inertial field in nT: its strength, along Z at the start.</summary>
    public static Block FreeStrength { get; } = RodLag.Next(1, 1e-2);

    /// <summary>Its change in 100 s.</summary>
    public static Block FreeChange { get; } = FreeStrength.Next(3, 1e-2);

    /// <summary>Its change with the square of the time in hundreds of seconds.</summary>
    public static Block FreeBend { get; } = FreeChange.Next(3, 1e-3);

    /// <summary>Whatever torque the model lacks: an inertial angular acceleration in rad/s², straight between even knots.</summary>
    public static Block Torque { get; } = FreeBend.Next(3 * TorqueKnots, 1e-11);

    /// <summary>What the first calibration left of the magnetometer's offset, in nT.</summary>
    public static Block Offset { get; } = Torque.Next(3);

    /// <summary>The same for its matrix: XX, YY, ZZ, XY, XZ, YZ.</summary>
    public static Block Gain { get; } = Offset.Next(6);

    /// <summary>The turn of the magnetometer against the other sensors, in radians.</summary>
    public static Block Misalignment { get; } = Gain.Next(3);

    /// <summary>The offset's wander over a window: three Legendre terms for each axis, in nT.</summary>
    public static Block Drift { get; } = Misalignment.Next(9);

    public static Block Albedo { get; } = Drift.Next(1);

    /// <summary>The gain errors of the faces +X, −X, +Y, −Y, +Z and −Z.</summary>
    public static Block PanelGain { get; } = Albedo.Next(6);

    public static IReadOnlyList<Block> All { get; } =
        [Attitude, Rate, Shape, Dipole, Induced, Damping, Drag, Coils, CoilGain, Rods, RodLag, FreeStrength, FreeChange, FreeBend, Torque, Offset, Gain, Misalignment, Drift, Albedo, PanelGain];

    public static int Total => PanelGain.End;

    public int End => Start + Count;

    public IEnumerable<int> Indices => Enumerable.Range(Start, Count);

    private Block Next(int count, double nudge = 0, bool heavyTailed = false) => new(End, count, nudge, heavyTailed);
}
