namespace FlightAdcs.Algorithms.Environment
{
    public enum Sgp4Status
    {
        Ok,

        /// <summary>No elements have been given yet.</summary>
        NoElements,

        /// <summary>An element or the time is not a number, or is outside its range.</summary>
        Invalid,

        /// <summary>The period is 225 minutes or more, which needs the deep-space theory (SDP4).</summary>
        DeepSpace,

        /// <summary>By the time asked for, drag has taken the orbit into the Earth or its elements out of range.</summary>
        Decayed,
    }
}
