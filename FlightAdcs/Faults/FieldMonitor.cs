using System;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Drivers.Magnetometers;
using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs.Faults
{
    /// <summary>Judges each magnetometer reading. A bad one is dropped at once; a run of them is a fault until good ones return.</summary>
    internal sealed class FieldMonitor
    {
        // Bad readings count twice as fast as good ones wear the count down, so a sensor that fails half the time is caught too.
        private const int FaultCount = 20, RecoveryMilliseconds = 5000;

        private readonly FlightState _state;
        private readonly FaultBoard _faults;
        private double _leastSquared, _mostSquared, _slackTesla;
        private double _x, _y, _z, _speedTeslaPerSec;
        private long _microseconds;
        private int _history, _repeats, _badCount, _goodMilliseconds;

        public FieldMonitor(FlightState state, FaultBoard faults)
        {
            _state = state;
            _faults = faults;
        }

        public void Configure(ParameterSet parameters)
        {
            double least = parameters.Get(Parameter.FaultsFieldMin), most = parameters.Get(Parameter.FaultsFieldMax);
            _leastSquared = least * least;
            _mostSquared = most * most;
            _slackTesla = 1e-6 + 10 * parameters.Get(Parameter.MagnetometerNoise);
            _history = 0;
        }

        /// <summary>Whether the sample's field can be used.</summary>
        public bool Accepts(MagnetometerStatus status)
        {
            if (status != MagnetometerStatus.Ok)
            {
                return Refuse(status);
            }

            Vec3 field = _state.Sample.FieldBodyTesla;
            double x = field.X, y = field.Y, z = field.Z, squared = x * x + y * y + z * z;
            double dx = x - _x, dy = y - _y, dz = z - _z, jump = Math.Sqrt(dx * dx + dy * dy + dz * dz);
            double seconds = (_state.Sample.FieldMicroseconds - _microseconds) * 1e-6;
            _x = x;
            _y = y;
            _z = z;
            _microseconds = _state.Sample.FieldMicroseconds;

            // A coarse converter repeats a reading now and then. A frozen MMC5983MA reads the same after SET and RESET: no field.
            _repeats = jump != 0 ? 0 : _repeats < 3 ? _repeats + 1 : 3;
            if (_repeats == 3 || (_repeats > 0 && squared < _leastSquared))
            {
                return Refuse(Fault.MagnetometerFrozen, 0);
            }

            // The field's speed in the body changes slowly, whatever the rate and the bias.
            bool plausible = _leastSquared <= squared && squared <= _mostSquared;
            if (_history == 2 && !(plausible && jump <= 2 * _speedTeslaPerSec * seconds + _slackTesla))
            {
                _faults.Link.Raise(FlightEvent.MagnetometerSpike, 0, jump * 1e6);
                _history = 0;
                return false;
            }

            if (!plausible)
            {
                return Refuse(Fault.MagnetometerScale, Math.Sqrt(squared) * 1e6);
            }

            _speedTeslaPerSec = 0 < seconds ? jump / seconds : 0;
            _history = _history == 0 ? 1 : 2;
            _badCount -= _badCount > 0 ? 1 : 0;
            if ((_state.Faults & FaultBoard.MagnetometerFaults) != 0 && (_goodMilliseconds += _state.ElapsedMilliseconds) >= RecoveryMilliseconds)
            {
                _faults.Clear(FaultBoard.MagnetometerFaults);
            }

            return true;
        }

        private bool Refuse(MagnetometerStatus status)
        {
            if (status == MagnetometerStatus.Saturated)
            {
                return Refuse(Fault.MagnetometerSaturated, 0);
            }

            if (status < MagnetometerStatus.WrongIdentity && status != MagnetometerStatus.BusStuck)
            {
                return Refuse(Fault.MagnetometerSilent, (int)status);
            }

            // These need no second opinion, and each further try of a stuck bus costs a second.
            if (status > MagnetometerStatus.WrongIdentity && !_faults.Has(Fault.MagnetometerWrongChip))
            {
                _faults.Link.Raise(FlightEvent.MagnetometerClone, (int)status, 0);
            }

            _badCount = FaultCount;
            return Refuse(status == MagnetometerStatus.BusStuck ? Fault.BusStuck : Fault.MagnetometerWrongChip, (int)status);
        }

        private bool Refuse(Fault cause, double measured)
        {
            _history = 0;
            _goodMilliseconds = 0;
            if ((_badCount += 2) >= FaultCount)
            {
                _badCount = FaultCount;
                _faults.Set(cause, true, measured);
            }

            return false;
        }
    }
}
