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
        RateAndResidualCovariance,
        Modes,
        BDot,
        Detumble,
        Spin,
        Pointing,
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
