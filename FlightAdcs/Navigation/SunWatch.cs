using System;
using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Cycle;
using FlightAdcs.Parameters;

namespace FlightAdcs.Navigation
{
    /// <summary>Turns a cycle's panel readings into the light's direction for the filters, and the Sun's for everybody else.</summary>
    internal sealed class SunWatch
    {
        /// <summary>An attitude with this standard deviation can say which faces should be lit.</summary>
        private const double TrustedRad = 0.06;

        public readonly PanelLight Panels = new();

        private readonly FlightState _state;
        private readonly OnboardEphemeris _ephemeris;
        private readonly IWorkMeter? _meter;
        private readonly Vec3 _albedoBody = new();

        public SunWatch(FlightState state, OnboardEphemeris ephemeris, IWorkMeter? meter)
        {
            _state = state;
            _ephemeris = ephemeris;
            _meter = meter;
        }

        public void Configure(ParameterSet parameters)
        {
            for (int face = 0; face < 6; face++)
            {
                Panels.Calibrate(face, parameters.Get(Parameter.PanelsDark, face), parameters.Get(Parameter.PanelsFullSun, face));
            }
        }

        /// <summary>Returns whether <see cref="Panels"/> holds the light as it was at the time of the field's sample.</summary>
        public bool Look()
        {
            Sample sample = _state.Sample;
            NavigationState navigation = _state.Navigation;
            navigation.SunMeasured = false;
            if (!sample.PanelsValid)
            {
                return false;
            }

            // Without an orbit, the length is taken from the middle of its range.
            Vec3 model = _ephemeris.Surroundings.LightInertial;
            PanelView view = Panels.Read(sample.PanelCounts, navigation.EphemerisValid ? Math.Sqrt(model.Dot(model)) : 0.87);
            _albedoBody.Set(0, 0, 0);
            if (navigation.AttitudeValid)
            {
                ToBody(_ephemeris.Surroundings.AlbedoInertial, _albedoBody);
            }

            // Only the orbit can tell a dead face from a penumbra or a bright Earth.
            bool sunlit = _ephemeris.SurelySunlit, confirmed = true;
            if (sunlit && navigation.AttitudeValid && !navigation.FastSpin && navigation.AttitudeSigmaRad.Dot(navigation.AttitudeSigmaRad) < TrustedRad * TrustedRad)
            {
                confirmed = Panels.Confirm(ToBody(navigation.SunInertial, navigation.SunBody), _albedoBody);
            }
            else if (view == PanelView.TooDim && sunlit)
            {
                Panels.SuspectDarkFaces();
            }

            if (view == PanelView.Sun && confirmed)
            {
                Publish();
            }

            navigation.DeadPanels = Panels.DeadFaces;
            _meter?.Done(Work.SunVector);
            return navigation.SunMeasured;
        }

        /// <summary>Whether the light's angle to the field is near the models', which it must be whatever the attitude.</summary>
        public bool AgreesWith(Vec3 fieldBodyTesla)
        {
            // Four standard deviations of the panels' error, as a difference of cosines.
            const double Tolerance = 0.12;
            Vec3 light = Panels.LightBody, model = _ephemeris.Surroundings.LightInertial, field = _state.Navigation.FieldInertialTesla;
            double measured = light.Dot(fieldBodyTesla) / Math.Sqrt(light.Dot(light) * fieldBodyTesla.Dot(fieldBodyTesla) + 1e-30);
            double difference = measured - model.Dot(field) / Math.Sqrt(model.Dot(model) * field.Dot(field) + 1e-30);
            return difference * difference < Tolerance * Tolerance;
        }

        private void Publish()
        {
            Sample sample = _state.Sample;
            NavigationState navigation = _state.Navigation;
            Vec3 light = Panels.LightBody, sun = navigation.SunBody;
            if (_state.Rate.Valid)
            {
                Carry(_state.Rate.RateBodyRadPerSec, sample.PanelMicroseconds, light);
            }

            sun.Set(light);
            sun.AddScaled(_albedoBody, -1);
            sun.SetScaled(sun, 1 / Math.Sqrt(sun.Dot(sun) + 1e-30));
            navigation.SunMeasured = true;
        }

        private Vec3 ToBody(Vec3 inertial, Vec3 body)
        {
            NavigationState navigation = _state.Navigation;
            navigation.BodyFromInertial.Apply(inertial, body);
            if (navigation.AttitudeMicroseconds != _state.Sample.FieldMicroseconds)
            {
                Carry(navigation.RateBodyRadPerSec, navigation.AttitudeMicroseconds, body);
            }

            return body;
        }

        /// <summary>Brings a vector's body components from an earlier time to that of the field's sample.</summary>
        private void Carry(Vec3 rate, long fromMicroseconds, Vec3 vector)
        {
            double seconds = (_state.Sample.FieldMicroseconds - fromMicroseconds) * 1e-6;
            BodyTurn.Carry(rate.X * seconds, rate.Y * seconds, rate.Z * seconds, vector, vector);
        }
    }
}
