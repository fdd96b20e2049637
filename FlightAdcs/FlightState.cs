using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Cycle;
using FlightAdcs.Modes;
using FlightAdcs.Navigation;

namespace FlightAdcs
{
    /// <summary>What the parts of a cycle tell each other, and what telemetry reports.</summary>
    public sealed class FlightState
    {
        public readonly MissionClock Clock = new();
        public readonly Sample Sample = new();
        public readonly RateEstimate Rate = new();
        public readonly NavigationState Navigation = new();

        /// <summary>The coil pulse that ended just before <see cref="Sample"/> was taken.</summary>
        public readonly Actuation PreviousPulse = new();

        /// <summary>The pulse of this cycle. Until it ends, its off time is the planned one.</summary>
        public readonly Actuation Pulse = new();

        /// <summary>The latest reading in the chip's own axes, offset cancelled but not calibrated.</summary>
        public readonly Vec3 FieldSensorTesla = new();

        /// <summary>The configured inertia.</summary>
        public readonly Inertia Inertia = new();

        /// <summary>The best figure for the size of the rate: the filter's, or else the one from the field's path.</summary>
        public double RateRadPerSec;
        public bool RateKnown;

        public Mode Mode;
        public ControlLaw Law;

        /// <summary>The commanded spin axis cannot be held at this rate, so the nearest stable principal axis is in use.</summary>
        public bool SpinAxisSubstituted;
        public double CoilPowerWatts;

        /// <summary>One bit for each fault now present.</summary>
        public int Faults;

        public int Cycles;
        public int PeriodMicroseconds = 100000;

        /// <summary>The time from the start of the previous cycle to the start of this one, free of clock jumps.</summary>
        public int ElapsedMilliseconds;

        /// <summary>How long the previous cycle worked before it began to wait.</summary>
        public int BusyMicroseconds;

        /// <summary>Set by a command and cleared by the cycle that acts on it.</summary>
        public bool SelfTestRequested;
        public bool ClearFaultsRequested;
        public bool RebootRequested;
    }
}
