namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>What one call of <see cref="AttitudeFilter.Work"/> did. Calls of one kind cost about the same.</summary>
    public enum AttitudeWork
    {
        None,
        Block,
        Transition,

        /// <summary>The process noise was added, and the standard deviations are new.</summary>
        Noise,

        /// <summary>Nothing, so that the caller has the time to look at the Sun and call <see cref="AttitudeFilter.SightSun"/>.</summary>
        SunWanted,
        Gain,
        Shrink,
    }
}
