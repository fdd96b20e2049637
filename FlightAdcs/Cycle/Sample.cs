using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Drivers.Magnetometers;

namespace FlightAdcs.Cycle
{
    /// <summary>One cycle's readings, taken with the coils off and settled.</summary>
    public sealed class Sample
    {
        /// <summary>Calibrated with the stored parameters and turned into the body frame, less the bias estimated in flight.</summary>
        public readonly Vec3 CorrectedFieldBodyTesla = new();

        /// <summary>Converter counts of the faces +X, -X, +Y, -Y, +Z, -Z; -1 where a conversion failed.</summary>
        public readonly int[] PanelCounts = new int[6];

        /// <summary>The magnetometer in use, which holds the raw reading.</summary>
        public Magnetometer? Chip;

        /// <summary>The monotonic clock at the middle of the field measurement.</summary>
        public long FieldMicroseconds;

        /// <summary>The monotonic clock at the middle of the panel conversions.</summary>
        public long PanelMicroseconds;

        /// <summary>The field was read and passed its checks.</summary>
        public bool FieldValid;

        /// <summary>The panels were read in this cycle.</summary>
        public bool PanelsValid;
    }
}
