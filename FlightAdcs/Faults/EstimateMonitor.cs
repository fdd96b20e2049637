using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Modes;
using FlightAdcs.Navigation;
using FlightAdcs.Telemetry;

namespace FlightAdcs.Faults
{
    /// <summary>Looks once a second at what the estimators publish, and turns their troubles into faults and events.</summary>
    internal sealed class EstimateMonitor
    {
        // Time for the ground's first commands after a start-up, and for the ephemeris to try again.
        private const int LooksWithoutEphemeris = 30;

        // A poor attitude can make a sound panel look dark, but not for this long.
        private const int LooksWithDarkPanel = 20;

        // A filter that keeps losing the field has its cause looked for this often.
        private const int LooksBetweenSearches = 30;

        private readonly FlightState _state;
        private readonly FaultBoard _faults;
        private readonly Recovery _recovery;
        private int _restarts, _looksWithout, _looksDark, _looksToSearch;
        private bool _hadEphemeris, _hadRate;

        public EstimateMonitor(FlightState state, FaultBoard faults, Recovery recovery)
        {
            _state = state;
            _faults = faults;
            _recovery = recovery;
        }

        public void Forgive() => _hadEphemeris = false;

        /// <summary>Returns true if the rate filter has just lost the field, as it does when a coil or a setting has gone wrong.</summary>
        public bool Look(bool navigating, Mode goal)
        {
            FlightState state = _state;
            if (navigating || _hadEphemeris || _looksWithout != 0)
            {
                _hadEphemeris &= navigating;
                LookAtNavigation(state.Navigation, goal >= Mode.InertialPointing);
            }

            if (state.Navigation.BiasValid && !state.Navigation.BiasBodyTesla.IsFinite())
            {
                state.Navigation.BiasValid = false;
                _recovery.LoseNumber(LostNumber.Estimate);
            }

            bool lost = _hadRate && !state.Rate.Valid && _looksToSearch == 0;
            _hadRate = state.Rate.Valid;
            _looksToSearch = lost ? LooksBetweenSearches : _looksToSearch > 0 ? _looksToSearch - 1 : 0;
            return lost;
        }

        private void LookAtNavigation(NavigationState navigation, bool needed)
        {
            bool valid = navigation.EphemerisValid;
            _hadEphemeris |= valid;
            _looksWithout = valid || !(needed || _hadEphemeris) ? 0 : _looksWithout < LooksWithoutEphemeris ? _looksWithout + 1 : _looksWithout;
            _faults.Set(Fault.NoEphemeris, _looksWithout == LooksWithoutEphemeris, (int)navigation.Ephemeris);
            _looksDark = navigation.DeadPanels == 0 ? 0 : valid && _looksDark < LooksWithDarkPanel ? _looksDark + 1 : _looksDark;
            _faults.Set(Fault.PanelDead, _looksDark == LooksWithDarkPanel, navigation.DeadPanels);
            if (navigation.Restarts != _restarts)
            {
                _restarts = navigation.Restarts;
                _faults.Link.Raise(FlightEvent.AttitudeFilterRestarted, _restarts, 0);
            }

            if (valid && !Scalar.IsFinite(navigation.FieldInertialTesla.Dot(navigation.FieldAheadInertialTesla) + navigation.SunInertial.X))
            {
                _recovery.LoseNumber(LostNumber.Estimate);
            }
        }
    }
}
