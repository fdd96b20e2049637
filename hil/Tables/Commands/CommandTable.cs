namespace Adcs.Tables;

/// <param name="Opcode">Never changed or reused.</param>
/// <param name="Argument">What follows the header.</param>
/// <param name="Range">The limits of the argument, if it is one number.</param>
internal sealed record CommandRow(int Opcode, string Name, string Meaning, string Argument = "", (long Min, long Max)? Range = null);

internal sealed record ResultRow(int Code, string Name, string Meaning);

/// <summary>Every command, and every answer to one.</summary>
internal static class CommandTable
{
    /// <summary>2100-01-01T00:00:00, in milliseconds from 2000.</summary>
    private const long LastTimeMilliseconds = 36525L * 86400000;

    public static CommandRow Ping { get; } = new(1, "ping", "Does nothing but answer.");

    public static CommandRow Set { get; } = new(2, "set",
        "Sets parameters: the mode, spin target, orbit elements, calibration, gains, limits and telemetry rates. All of its values apply, or none.",
        "1 to 4 values a frame, in up to 8 frames: parameter id (1 byte), element (1 byte), value (binary64, in the unit of the key)");

    public static CommandRow Get { get; } = new(3, "get", "Reads parameters back as `parameter` frames.", "Up to 40 parameter ids (1 byte each); none means all");

    public static CommandRow Time { get; } = new(4, "time", "Sets the clock, for the moment that the command arrived.",
        "UTC in milliseconds from 2000-01-01T00:00:00", (0, LastTimeMilliseconds));

    public static CommandRow ShiftTime { get; } = new(5, "shift-time", "Moves a set clock, however late the command arrives.", "Milliseconds to add", (-86400000, 86400000));

    public static CommandRow Playback { get; } = new(6, "playback", "Sends the logged events, then the latest history, oldest first.", "Minutes of history; 0 stops a playback", (0, 100000));

    public static CommandRow SelfTest { get; } = new(7, "self-test", "Pulses each coil and checks the magnetometer's response.");

    public static CommandRow ClearFaults { get; } = new(8, "clear-faults", "Clears the faults that wait for the ground.");

    public static CommandRow Defaults { get; } = new(9, "defaults", "Returns every parameter to the value built into the image.");

    public static CommandRow Reboot { get; } = new(10, "reboot", "Restarts the processor, once the command is stored and answered.");

    public static IReadOnlyList<CommandRow> All { get; } = [Ping, Set, Get, Time, ShiftTime, Playback, SelfTest, ClearFaults, Defaults, Reboot];

    /// <summary>Codes from 8 are refusals: the command changed nothing.</summary>
    public static IReadOnlyList<ResultRow> Results { get; } =
    [
        new(0, "done", "Carried out, and stored with its counter."),
        new(1, "already-done", "A repeat of a command that was carried out. Nothing was done again."),
        new(2, "part-held", "This frame of an upload is held until the others arrive."),
        new(3, "done-not-stored", "Carried out, but storage failed, so a reset would undo it."),
        new(8, "bad-tag", "The frame was damaged, or signed with another key."),
        new(9, "old-counter", "The counter is not above that of the last command carried out, or is below that of an upload under way."),
        new(10, "unknown-command", "This release has no such command."),
        new(11, "malformed", "The length or the part number does not suit the command."),
        new(12, "unknown-parameter", "This release has no such parameter or element."),
        new(13, "out-of-range", "A value is outside its range, or is not a number."),
        new(14, "impossible", "The values are in range but describe no real spacecraft or orbit."),
        new(15, "secret", "The key can be neither read nor set over the link."),
        new(16, "clock-unset", "There is no time to shift."),
    ];
}
