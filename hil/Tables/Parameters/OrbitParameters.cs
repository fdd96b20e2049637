using static Adcs.Tables.ParameterRow;

namespace Adcs.Tables;

/// <summary>The mean elements that SGP4 propagates on board, as a TLE gives them.</summary>
internal static class OrbitParameters
{
    public static ParameterRow[] Rows =>
    [
        Real(1, "elements.epoch_s", 0, 4e9, [0],
            "The epoch in UTC seconds from 2000-01-01T00:00:00, without leap seconds. The default, 0, means no orbit: none is known before launch."),
        Real(2, "elements.mean_motion_rev_day", 0, 18, [0],
            "The mean motion. The period must be under 225 minutes. Unused until there is an epoch, like the elements below."),
        Real(3, "elements.eccentricity", 0, 0.99, [0], "The eccentricity."),
        Real(4, "elements.inclination_deg", 0, 180, [0], "The inclination."),
        Real(5, "elements.node_deg", 0, 360, [0], "The right ascension of the ascending node."),
        Real(6, "elements.perigee_deg", 0, 360, [0], "The argument of perigee."),
        Real(7, "elements.mean_anomaly_deg", 0, 360, [0], "The mean anomaly."),
        Real(8, "elements.bstar", -10, 10, [0], "The drag term B*, in inverse Earth radii."),
    ];
}
