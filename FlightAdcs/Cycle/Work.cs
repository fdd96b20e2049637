namespace FlightAdcs.Cycle
{
    /// <summary>The pieces of computing in a cycle.</summary>
    public enum Work
    {
        Magnetometer,
        Panels,
        Checks,
        RateState,
        RateCovariance,
        Modes,
        BDot,
        Detumble,
        Spin,
        Coils,
        Report,
        Frame,
        Uplink,
        Command,
        Configure,
        Store,
        Orbit,
        Field,
        Sun,
        SunVector,
        AttitudeState,
        AttitudeCovariance,
        AttitudeUpdate,
        AttitudeStart,
        Bias,
    }
}
