using FlightAdcs.Telemetry;

namespace FlightAdcs.Faults
{
    /// <summary>Keeps the fault word, and raises an event whenever one of its bits changes.</summary>
    internal sealed class FaultBoard
    {
        public const int MagnetometerFaults = (1 << (int)Fault.CoilXOpen) - 1;
        public const int CoilFaults = (1 << (int)Fault.RateRising) - (1 << (int)Fault.CoilXOpen);

        /// <summary>The faults that hold the satellite in safe mode.</summary>
        public const int Stopping = MagnetometerFaults | 1 << (int)Fault.RateRising | 1 << (int)Fault.Software;

        public readonly GroundLink Link;

        private readonly FlightState _state;

        public FaultBoard(FlightState state, GroundLink link)
        {
            _state = state;
            Link = link;
        }

        public bool Has(Fault fault) => (_state.Faults >> (int)fault & 1) != 0;

        public void Set(Fault fault, bool present, double measured)
        {
            if (present != ((_state.Faults >> (int)fault & 1) != 0))
            {
                _state.Faults ^= 1 << (int)fault;
                Link.Raise(present ? FlightEvent.FaultRaised : FlightEvent.FaultCleared, (int)fault, measured);
            }
        }

        public void Clear(int mask)
        {
            for (int bit = 0; (_state.Faults & mask) >> bit != 0; bit++)
            {
                if ((mask >> bit & 1) != 0)
                {
                    Set((Fault)bit, false, 0);
                }
            }
        }
    }
}
