namespace FlightAdcs.Algorithms.Environment
{
    /// <summary>The mean elements of a TLE or an OMM. They mean something only to SGP4.</summary>
    public sealed class OrbitElements
    {
        public long EpochUtcMilliseconds;

        /// <summary>Kozai's mean motion, as element sets give it.</summary>
        public double MeanMotionRadPerSec;
        public double Eccentricity;
        public double InclinationRad;
        public double AscendingNodeRad;
        public double ArgumentOfPerigeeRad;
        public double MeanAnomalyRad;

        /// <summary>The drag term B*, per Earth radius as element sets give it.</summary>
        public double BStar;
    }
}
