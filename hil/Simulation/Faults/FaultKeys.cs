using System.Text.Json;
using Adcs.Simulation.Files;
using FlightAdcs.Modes;
using static Adcs.Simulation.Files.Setting;

namespace Adcs.Simulation.Faults;

/// <summary>What can go wrong. A file gives the name in lower case with hyphens.</summary>
internal enum FaultKind
{
    MagnetometerSilent,
    MagnetometerFrozen,
    MagnetometerSaturated,
    MagnetometerSpike,
    MagnetometerScale,
    MagnetometerClone,
    BusStuck,
    CoilOpen,
    CoilReversed,
    PanelDead,
    ClockJump,
    SlowProcessor,
    Hang,
    Lockup,
    Exception,
    Reset,
    StoreCorrupt,
    StoreFailing,
    Nan,
    Infinity,
    UplinkNoise,
    UplinkFlood,
    Random,
}

internal static class WatchdogKeys
{
    public static readonly Setting Timeout = Number("structure.watchdog_s", 0.5, 600, "5", "How long the external watchdog waits before it resets the board. The default outlasts the supervisor's 3 s.");
}

/// <summary>The keys of each <c>[[fault]]</c>.</summary>
internal static class FaultKeys
{
    public const string All = "all";
    public const string Any = "any";

    public static readonly Setting Kind = Choice("fault.kind", Words<FaultKind>(), "What goes wrong.") with { Default = null };
    public static readonly Setting Start = Number("fault.start_s", 0, 3.2e7, "0", "When it begins. By default it is there at launch.");
    public static readonly Setting Duration = Number("fault.duration_s", 0.001, 3.2e7, null, "How long it lasts. Leave it out for a fault that stays, or that is over in an instant.");
    public static readonly Setting Axis = Choice("fault.axis", [All, "x", "y", "z"], "The coil that is open or reversed, or the chip axis with the wrong scale.");
    public static readonly Setting Face = Choice("fault.face", ["+x", "-x", "+y", "-y", "+z", "-z"], "The panel that is dead.");
    public static readonly Setting Factor = Number("fault.factor", 0.001, 1000, "10", "What multiplies the magnetometer's readings, or a slow processor's time. The default is a slipped decimal point.");
    public static readonly Setting Field = Number("fault.field_uT", 0, 1e4, "20", "What a spike adds to one conversion. The default is large enough to drive the coils fully, and small enough to pass for a field.");
    public static readonly Setting Jump = Number("fault.jump_s", -1e9, 1e9, "3600", "How far the board's clock jumps. The default is an hour forward.");
    public static readonly Setting InMode = Choice("fault.in_mode", [Any, .. Words<Mode>()], "A reset waits, after its start, until the flight code is in this mode.");
    public static readonly Setting Slot = Choice("fault.slot", [All, "first", "second"], "The copy of the stored parameters that is damaged. The flight code finds that out when it next starts.");
    public static readonly Setting State = Choice("fault.state", [Any, .. FlightMemory.Landmarks.Keys], "The number that becomes NaN or infinity. By default each run draws one from all that the flight code holds.");
    public static readonly Setting PerDay = Number("fault.per_day", 0, 1440, "24", "How many random faults begin in a day. The default is far more than any orbit brings.");

    /// <summary>The keys that a kind takes besides its start.</summary>
    public static Setting[] Of(FaultKind kind) => kind switch
    {
        FaultKind.MagnetometerSpike => [Field],
        FaultKind.MagnetometerScale => [Duration, Factor, Axis],
        FaultKind.CoilOpen or FaultKind.CoilReversed => [Duration, Axis],
        FaultKind.PanelDead => [Duration, Face],
        FaultKind.ClockJump => [Jump],
        FaultKind.SlowProcessor => [Duration, Factor],
        FaultKind.Reset => [InMode],
        FaultKind.StoreCorrupt => [Slot],
        FaultKind.Nan or FaultKind.Infinity => [State],
        FaultKind.Random => [Duration, PerDay],
        _ => [Duration],
    };

    public static string Word(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static string[] Words<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(value => Word(value))];
}
