using FlightAdcs.Algorithms.Control;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Drivers.Coils;
using FlightAdcs.Drivers.Ports;
using FlightAdcs.Faults;
using FlightAdcs.Parameters;

namespace FlightAdcs.Cycle
{
    /// <summary>Switches the three coils, and records each pulse for the estimators and telemetry.</summary>
    internal sealed class Coils
    {
        // The cap holds with this much to spare, for the error in each coil's power and in the pulse's length.
        private const double PowerMargin = 0.95;

        /// <summary>The dipole of the weakest working coil at full drive; 0 if none works.</summary>
        public double WeakestAm2;

        /// <summary>When a coil was last switched off.</summary>
        public long OffMicroseconds;

        private readonly FlightState _state;
        private readonly IClock _clock;
        private readonly CoilBridge _x, _y, _z;
        private readonly IPwmOutput _pwmX, _pwmY, _pwmZ;
        private readonly CoilAllocation _allocation = new();

        public Coils(Hardware hardware, FlightState state)
        {
            _state = state;
            _clock = hardware.Clock;
            _x = new CoilBridge(_pwmX = hardware.CoilPwm[0], hardware.CoilDirection[0]);
            _y = new CoilBridge(_pwmY = hardware.CoilPwm[1], hardware.CoilDirection[1]);
            _z = new CoilBridge(_pwmZ = hardware.CoilPwm[2], hardware.CoilDirection[2]);
        }

        /// <summary>Takes the coils as configured, leaving out an open one and turning a reversed one round.</summary>
        public void Configure(ParameterSet parameters, FaultBoard faults)
        {
            WeakestAm2 = 0;
            _allocation.MomentAm2.Set(Moment(parameters, faults, 0), Moment(parameters, faults, 1), Moment(parameters, faults, 2));
            parameters.Read(Parameter.CoilsPower, _allocation.FullPowerWatts);
            _allocation.PowerLimitWatts = PowerMargin * parameters.Get(Parameter.CoilsPowerLimit);
        }

        /// <summary>Keeps the last pulse as the previous one, for the filters.</summary>
        public void FilePulse()
        {
            Actuation pulse = _state.Pulse, previous = _state.PreviousPulse;
            previous.DipoleBodyAm2.Set(pulse.DipoleBodyAm2);
            previous.OnMicroseconds = pulse.OnMicroseconds;
            previous.OffMicroseconds = pulse.OffMicroseconds;
        }

        /// <summary>Records a cycle without a pulse.</summary>
        public void Rest()
        {
            Actuation pulse = _state.Pulse;
            pulse.DipoleBodyAm2.Set(0, 0, 0);
            pulse.OnMicroseconds = pulse.OffMicroseconds = OffMicroseconds;
            _state.CoilPowerWatts = 0;
        }

        /// <summary>Starts the pulse. Returns false, with the coils off, if NaN or infinity has got into it; then call <see cref="Rest"/>.</summary>
        /// <param name="onShare">The part of the cycle that the pulse is expected to last.</param>
        public bool On(Vec3 meanDipoleAm2, double onShare, long plannedOffMicroseconds)
        {
            CoilAllocation allocation = _allocation;
            double watts = _state.CoilPowerWatts = allocation.Allocate(meanDipoleAm2, onShare);
            Actuation pulse = _state.Pulse;
            Vec3 drive = allocation.Drive, moment = allocation.MomentAm2, dipole = pulse.DipoleBodyAm2;
            dipole.X = drive.X * moment.X;
            dipole.Y = drive.Y * moment.Y;
            dipole.Z = drive.Z * moment.Z;

            // A number less itself is 0 unless it is NaN or infinite.
            watts += meanDipoleAm2.X + meanDipoleAm2.Y + meanDipoleAm2.Z + dipole.X + dipole.Y + dipole.Z + allocation.PowerLimitWatts;
            if (watts - watts != 0)
            {
                return false;
            }

            _x.Drive(drive.X);
            _y.Drive(drive.Y);
            pulse.OnMicroseconds = _clock.Microseconds();
            _z.Drive(drive.Z);
            pulse.OffMicroseconds = plannedOffMicroseconds;
            return true;
        }

        /// <summary>Drives one coil, as wired, for the self-test.</summary>
        public void Test(int coil, double drive) => (coil == 0 ? _x : coil == 1 ? _y : _z).Drive(drive);

        /// <summary>Ends the cycle's pulse.</summary>
        public void Off()
        {
            _pwmX.SetDuty(0);
            _pwmY.SetDuty(0);
            _pwmZ.SetDuty(0);
            OffMicroseconds = _state.Pulse.OffMicroseconds = _clock.Microseconds();
        }

        /// <summary>Sets every duty to 0, even if one of the outputs throws.</summary>
        public void Release()
        {
            try
            {
                _x.Off();
            }
            finally
            {
                try
                {
                    _y.Off();
                }
                finally
                {
                    _z.Off();
                }
            }
        }

        private double Moment(ParameterSet parameters, FaultBoard faults, int coil)
        {
            double moment = faults.Has(Fault.CoilXOpen + coil) ? 0 : parameters.Get(Parameter.CoilsMoment, coil), size = Scalar.Abs(moment);
            if (size != 0 && (WeakestAm2 == 0 || size < WeakestAm2))
            {
                WeakestAm2 = size;
            }

            return faults.Has(Fault.CoilXReversed + coil) ? -moment : moment;
        }
    }
}
