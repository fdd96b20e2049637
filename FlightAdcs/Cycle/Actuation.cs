using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Cycle
{
    /// <summary>What the coils did between two samples, on the monotonic clock.</summary>
    public sealed class Actuation
    {
        public readonly Vec3 DipoleBodyAm2 = new();
        public long OnMicroseconds;
        public long OffMicroseconds;
    }
}
