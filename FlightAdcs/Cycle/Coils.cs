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

        private readonly FlightState _state;
        private readonly IClock _clock;
        private readonly CoilBridge _x, _y, _z;
        private readonly IPwmOutput _pwmX, _pwmY, _pwmZ;
        private readonly CoilPower _power = new();

        // Each coil's dipole at full positive drive, which is negative if it is wired backwards, and its inverse. Both are 0 for a lost coil.
        private double _momentX, _momentY, _momentZ, _driveX, _driveY, _driveZ;
        private bool _capped;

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
            _driveX = Inverse(_momentX = Moment(parameters, faults, 0));
            _driveY = Inverse(_momentY = Moment(parameters, faults, 1));
            _driveZ = Inverse(_momentZ = Moment(parameters, faults, 2));
            Vec3 watts = _power.WattsPerAm2;
            parameters.Read(Parameter.CoilsPower, watts);
            watts.Set(watts.X * Scalar.Abs(_driveX), watts.Y * Scalar.Abs(_driveY), watts.Z * Scalar.Abs(_driveZ));
            _power.MomentAm2.Set(Scalar.Abs(_momentX), Scalar.Abs(_momentY), Scalar.Abs(_momentZ));
            _capped = (_power.LimitWatts = PowerMargin * parameters.Get(Parameter.CoilsPowerLimit)) != 0;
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
            pulse.OnMicroseconds = pulse.OffMicroseconds = _state.Sample.FieldMicroseconds;
            _state.CoilPowerWatts = 0;
        }

        /// <summary>
        /// Starts the pulse. Returns false, with the coils off, if NaN or infinity has got into it; then call <see cref="Rest"/>.
        /// Each coil is cut at its own limit. That bends the dipole, but never turns a torque that helps into one that harms, and
        /// gives up to 1.7 times the dipole of scaling all three.
        /// </summary>
        /// <param name="meanDipoleAm2">The dipole wanted on average over the cycle. The power cap may change it.</param>
        /// <param name="onShare">The part of the cycle that the pulse is expected to last, above 0.</param>
        public bool On(Vec3 meanDipoleAm2, double onShare, long plannedOffMicroseconds)
        {
            double check = 0;
            if (_capped)
            {
                check = meanDipoleAm2.X + meanDipoleAm2.Y + meanDipoleAm2.Z + _power.LimitWatts;
                _power.Cap(meanDipoleAm2, onShare);
            }

            // A number less itself is 0 unless it is NaN or infinite.
            double x = meanDipoleAm2.X * _driveX / onShare, y = meanDipoleAm2.Y * _driveY / onShare, z = meanDipoleAm2.Z * _driveZ / onShare;
            check += x + y + z;
            if (check - check != 0)
            {
                return false;
            }

            // A stamp after the first coil gives the pulse about its true length, as switching off is quicker than switching on.
            Actuation pulse = _state.Pulse;
            Vec3 dipole = pulse.DipoleBodyAm2, impulse = _state.CoilImpulseBodyAm2Microseconds;
            dipole.X = x = _x.Drive(x) * _momentX;
            double length = (pulse.OffMicroseconds = plannedOffMicroseconds) - (pulse.OnMicroseconds = _clock.Microseconds());
            dipole.Y = y = _y.Drive(y) * _momentY;
            dipole.Z = z = _z.Drive(z) * _momentZ;
            impulse.X += x * length;
            impulse.Y += y * length;
            impulse.Z += z * length;
            return true;
        }

        /// <summary>Notes this cycle's mean power for telemetry.</summary>
        public void NotePower()
        {
            FlightState state = _state;
            Actuation pulse = state.Pulse;
            state.CoilPowerWatts = _power.Watts(pulse.DipoleBodyAm2) * (pulse.OffMicroseconds - pulse.OnMicroseconds) / state.PeriodMicroseconds;
        }

        /// <summary>Drives one coil, as wired, for the self-test.</summary>
        public void Test(int coil, double drive) => (coil == 0 ? _x : coil == 1 ? _y : _z).Drive(drive);

        /// <summary>Ends the cycle's pulse.</summary>
        public void Off()
        {
            _pwmX.SetDuty(0);
            _pwmY.SetDuty(0);
            _pwmZ.SetDuty(0);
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

        private static double Inverse(double moment) => moment == 0 ? 0 : 1 / moment;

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
