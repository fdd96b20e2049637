using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Drivers.Panels
{
    /// <summary>The six panel currents, one converter input each.</summary>
    public sealed class PanelCurrents
    {
        private readonly IAnalogInput[] _inputs;
        private readonly IClock _clock;

        public PanelCurrents(IAnalogInput[] inputs, IClock clock)
        {
            _inputs = inputs;
            _clock = clock;
        }

        /// <summary>Fills in one count a face, -1 where a conversion failed. Returns the clock at the middle of the sweep.</summary>
        public long Read(int[] counts)
        {
            IAnalogInput[] inputs = _inputs;
            counts[0] = inputs[0].Read();
            counts[1] = inputs[1].Read();
            counts[2] = inputs[2].Read();
            long middleMicroseconds = _clock.Microseconds();
            counts[3] = inputs[3].Read();
            counts[4] = inputs[4].Read();
            counts[5] = inputs[5].Read();
            return middleMicroseconds;
        }
    }
}
