using FlightAdcs.Algorithms.Environment;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Benchmark.Jobs
{
    /// <summary>The on-board field model, and a point in low orbit to evaluate it at.</summary>
    internal sealed class FieldSample
    {
        public readonly FieldModel Model = new(Wmm2025.ToDegree6(), 6);
        public readonly Vec3 PositionM = new(3100e3, -4200e3, 4500e3);
        public readonly Vec3 FieldTesla = new();

        public FieldSample() => Model.SetYear(2026);
    }
}
