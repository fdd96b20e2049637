using static Adcs.Tables.ParameterRow;

namespace Adcs.Tables;

/// <summary>The body, coils and sensors. The defaults are ESTCube-1's.</summary>
internal static class HardwareParameters
{
    public static ParameterRow[] Rows =>
    [
        Real(1, "body.inertia_kg_m2", -100, 100, [1.813e-3, 0.024e-3, 0.042e-3, 0.024e-3, 1.963e-3, 0.029e-3, 0.042e-3, 0.029e-3, 1.796e-3],
            "The inertia tensor about the centre of mass, in body axes. The default is ESTCube-1's."),
        Real(2, "body.residual_dipole_a_m2", -100, 100, [0, 0, 0],
            "The part of the spacecraft's own dipole that is known before flight. Zero until it has been measured."),
        Real(3, "coils.moment_a_m2", -100, 100, [0.1, 0.1, 0.1],
            "The dipole of the X, Y and Z coil at full drive: negative if wired backwards, 0 if there is no coil. The default is ESTCube-1's."),
        Real(4, "coils.power_w", 0, 100, [0.4, 0.4, 0.4],
            "The power of each coil at full drive. The default is ESTCube-1's."),
        Real(5, "coils.settle_ms", 0, 20, [3],
            "The wait between switching the coils off and measuring the field. The default is ten time constants of an air coil with an L/R of 0.3 ms."),
        Real(6, "coils.response_uT", -2000, 2000, [0, 0, 0, 0, 0, 0, 0, 0, 0],
            "One row a coil: the field at the magnetometer, in body axes, with that coil at full positive drive. All 0 until it is recorded on the ground."),
        Choice(7, "magnetometer.chip", ["mmc5983ma", "hmc5883l"], "mmc5983ma",
            "The magnetometer. The default is the quieter chip, and the one still made."),
        Real(8, "magnetometer.mounting", -1, 1, [1, 0, 0, 0, 1, 0, 0, 0, 1],
            "Body axes from right-handed chip axes (the MMC5983MA driver negates the raw Y). The default is a chip aligned with the body."),
        Real(9, "magnetometer.offset_nT", -800000, 800000, [0, 0, 0],
            "The hard-iron offset in chip axes: body = mounting × correction × (reading − offset). Zero until calibrated."),
        Real(10, "magnetometer.correction", -10, 10, [1, 0, 0, 0, 1, 0, 0, 0, 1],
            "The correction of scale and non-orthogonality in chip axes. The identity until calibrated."),
        Real(11, "magnetometer.noise_nT", 1, 10000, [100],
            "The noise on each axis (1σ) that the filters assume. The default covers the MMC5983MA's 40 to 120 nT."),
        Flag(12, "panels.fitted", true,
            "Whether the six panel currents are wired to the converter. They are on the reference boards."),
        Real(13, "panels.full_sun_counts", 1, 8190, [3000, 3000, 3000, 3000, 3000, 3000],
            "The reading of the faces +X, −X, +Y, −Y, +Z, −Z when square to the Sun. The default leaves a 12-bit converter room for albedo."),
        Real(14, "panels.dark_counts", 0, 4095, [200, 200, 200, 200, 200, 200],
            "The reading of each face in the dark. The default is an offset that clears the classic ESP32's dead band."),
        Real(15, "body.residual_uncertainty_a_m2", 0, 100, [0.05],
            "How far each component of the residual dipole may be from the known part (1σ); 0 stops the rate filter estimating it. The default, half a default coil, allows for ESTCube-1's surprise."),
    ];
}
