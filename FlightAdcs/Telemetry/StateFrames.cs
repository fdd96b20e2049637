using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Commands;
using FlightAdcs.Cycle;
using FlightAdcs.Navigation;
using FlightAdcs.Parameters;

namespace FlightAdcs.Telemetry
{
    /// <summary>Fills the writer with the frames that describe the flight state, each stamped with the time at which its values hold.</summary>
    internal sealed class StateFrames
    {
        private readonly Vec3 _missing = new(double.NaN, double.NaN, double.NaN);
        private readonly Vec3 _rawTesla = new();
        private readonly int[] _noPanels = { -1, -1, -1, -1, -1, -1 };
        private readonly FrameWriter _writer;
        private readonly FlightState _state;
        private readonly ParameterStore _store;
        private readonly AnswerQueue _answers;
        private long _controlMicroseconds;

        public StateFrames(FrameWriter writer, FlightState state, ParameterStore store, AnswerQueue answers)
        {
            _writer = writer;
            _state = state;
            _store = store;
            _answers = answers;
        }

        public void Status(long now, long uptimeMicroseconds)
        {
            FlightState state = _state;
            NavigationState navigation = state.Navigation;
            _writer.Stamp(_writer.Frame, now);
            FramePacker.Status(
                _writer.Frame,
                mode: (int)state.Mode,
                goal: _store.Parameters.GetInt(Parameter.ModeGoal),
                law: (int)state.Law,
                rateValid: state.Rate.Valid,
                ephemerisValid: navigation.EphemerisValid,
                attitudeValid: navigation.AttitudeValid,
                eclipse: navigation.EphemerisValid && navigation.InEclipse,
                sunMeasured: navigation.SunMeasured,
                axisSubstituted: state.SpinAxisSubstituted,
                stored: !_store.Pending,
                faults: state.Faults,
                coilPower: state.CoilPowerWatts,
                period: state.PeriodMicroseconds * 1e-6,
                busyMax: state.BusyMaxMicroseconds * 1e-6,
                uptime: uptimeMicroseconds * 1e-6,
                commandsDone: _answers.Done,
                commandsRefused: _answers.Refused,
                uplinkRejected: _answers.Rejected,
                ephemeris: (int)(navigation.EphemerisValid && navigation.FieldModelOutsideYears ? EphemerisStatus.Extrapolated : navigation.Ephemeris),
                deadPanels: navigation.DeadPanels);
            state.BusyMaxMicroseconds = 0;
        }

        public void Sensors(long now)
        {
            Sample sample = _state.Sample;
            Vec3 field = RawField();
            int[] panels = sample.PanelsValid ? sample.PanelCounts : _noPanels;
            long at = StampSample(now);
            double delay = sample.PanelsValid ? (sample.PanelMicroseconds - at) * 1e-6 : double.NaN;
            FramePacker.Sensors(
                _writer.Frame, field.X, field.Y, field.Z, sample.FieldValid, at % 1000 * 1e-6, delay, panels[0], panels[1], panels[2], panels[3], panels[4], panels[5]);
        }

        public void Control(long now)
        {
            FlightState state = _state;
            RateEstimate estimate = state.Rate;
            Vec3 rate = estimate.RateBodyRadPerSec, dipole = state.Pulse.DipoleBodyAm2, impulse = state.CoilImpulseBodyAm2Microseconds;
            double on = state.Pulse.OffMicroseconds - state.Pulse.OnMicroseconds;
            double duty = 0 < state.PeriodMicroseconds ? on / state.PeriodMicroseconds : 0;

            // The mean ends at this sample, so the pulse that follows it goes into the next frame.
            long at = StampSample(now);
            double k = _controlMicroseconds < at ? 1.0 / (at - _controlMicroseconds) : double.NaN;
            _controlMicroseconds = at;
            double x = (impulse.X - dipole.X * on) * k, y = (impulse.Y - dipole.Y * on) * k, z = (impulse.Z - dipole.Z * on) * k;
            impulse.SetScaled(dipole, on);
            FramePacker.Control(_writer.Frame, (int)state.Mode, (int)state.Law, estimate.Valid, rate.X, rate.Y, rate.Z, estimate.RateSigmaRadPerSec, x, y, z, duty);
        }

        public void Attitude()
        {
            NavigationState navigation = _state.Navigation;
            Quat q = navigation.BodyFromInertial;
            Vec3 rate = navigation.RateBodyRadPerSec, sigma = navigation.AttitudeSigmaRad;
            _writer.Stamp(_writer.Frame, navigation.AttitudeMicroseconds);
            FramePacker.Attitude(_writer.Frame, q.W, q.X, q.Y, q.Z, rate.X, rate.Y, rate.Z, sigma.X, sigma.Y, sigma.Z);
        }

        public void Estimates(long now)
        {
            NavigationState navigation = _state.Navigation;
            Vec3 residual = navigation.AttitudeValid ? navigation.ResidualBodyAm2 : _state.Rate.Valid ? _state.Rate.ResidualBodyAm2 : _missing;
            Vec3 bias = navigation.BiasValid ? navigation.BiasBodyTesla : _missing;
            Vec3 axis = navigation.SpinAxisValid ? navigation.SpinAxisInertial : _missing;
            double sigma = navigation.AttitudeValid ? navigation.RateSigmaRadPerSec : double.NaN;
            _writer.Stamp(_writer.Frame, now);
            FramePacker.Estimates(_writer.Frame, residual.X, residual.Y, residual.Z, bias.X, bias.Y, bias.Z, axis.X, axis.Y, axis.Z, sigma);
        }

        public void History(long now)
        {
            FlightState state = _state;
            NavigationState navigation = state.Navigation;
            Vec3 rate = state.Rate.Valid ? state.Rate.RateBodyRadPerSec : _missing;
            Vec3 field = state.Sample.FieldValid ? RawField() : _missing;
            bool eclipse = navigation.EphemerisValid && navigation.InEclipse;
            StampSample(now);
            FramePacker.History(
                _writer.Frame, (int)state.Mode, state.Faults, rate.X, rate.Y, rate.Z, field.X, field.Y, field.Z, state.CoilPowerWatts, navigation.AttitudeValid, eclipse);
        }

        private Vec3 RawField()
        {
            if (_state.Sample.Chip is { } chip)
            {
                _rawTesla.Set(chip.SensorXTesla, chip.SensorYTesla, chip.SensorZTesla);
            }

            return _rawTesla;
        }

        /// <summary>A failed sample may still hold the time of an old one.</summary>
        private long StampSample(long now)
        {
            long at = _state.Sample.FieldValid ? _state.Sample.FieldMicroseconds : now;
            _writer.Stamp(_writer.Frame, at);
            return at;
        }
    }
}
