using FlightAdcs.Faults;
using FlightAdcs.Parameters;

namespace FlightAdcs.Cycle
{
    /// <summary>The pieces in which settings are derived from the parameters, in the order in which they depend on each other.</summary>
    internal enum Piece
    {
        CheckParameters = 1,
        CheckDefaults = 2,
        Modes = 4,
        Inertia = 8,
        Sensors = 16,
        Control = 32,
        Navigation = 64,
        Orbit = 128,
        All = 255,
    }

    /// <summary>
    /// Keeps the settings true to the parameters, a piece at a time. It follows each command, and once a minute goes
    /// through everything, so that no upset of a gain or a limit outlasts that minute even if nothing notices it.
    /// </summary>
    internal sealed class Upkeep
    {
        private const int RoundMilliseconds = 60000;

        private readonly ParameterSet _parameters;
        private readonly ParameterCheck _parameterCheck, _defaultsCheck;
        private readonly ControlLoop _control;
        private readonly Recovery _recovery;
        private readonly IWorkMeter? _meter;
        private Piece _pending;
        private int _revision, _waitMilliseconds = RoundMilliseconds;
        private bool _hardwareChanged;

        public Upkeep(ParameterSet parameters, ParameterSet defaults, ControlLoop control, Recovery recovery, IWorkMeter? meter)
        {
            _parameters = parameters;
            _parameterCheck = new ParameterCheck(parameters);
            _defaultsCheck = new ParameterCheck(defaults);
            _control = control;
            _recovery = recovery;
            _meter = meter;
            _revision = parameters.Revision;
            _hardwareChanged = true;
            for (_pending = Piece.All; _pending != 0;)
            {
                DoNext();
            }
        }

        /// <summary>Returns whether it did a piece.</summary>
        public bool Step(int elapsedMilliseconds)
        {
            if ((_waitMilliseconds -= elapsedMilliseconds) <= 0 || _recovery.RepairWanted)
            {
                _waitMilliseconds = RoundMilliseconds;
                _recovery.RepairWanted = false;
                _pending = Piece.All;
            }

            if (_revision != _parameters.Revision)
            {
                Follow(_parameters.ChangedSince(_revision));
            }

            if (_pending == 0)
            {
                return false;
            }

            DoNext();
            return true;
        }

        private void Follow(ParameterGroups changed)
        {
            _revision = _parameters.Revision;
            if ((changed & ParameterGroups.Hardware) != 0)
            {
                _hardwareChanged = true;
                _pending |= Piece.Inertia | Piece.Sensors | Piece.Control | Piece.Navigation;
            }

            _pending |= (changed & ParameterGroups.Control) != 0 ? Piece.Modes | Piece.Control : 0;
            _pending |= (changed & ParameterGroups.Faults) != 0 ? Piece.Sensors : 0;
            _pending |= (changed & ParameterGroups.Attitude) != 0 ? Piece.Navigation | Piece.Orbit : 0;
            _pending |= (changed & ParameterGroups.Orbit) != 0 ? Piece.Orbit : 0;
        }

        private void DoNext()
        {
            var piece = (Piece)((int)_pending & -(int)_pending);
            _pending ^= piece;
            if (piece > Piece.CheckDefaults)
            {
                _control.Configure(piece, _parameters);
            }
            else if (!(piece == Piece.CheckParameters ? _parameterCheck.IsSound(ParameterGroups.Link) : _defaultsCheck.IsSound(ParameterGroups.None)))
            {
                _recovery.LoseParameters();
                return;
            }

            if (_pending == 0 && (_hardwareChanged || _recovery.Repairing))
            {
                _control.ForgetMotion();
                _hardwareChanged = _recovery.Repairing = false;
            }

            _meter?.Done(Work.Configure);
        }
    }
}
