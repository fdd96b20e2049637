using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Control
{
    /// <summary>What a control law knows, in the body axes of the middle of the coming coil pulse.</summary>
    public sealed class Outlook
    {
        public readonly Vec3 FieldTesla = new();
        public readonly Vec3 RateRadPerSec = new();

        /// <summary>The residual dipole to be cancelled.</summary>
        public Vec3 ResidualAm2 = new();

        /// <summary>A unit vector fixed in space: the field to come when detumbling, the target when pointing.</summary>
        public readonly Vec3 Direction = new();
        public bool HasDirection;

        /// <summary>The dipole that the weakest working coil gives over a whole cycle.</summary>
        public double AuthorityAm2;
    }
}
