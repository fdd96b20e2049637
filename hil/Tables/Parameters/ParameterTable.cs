namespace Adcs.Tables;

/// <summary>Parameters that take effect together. Each group owns 32 ids, starting at 32 times its number.</summary>
internal enum ParameterGroup
{
    Hardware = 0,
    Control = 1,
    Orbit = 2,
    Link = 3,
    Attitude = 4,
    Faults = 5,
}

/// <summary>Every flight parameter. The flight code, the spacecraft file, the uplink and the reference page follow from it.</summary>
internal static class ParameterTable
{
    public static IReadOnlyList<ParameterRow> All { get; } =
    [
        .. In(ParameterGroup.Hardware, HardwareParameters.Rows),
        .. In(ParameterGroup.Control, ControlParameters.Rows),
        .. In(ParameterGroup.Orbit, OrbitParameters.Rows),
        .. In(ParameterGroup.Link, LinkParameters.Rows),
        .. In(ParameterGroup.Attitude, AttitudeParameters.Rows),
        .. In(ParameterGroup.Faults, FaultParameters.Rows),
    ];

    public static ParameterRow? Find(string key) => All.FirstOrDefault(row => row.Key == key);

    public static ParameterRow? Find(int id) => All.FirstOrDefault(row => row.Id == id);

    private static IEnumerable<ParameterRow> In(ParameterGroup group, ParameterRow[] rows) => rows.Select(row => row with { Group = group });
}
