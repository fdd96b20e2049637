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

        /// <summary>The pulse of this cycle. Its off time is the planned one, unless the cycle has ended late.</summary>
        public readonly Actuation Pulse = new();

        /// <summary>The coils' dipole, integrated since the sample of the last control frame. It already holds all of <see cref="Pulse"/>.</summary>
        public readonly Vec3 CoilImpulseBodyAm2Microseconds = new();

        /// <summary>The configured inertia.</summary>
        public readonly Inertia Inertia = new();

        /// <summary>The best figure for the size of the rate: the filter's, or else the one from the field's path.</summary>
        public double RateRadPerSec;
        public bool RateKnown;

        public Mode Mode;
        public ControlLaw Law;

        /// <summary>The commanded spin axis cannot be held at this rate, so the nearest stable principal axis is in use.</summary>
        public bool SpinAxisSubstituted;

        /// <summary>The mean over one cycle, taken once a second.</summary>
        public double CoilPowerWatts;

        /// <summary>One bit for each fault now present.</summary>
        public int Faults;

        /// <summary>The cycles begun, and the one of them in which the time was last set.</summary>
        public int Cycles;
        internal int TimeSetCycle;

        public int PeriodMicroseconds = 100000;

        /// <summary>The time from the start of the previous cycle to the start of this one, free of clock jumps.</summary>
        public int ElapsedMilliseconds;

        /// <summary>How long the previous cycle worked before it began to wait.</summary>
        public int BusyMicroseconds;

        /// <summary>The longest such time since the last status frame.</summary>
        internal int BusyMaxMicroseconds;

        /// <summary>Set by a command and cleared by the cycle that acts on it.</summary>
        public bool SelfTestRequested;
        public bool ClearFaultsRequested;
        public bool RebootRequested;
    }
}
