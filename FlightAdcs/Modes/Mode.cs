namespace FlightAdcs.Modes
{
    /// <summary>What the satellite is doing, or is asked to do. The numbers are part of telemetry and of stored parameters.</summary>
    public enum Mode
    {
        /// <summary>Coils off because of a fault or a command.</summary>
        Safe = 0,

        /// <summary>Coils off; sensing, estimation and telemetry go on.</summary>
        Idle = 1,
        Detumble = 2,

        /// <summary>Spin at the commanded rate about the commanded body axis.</summary>
        Spin = 3,

        /// <summary>Spin, with the axis held along the commanded inertial direction.</summary>
        InertialPointing = 4,

        /// <summary>Spin, with the axis held at the Sun.</summary>
        SunPointing = 5,

        /// <summary>Each coil is pulsed and the magnetometer's response compared with the one recorded on the ground.</summary>
        SelfTest = 6,
    }
}
