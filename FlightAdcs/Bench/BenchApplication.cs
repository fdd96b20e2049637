using FlightAdcs.Parameters;

namespace FlightAdcs.Bench
{
    /// <summary>
    /// What a bench image runs in place of the flight application. It serves <c>adcs bench</c>: flights with injected
    /// sensors, and probes of the real ones. A flight image does not contain this assembly.
    /// </summary>
    public sealed class BenchApplication
    {
        /// <summary>The steps in which the bench's packets carry a field, and a share of a coil's full drive.</summary>
        public const double TeslaStep = 1e-10, DriveStep = 1e-4;

        private const long IdleMicroseconds = 100000;

        private readonly Hardware _real;
        private readonly ParameterSet _builtIn;

        /// <summary>The built-in defaults, as the PC has changed them for this session.</summary>
        private readonly ParameterSet _session = new();
        private readonly BenchLine _line;
        private BenchFlight? _flight;
        private HardwareProbe? _probe;

        public BenchApplication(Hardware real, ParameterSet defaults)
        {
            _real = real;
            _builtIn = defaults;
            _line = new BenchLine(real);
            _session.CopyFrom(defaults);
        }

        /// <summary>Flies one cycle, or serves one packet, or waits a moment for one. It keeps the watchdog fed.</summary>
        public void RunCycle()
        {
            if (_flight == null)
            {
                Serve(_line.Await(IdleMicroseconds));
                _line.Feed();
                return;
            }

            _flight.RunCycle();
            if (!_flight.Flying)
            {
                BenchMessage interruption = _flight.Interruption;
                _flight = null;
                Serve(interruption);
            }
        }

        private void Serve(BenchMessage type)
        {
            BenchWire wire = _line.Wire;
            switch (type)
            {
                case BenchMessage.None:
                    break;
                case BenchMessage.Hello:
                    _session.CopyFrom(_builtIn);
                    _probe = null;
                    wire.Begin(BenchMessage.Hello);
                    wire.Put(BenchWire.Version, 1);
                    _line.Answer();
                    break;
                case BenchMessage.Parameter:
                    ExchangeParameter(wire);
                    break;
                case BenchMessage.Start:
                    _probe = null;
                    _flight = new BenchFlight(_real, _line, _session, wire.Take(1) != 0);
                    break;
                case BenchMessage.Probe:
                    _probe ??= new HardwareProbe(_real, _line, _session);
                    _probe.Run(wire.Take(1), wire.Take(2) * DriveStep);
                    break;
                default:
                    wire.Begin(BenchMessage.Idle);
                    _line.Answer();
                    break;
            }
        }

        /// <summary>Takes a parameter's values for this session, if any are given. Answers whether it could, and with the built-in ones.</summary>
        private void ExchangeParameter(BenchWire wire)
        {
            var parameter = (Parameter)wire.Take(2);
            int given = wire.Take(1), count = ParameterSet.Count(parameter);
            bool taken = 0 < count && (given == 0 || given == count);
            for (int element = 0; taken && element < given; element++)
            {
                taken = _session.TrySet(parameter, element, wire.TakeDouble());
            }

            wire.Begin(BenchMessage.Parameter);
            wire.Put(taken ? 1 : 0, 1);
            for (int element = 0; parameter != Parameter.LinkKey && element < count; element++)
            {
                wire.PutDouble(_builtIn.GetInFileUnit(parameter, element));
            }

            _line.Answer();
        }
    }
}
