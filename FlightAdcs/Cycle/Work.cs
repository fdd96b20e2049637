namespace FlightAdcs.Cycle
{
    /// <summary>The pieces of computing in a cycle.</summary>
    public enum Work
    {
        /// <summary>A reading, with its checks.</summary>
        Magnetometer,
        Panels,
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
        Navigation,
        Orbit,
        Field,
        Sun,
        SunVector,
        SunSighting,
        TwoVectors,
        AttitudeStart,
        AttitudeState,
        AttitudeBlock,
        AttitudeCovariance,
        AttitudeGain,
        AttitudeUpdate,
        SpinAxisState,
        SpinAxisCovariance,
        SpinAxisUpdate,
        SpinAttitude,
        Bias,
        Watch,
    }
}
