namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>What one reading of the panels showed.</summary>
    public enum PanelView
    {
        Sun,

        /// <summary>An eclipse, or a dead face towards the Sun.</summary>
        TooDim,

        /// <summary>Too bright, or too many faces without a reading.</summary>
        Unusable,
    }
}
