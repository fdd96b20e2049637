using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Modes;
using FlightAdcs.Navigation;
using FlightAdcs.Parameters;

namespace FlightAdcs.Bench
{
    /// <summary>Copies what the report needs of the board's state to the PC. One list of values serves both ends, so they cannot disagree.</summary>
    public sealed class StateMirror
    {
        /// <summary>A millionth of each value's SI unit is finer than any figure that the report gives.</summary>
        private const double Step = 1e-6, TeslaStep = 1e-10;

        private readonly BenchWire _wire;
        private readonly bool _sending;

        public StateMirror(BenchWire wire, bool sending)
        {
            _wire = wire;
            _sending = sending;
        }

        /// <summary>Puts the values into the packet on the board, and takes them out of it on the PC.</summary>
        public void Transfer(FlightState state, ParameterSet parameters, long nowMicroseconds)
        {
            state.Mode = (Mode)Whole((int)state.Mode, 1);
            state.Law = (ControlLaw)Whole((int)state.Law, 1);
            state.Faults = Whole(state.Faults, 4);
            state.SpinAxisSubstituted = Flag(state.SpinAxisSubstituted);
            state.Sample.FieldMicroseconds = Time(state.Sample.FieldMicroseconds, nowMicroseconds);
            state.Rate.Valid = Flag(state.Rate.Valid);
            Vector(state.Rate.RateBodyRadPerSec, Step);
            Vector(state.Rate.ResidualBodyAm2, Step);
            Transfer(state.Navigation, nowMicroseconds);

            // Figures are taken against these targets, which a command may have changed.
            Transfer(parameters, Parameter.ModeGoal);
            Transfer(parameters, Parameter.SpinRate);
            Transfer(parameters, Parameter.SpinAxis);
            Transfer(parameters, Parameter.SpinDirectionInertial);
        }

        private void Transfer(NavigationState navigation, long nowMicroseconds)
        {
            if (navigation.AttitudeValid = Flag(navigation.AttitudeValid))
            {
                Quat q = navigation.BodyFromInertial;
                navigation.AttitudeMicroseconds = Time(navigation.AttitudeMicroseconds, nowMicroseconds);
                q.Set(Real(q.W, Step), Real(q.X, Step), Real(q.Y, Step), Real(q.Z, Step));
                Vector(navigation.RateBodyRadPerSec, Step);
                Vector(navigation.AttitudeSigmaRad, Step);
            }

            if (navigation.SpinAxisValid = Flag(navigation.SpinAxisValid))
            {
                Vector(navigation.SpinAxisInertial, Step);
            }

            if (navigation.BiasValid = Flag(navigation.BiasValid))
            {
                Vector(navigation.BiasBodyTesla, TeslaStep);
            }
        }

        private void Transfer(ParameterSet parameters, Parameter parameter)
        {
            for (int element = 0; element < ParameterSet.Count(parameter); element++)
            {
                // A power of two keeps whole numbers and the ends of a range exact.
                parameters.TrySet(parameter, element, Real(parameters.GetInFileUnit(parameter, element), 1.0 / (1 << 20)));
            }
        }

        private void Vector(Vec3 v, double step) => v.Set(Real(v.X, step), Real(v.Y, step), Real(v.Z, step));

        private bool Flag(bool value) => Whole(value ? 1 : 0, 1) != 0;

        private long Time(long microseconds, long now)
        {
            int ago = Whole((int)(now - microseconds), 4);
            return _sending ? microseconds : now - ago;
        }

        private int Whole(int value, int bytes)
        {
            if (_sending)
            {
                _wire.Put(value, bytes);
            }

            return _sending ? value : _wire.Take(bytes);
        }

        private double Real(double value, double step)
        {
            if (_sending)
            {
                _wire.PutSteps(value, step);
            }

            return _sending ? value : _wire.TakeSteps(step);
        }
    }
}
