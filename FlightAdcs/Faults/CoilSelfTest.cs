using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Cycle;
using FlightAdcs.Modes;
using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs.Faults
{
    /// <summary>
    /// Pulses one coil a cycle and compares the magnetometer's response with the one recorded on the ground. A pulse is
    /// forward, reverse, forward, so the Earth's field and its change cancel even in a fast spin.
    /// </summary>
    internal sealed class CoilSelfTest
    {
        /// <summary>A test has begun, or waits until it can run. The first is due a second after start-up.</summary>
        public bool Due;

        /// <summary>The test was asked for, so it shows as a mode and reports every coil.</summary>
        public bool Announced;

        private readonly FlightState _state;
        private readonly Sensors _sensors;
        private readonly Coils _coils;
        private readonly FaultBoard _faults;
        private readonly Vec3 _responseTesla = new();
        private double _drive, _leastSquared;
        private int _periodMilliseconds, _waitMilliseconds, _coil;
        private bool _doubted;

        public CoilSelfTest(FlightState state, Sensors sensors, Coils coils, FaultBoard faults)
        {
            _state = state;
            _sensors = sensors;
            _coils = coils;
            _faults = faults;
        }

        public void Configure(ParameterSet parameters)
        {
            _drive = parameters.Get(Parameter.FaultsSelfTestDrive);

            // With no recorded response a routine test would only take cycles from control.
            double[] values = parameters.Values;
            int at = ParameterSet.Offset(Parameter.CoilsResponse), end = at + 9;
            while (at < end && values[at] == 0)
            {
                at++;
            }

            _periodMilliseconds = at < end ? 1000 * parameters.GetInt(Parameter.FaultsSelfTestPeriod) : 0;
            _waitMilliseconds = _waitMilliseconds < _periodMilliseconds ? _waitMilliseconds : _periodMilliseconds;

            // A response under ten times the noise proves nothing.
            double least = 10 * parameters.Get(Parameter.MagnetometerNoise) / _drive;
            _leastSquared = least * least;
        }

        public void Request()
        {
            _coil = 0;
            Due = Announced = true;
        }

        /// <summary>Brings the next routine test forward.</summary>
        public void Hasten() => _waitMilliseconds = 0;

        public void Age(int milliseconds)
        {
            _waitMilliseconds = _waitMilliseconds > milliseconds ? _waitMilliseconds - milliseconds : 0;
            Due |= _waitMilliseconds == 0 && _periodMilliseconds != 0;
        }

        /// <summary>A routine test runs only while the coils are in use, so that idle and safe mode keep them off.</summary>
        public bool CanRun(Mode mode) =>
            _state.Sample.FieldValid && (Announced || mode >= Mode.Detumble) && (_state.Faults & (FaultBoard.MagnetometerFaults | 1 << (int)Fault.Software)) == 0;

        /// <summary>Tests the next coil, and leaves it off. Returns true if that changed what is known of it.</summary>
        public bool Step()
        {
            int coil = _coil;
            bool changed = false;
            ParameterSet parameters = _faults.Link.Parameters;
            double x = parameters.Get(Parameter.CoilsResponse, 3 * coil), y = parameters.Get(Parameter.CoilsResponse, 3 * coil + 1), z = parameters.Get(Parameter.CoilsResponse, 3 * coil + 2);
            double squared = x * x + y * y + z * z;
            bool recorded = _leastSquared < squared;
            bool wanted = parameters.Get(Parameter.CoilsMoment, coil) != 0 && (recorded || Announced), measured = wanted && Measure(coil);
            if (wanted && !measured && Announced)
            {
                _faults.Link.Raise(FlightEvent.CoilUntested, coil, 0);
            }

            if (measured)
            {
                double share = recorded ? (_responseTesla.X * x + _responseTesla.Y * y + _responseTesla.Z * z) / squared : 0;
                bool open = recorded && share * share < 0.25, reversed = share <= -0.5;
                changed = open != _faults.Has(Fault.CoilXOpen + coil) || reversed != _faults.Has(Fault.CoilXReversed + coil);

                // One spike must not condemn a coil, so a new outcome has to come twice running.
                _doubted = changed && !_doubted;
                if (_doubted)
                {
                    return false;
                }

                if (changed || Announced)
                {
                    _faults.Link.Raise(FlightEvent.CoilTested, coil, recorded ? share : _responseTesla.Norm() * 1e6);
                    _faults.Set(Fault.CoilXOpen + coil, open, share);
                    _faults.Set(Fault.CoilXReversed + coil, reversed, share);
                }
            }

            _doubted = false;
            if (++_coil == 3)
            {
                _coil = 0;
                Due = Announced = false;
                _waitMilliseconds = _periodMilliseconds;
            }

            return changed;
        }

        private bool Measure(int coil)
        {
            _responseTesla.Set(0, 0, 0);
            bool read = true;
            for (int pulse = 0; pulse < 3 && read; pulse++)
            {
                _coils.Test(coil, pulse == 1 ? -_drive : _drive);
                read = _sensors.AddReading(_responseTesla, (pulse == 1 ? -0.5 : 0.25) / _drive);
                _coils.Release();
            }

            return read;
        }
    }
}
