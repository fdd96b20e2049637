using static Adcs.Tables.ParameterRow;

namespace Adcs.Tables;

/// <summary>The limits beyond which a fault is declared.</summary>
internal static class FaultParameters
{
    public static ParameterRow[] Rows =>
    [
        Real(1, "faults.field_min_uT", 0, 100, [8],
            "A weaker reading is refused. The default is under half the weakest field in a low orbit, and above a tenth of the strongest."),
        Real(2, "faults.field_max_uT", 10, 800, [160],
            "A stronger reading is refused. The default passes the strongest field in a low orbit plus a bias of 100 µT, and is below ten times the weakest."),
        Real(3, "faults.self_test_drive_percent", 1, 100, [25],
            "The drive of a self-test pulse. The default keeps a coil a few centimetres away within the magnetometer's range."),
        Whole(4, "faults.self_test_period_s", 0, 86400, [120],
            "How often the coils are tested while they are in use; 0 for only on command. The default takes a quarter of a percent of their time, and finds a reversed coil before it has added 10 deg/s to a 1U."),
    ];
}
