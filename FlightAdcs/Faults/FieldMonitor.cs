using System;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Drivers.Magnetometers;
using FlightAdcs.Parameters;
using FlightAdcs.Telemetry;

namespace FlightAdcs.Faults
{
    /// <summary>Judges each magnetometer reading. A bad one is dropped at once; a run of them is a fault until good ones return.</summary>
    /// <remarks>
    /// A spike is a reading that misses the line through the last two by far more than recent ones did. That holds at any
    /// rate and with any bias. The check needs three readings, as B-dot does, so no reading reaches B-dot unchecked.
    /// </remarks>
    internal sealed class FieldMonitor
    {
        // Bad readings count twice as fast as good ones wear the count down, so a sensor that fails half the time is caught too.
        private const int FaultCount = 20, RecoveryMilliseconds = 5000, RelapseMilliseconds = 1000;

        // A coarse converter repeats a reading now and then, but its noise never lets it do so this often.
        private const int FrozenRepeats = 10;

        // A squared miss may be this many times the recent peak, which fades by this much a sample.
        private const double PeakFactor = 6, Fade = 0.9;
        private const int Checking = 2, Trusted = 3;

        private readonly FlightState _state;
        private readonly FaultBoard _faults;
        private readonly Recovery _recovery;
        private double _leastSquared, _mostSquared, _slackSquared;
        private double _x, _y, _z, _dx, _dy, _dz, _peakSquared, _doubtedSquared, _stepMicroseconds;
        private long _microseconds;
        private int _history, _repeats, _badCount, _goodMilliseconds;
        private bool _troubled;

        public FieldMonitor(FlightState state, FaultBoard faults, Recovery recovery)
        {
            _state = state;
            _faults = faults;
            _recovery = recovery;
        }

        public void Configure(ParameterSet parameters)
        {
            double least = parameters.Get(Parameter.FaultsFieldMin), most = parameters.Get(Parameter.FaultsFieldMax);
            double slack = 3e-7 + 10 * parameters.Get(Parameter.MagnetometerNoise);
            _leastSquared = least * least;
            _mostSquared = most * most;
            _slackSquared = slack * slack;
            _peakSquared = _peakSquared < 1 ? _peakSquared : 0;
        }

        /// <summary>The next reading need not follow from the last.</summary>
        public void Forget() => _history = 0;

        /// <summary>Whether a field that the chip gave without complaint can be used.</summary>
        public bool Accepts(double x, double y, double z, long microseconds)
        {
            double dx = x - _x, dy = y - _y, dz = z - _z, squared = x * x + y * y + z * z;
            double step = microseconds - _microseconds;
            _x = x;
            _y = y;
            _z = z;
            _microseconds = microseconds;
            if (dx != 0 && _leastSquared <= squared && squared <= _mostSquared && 0 < step)
            {
                _repeats = 0;
            }
            else if (!Excuses(dx != 0 || dy != 0 || dz != 0, squared, step))
            {
                return false;
            }

            if (_history < Checking)
            {
                _history++;
            }
            else
            {
                double ratio = step / _stepMicroseconds;
                x = dx - ratio * _dx;
                y = dy - ratio * _dy;
                z = dz - ratio * _dz;
                squared = x * x + y * y + z * z;

                // The miss of a turning field grows with the square of the step.
                double peak = _peakSquared;
                if (!(squared <= _slackSquared || squared <= (_slackSquared + PeakFactor * peak) * (ratio < 1 ? 1 : ratio * ratio * ratio * ratio)))
                {
                    return Doubt(squared);
                }

                peak *= Fade;
                _peakSquared = peak < squared ? squared : peak;
                _history = Trusted;
            }

            _dx = dx;
            _dy = dy;
            _dz = dz;
            _stepMicroseconds = step;
            return !_troubled || Mend();
        }

        /// <summary>Notes a measurement that failed.</summary>
        public void Refuse(MagnetometerStatus status)
        {
            if (status < MagnetometerStatus.WrongIdentity && status != MagnetometerStatus.BusStuck)
            {
                Refuse(status == MagnetometerStatus.Saturated ? Fault.MagnetometerSaturated : Fault.MagnetometerSilent, (int)status);
                return;
            }

            // These need no second opinion, and each further try of a stuck bus costs a second.
            if (status > MagnetometerStatus.WrongIdentity && !_faults.Has(Fault.MagnetometerWrongChip))
            {
                _faults.Link.Raise(FlightEvent.MagnetometerClone, (int)status, 0);
            }

            _badCount = FaultCount;
            Refuse(status == MagnetometerStatus.BusStuck ? Fault.BusStuck : Fault.MagnetometerWrongChip, (int)status);
        }

        /// <summary>Takes a second look at a reading that failed the quick checks.</summary>
        private bool Excuses(bool changed, double squared, double step)
        {
            _repeats = changed ? 0 : _repeats < FrozenRepeats ? _repeats + 1 : FrozenRepeats;
            if (_leastSquared <= squared && squared <= _mostSquared && _repeats < FrozenRepeats && 0 < step)
            {
                return true;
            }

            if (!Scalar.IsFinite(squared + _leastSquared + _mostSquared))
            {
                _recovery.LoseNumber(LostNumber.Field);
                _history = 0;
                return false;
            }

            // A frozen MMC5983MA reads the same after SET and RESET, which is no field at all.
            if (_repeats == FrozenRepeats || (_repeats > 0 && squared < _leastSquared))
            {
                return Refuse(Fault.MagnetometerFrozen, 0);
            }

            if (step <= 0)
            {
                _history = 0;
                return false;
            }

            // A bias as strong as the field can cancel it, which does no harm once the bias is known.
            Vec3 corrected = _state.Sample.CorrectedFieldBodyTesla;
            double correctedSquared = corrected.Dot(corrected);
            if (squared < _leastSquared && _leastSquared <= correctedSquared && correctedSquared <= _mostSquared && _history == Trusted)
            {
                return true;
            }

            if (_history == Trusted)
            {
                _faults.Link.Raise(FlightEvent.MagnetometerSpike, 0, Math.Sqrt(squared) * 1e6);
            }

            return Refuse(Fault.MagnetometerScale, Math.Sqrt(squared) * 1e6);
        }

        /// <summary>Drops a reading that missed. A second such miss at the first chance shows that the motion itself is that fast.</summary>
        private bool Doubt(double squared)
        {
            if (_history == Trusted)
            {
                _faults.Link.Raise(FlightEvent.MagnetometerSpike, 0, Math.Sqrt(squared) * 1e6);
            }
            else
            {
                _peakSquared = _doubtedSquared < squared ? _doubtedSquared : squared;
            }

            _doubtedSquared = squared;
            _history = 0;
            return false;
        }

        private bool Mend()
        {
            _badCount -= _badCount > 0 ? 1 : 0;
            if ((_goodMilliseconds += _state.ElapsedMilliseconds) >= RecoveryMilliseconds)
            {
                _goodMilliseconds = RecoveryMilliseconds;
                _faults.Clear(FaultBoard.MagnetometerFaults);
                _troubled = _badCount != 0;
            }

            return true;
        }

        private bool Refuse(Fault cause, double measured)
        {
            _history = 0;
            _troubled = true;
            _goodMilliseconds = _goodMilliseconds > RelapseMilliseconds ? _goodMilliseconds - RelapseMilliseconds : 0;
            if ((_badCount += 2) >= FaultCount)
            {
                _badCount = FaultCount;
                _goodMilliseconds = 0;
                _faults.Set(cause, true, measured);
            }

            return false;
        }
    }
}
