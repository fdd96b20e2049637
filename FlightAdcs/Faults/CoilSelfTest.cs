using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Cycle;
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
        // The first test waits for the sensor to prove itself.
        private const int FirstTestMilliseconds = 1000;

        /// <summary>The test was asked for, so it shows as a mode and reports every coil.</summary>
        public bool Announced;

        private readonly FlightState _state;
        private readonly Sensors _sensors;
        private readonly Coils _coils;
        private readonly FaultBoard _faults;
        private readonly Vec3 _responseTesla = new();
        private double _drive, _leastSquared;
        private int _periodMilliseconds, _waitMilliseconds = FirstTestMilliseconds, _coil = 3;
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
            _periodMilliseconds = 1000 * parameters.GetInt(Parameter.FaultsSelfTestPeriod);

            // A response under ten times the noise proves nothing.
            double least = 10 * parameters.Get(Parameter.MagnetometerNoise) / _drive;
            _leastSquared = least * least;
        }

        public void Request()
        {
            _coil = 0;
            Announced = true;
        }

        /// <summary>Whether this cycle belongs to the test.</summary>
        /// <param name="coilsInUse">Routine tests run only then, so that idle and safe mode keep the coils off.</param>
        public bool IsDue(bool coilsInUse)
        {
            if (_coil == 3 && coilsInUse && _periodMilliseconds != 0 && (_waitMilliseconds -= _state.ElapsedMilliseconds) <= 0)
            {
                _coil = 0;
            }

            return _coil < 3 && (coilsInUse || Announced) && _state.Sample.FieldValid;
        }

        /// <summary>Tests the next coil, and leaves it off. Returns true if that changed what is known of it.</summary>
        public bool Step()
        {
            int coil = _coil;
            bool changed = false;
            ParameterSet parameters = _faults.Link.Parameters;
            double x = parameters.Get(Parameter.CoilsResponse, 3 * coil), y = parameters.Get(Parameter.CoilsResponse, 3 * coil + 1), z = parameters.Get(Parameter.CoilsResponse, 3 * coil + 2);
            double squared = x * x + y * y + z * z;
            bool recorded = _leastSquared < squared;
            if (parameters.Get(Parameter.CoilsMoment, coil) != 0 && (recorded || Announced) && Measure(coil))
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
                Announced = false;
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
