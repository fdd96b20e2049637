using Adcs.Simulation.Files;
using static Adcs.Simulation.Files.Setting;

namespace Adcs.Simulation.Passive;

internal static class MagnetKeys
{
    public static readonly Setting Dipole = Vector("magnet.dipole_a_m2", -100, 100, "[0, 0, 0]", "A permanent magnet. The flight code is told of it as part of body.residual_dipole_a_m2. None by default.");
    public static readonly Setting Magnetometer = Vector("magnet.to_magnetometer_m", -10, 10, null, "Where the magnetometer lies, seen from the magnet. It gives the magnet's field there until magnetometer.offset_nT is calibrated.");
    public static readonly Setting RodEffectiveness = Number("magnet.rod_effectiveness", 0, 10, "1", "Scales the dipole, and so the loss, of every rod. The default is the ideal rod; TNS-0's flight fits about a seventh of that.");
    public static readonly Setting ReferenceField = Number("magnet.reference_field_nT", 100, 1e5, null, "The field over the equator with which `adcs design` states η, to compare with a publication. Without it, the model's.");
    public static readonly Setting ReferenceRate = Number("magnet.reference_orbit_rate_rad_s", 1e-4, 2e-3, null, "The orbit's rate for the same purpose.");
}

/// <summary>The keys of each <c>[[rods]]</c>.</summary>
internal static class RodKeys
{
    public static readonly Setting Axis = Vector("rods.axis", -1e6, 1e6, null, "The direction of a set of equal, parallel hysteresis rods. Keep it at right angles to the magnet.");
    public static readonly Setting Count = Whole("rods.count", 1, 100, "1", "How many lie side by side.");
    public static readonly Setting Length = Number("rods.length_mm", 5, 2000, null, "The length of each.");
    public static readonly Setting Side = Number("rods.side_mm", 0.05, 20, "1", "The side of a square section; 0.886 of the diameter for a round one. The default is TNS-0's.");
    public static readonly Setting Spacing = Number("rods.spacing_mm", 0, 1e4, null, "From one to the next. Leave it out if they are more than 0.35 of their length apart, where they no longer weaken each other.");
    public static readonly Setting Permeability = Number("rods.permeability", 2, 1e7, "100000", "The material's relative permeability. The default is typical of annealed molybdenum permalloy; a rod's shape matters far more.");
    public static readonly Setting Coercivity = Number("rods.coercivity_a_m", 0.01, 1000, "2", "The coercive force. The default is the TNS-0 paper's, for permalloy 79NM.");
    public static readonly Setting Saturation = Number("rods.saturation_t", 0.01, 2.5, "0.75", "The flux density at saturation. The default is typical of molybdenum permalloy.");
}

internal static class SensorKeys
{
    public static readonly Setting PanelCone = Number("sensors.panel_cone_deg", 1, 180, "180", "The full angle within which each face sees light: 180 for a solar panel, 120 for TNS-0's photodiodes.");
    public static readonly Setting MagnetometerAxes = Choice("sensors.magnetometer_axes", ["xyz", "yz", "xz", "xy"], "The body axes that measurements.csv has a field reading for. This key and those below shape only that file.");
    public static readonly Setting Ultraviolet = Vector("sensors.ultraviolet_axis", -1e6, 1e6, null, "Where an ultraviolet Sun sensor looks. It has the panels' cone and noise, and sees no albedo.");
    public static readonly Setting Infrared = Vector("sensors.infrared_axis", -1e6, 1e6, null, "Where an infrared horizon sensor looks. It reads 1 on the Earth and 0 on space, and the Sun blinds it.");
    public static readonly Setting InfraredCone = Number("sensors.infrared_cone_deg", 0.1, 90, "10", "Its full field of view. The default is that of a thermopile with a lens.");
    public static readonly Setting Camera = Vector("sensors.camera_axis", -1e6, 1e6, null, "Where a camera looks that gives the attitude from stars, and the nadir from the limb.");
    public static readonly Setting CameraCone = Number("sensors.camera_cone_deg", 1, 120, "48", "Its full field of view. The default is Munin's 240 pixels of 0.2°.");
    public static readonly Setting CameraPeriod = Number("sensors.camera_period_s", 1, 1e5, "240", "The time between pictures. The default gives a few dozen an orbit.");
    public static readonly Setting CameraNoise = Number("sensors.camera_noise_deg", 0, 10, "0.1", "One standard deviation of a star attitude about each axis; the limb's is five times that. The default is half of Munin's pixel.");
}
