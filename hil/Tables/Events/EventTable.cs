namespace Adcs.Tables;

/// <summary>Something that the flight software reports when it happens.</summary>
/// <param name="Id">From 1 to 255. Recordings hold it, so it is never changed or reused.</param>
/// <param name="Meaning">What happened, and what the event's detail and value hold.</param>
internal sealed record EventRow(int Id, string Name, string Meaning);

internal static class EventTable
{
    /// <summary>Ids below 32 belong to the link and storage.</summary>
    public static IReadOnlyList<EventRow> All { get; } =
    [
        new(1, "boot", "The software started. Detail: 1 if stored parameters were loaded, 0 if not. Value: the counter of the last command carried out."),
        new(2, "store-corrupt", "A parameter slot was damaged, and will be rewritten. Detail: the slot. Value: 1 if the other slot was loaded, 0 if the built-in defaults were."),
        new(3, "store-failed", "Writing a parameter slot failed, and will be tried again. Detail: the slot."),
        new(4, "clock-set", "A command set the time. Value: the step in seconds, or 0 if the clock was unset."),
        new(5, "uplink-noise", "Uplink bytes are being thrown away: a flood, noise or forged commands. Detail: the frames rejected since start-up."),
        new(6, "playback-done", "Playback of the log ended. Detail: the frames sent."),
        new(7, "events-lost", "Events came faster than the link could send them. Detail: how many were not sent."),
        new(8, "stored-value-refused", "A stored parameter is out of range or impossible in this image, so its group took the built-in defaults. Detail: its id."),
        .. CycleEvents.Rows,
    ];

    /// <summary>The names of the bits of the fault word, from bit 0.</summary>
    public static IReadOnlyList<string> FaultBits => CycleEvents.FaultBits;
}
