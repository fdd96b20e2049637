using static Adcs.Tables.ParameterRow;

namespace Adcs.Tables;

/// <summary>Navigation and the attitude filter.</summary>
internal static class AttitudeParameters
{
    public static ParameterRow[] Rows =>
    [
        Real(1, "navigation.elements_max_age_days", 0.1, 3650, [14],
            "How far from their epoch the elements are trusted. In a low orbit, two weeks of unforeseen drag can move the satellite by a degree or two."),
        Real(2, "navigation.look_ahead_s", 0, 600, [270],
            "How far ahead along the orbit the field is computed for detumbling. The default, a turn of about 30° in a polar orbit, detumbles fastest; beyond 600 s the law stalls."),
        Real(3, "navigation.albedo", 0, 1, [0.3],
            "The share of sunlight that Earth reflects, as the panels see it. The default is Earth's mean; use 0 for sensors that are blind to it."),
        Flag(4, "navigation.estimate_bias", true,
            "Whether the magnetometer's bias is estimated in flight and subtracted. It is, because a calibration on the ground seldom survives launch."),
        Real(5, "attitude.valid_below_deg", 0.1, 45, [8],
            "The attitude is flagged valid once its total 1σ is below this, until it passes twice this. The default costs a controller 1 % of its torque, and suits the magnetometer alone near the equator."),
        Real(6, "attitude.field_error_deg", 0.01, 10, [0.4],
            "The slow error of the field's direction on each axis (1σ). The default covers a degree-6 model at 500 km and 100 nT of bias."),
        Real(7, "attitude.sun_error_deg", 0.01, 30, [1.2],
            "The slow error of the Sun's direction on each axis (1σ). The default covers panel gains known to 2 % and an albedo known to 0.06."),
        Real(8, "attitude.disturbance_deg_s2", 1e-7, 0.1, [1e-4],
            "The angular acceleration from drag and unmodelled torques (1σ). The default is drag on a 1U CubeSat at 500 km, 1 cm off centre; raise it in a lower orbit."),
        Real(9, "attitude.dipole_drift_a_m2", 0, 10, [2e-5],
            "How far each component of the residual dipole wanders in an hour (1σ). The default is a loop of 50 cm² whose current changes by 4 mA."),
        Real(10, "attitude.inertia_error_percent", 0, 20, [1.5],
            "The error of each element of the inertia tensor (1σ), which the filter estimates. The default suits a tensor from a detailed CAD model."),
        Real(11, "attitude.coil_error_percent", 0, 50, [6],
            "The error of each coil's moment (1σ), which the filter estimates. The default suits a moment computed from turns, area and resistance."),
    ];
}
