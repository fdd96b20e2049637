using FlightAdcs.Cycle;
using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs
{
    /// <summary>The cycle's whole contact with the ground: commands in, telemetry out, and the parameters that persist.</summary>
    internal sealed class GroundLink
    {
        public readonly ParameterSet Parameters = new();

        public GroundLink(Hardware hardware, ParameterSet defaults, FlightState state, IWorkMeter meter) => Parameters.CopyFrom(defaults);

#pragma warning disable CA1822
        public void Listen()
        {
        }

        public void Report()
        {
        }

        public bool Persist() => false;

        public void Raise(FlightEvent what, int detail, double value)
        {
        }
#pragma warning restore CA1822
    }
}
