using FlightAdcs;
using FlightAdcs.Drivers.Ports;
using FlightAdcs.Supervision;

namespace Adcs.Simulation.Devices;

/// <summary>
/// The two guards of a board: the flight code's own <see cref="Supervisor"/> on its thread, and the external watchdog
/// behind it. They start with the first cycle that completes, so a plant without flight code is left alone.
/// </summary>
internal sealed class Watchdogs : IDigitalOutput
{
    private readonly Timeline _timeline;
    private readonly Processor _processor;
    private readonly IPwmOutput[] _coils;
    private readonly IRebooter _board;
    private readonly Pin _pin;
    private readonly Action _look;
    private Supervisor _supervisor;
    private bool _started;

    public Watchdogs(Timeline timeline, Processor processor, IPwmOutput[] coils, IRebooter board)
    {
        (_timeline, _processor, _coils, _board, _look) = (timeline, processor, coils, board, Look);
        _pin = new(timeline, processor);
        _supervisor = new(_pin, coils, board);
    }

    /// <summary>How long the external watchdog waits for its pin to change.</summary>
    public double TimeoutS { get; set; } = double.PositiveInfinity;

    public void Write(bool high)
    {
        _supervisor.Write(high);
        if (!_started)
        {
            _started = true;
            Look();
        }
    }

    /// <summary>Tells the supervisor where to find the cycle's period, as a board does after each start-up.</summary>
    public void Supervise(FlightState state) => _supervisor.State = state;

    public void Restart()
    {
        (_pin.High, _pin.FedS) = (false, _timeline.Seconds);
        _supervisor = new(_pin, _coils, _board);
    }

    private void Look()
    {
        _timeline.After(Supervisor.LookMilliseconds / 1000.0, _look);
        if (_processor.Halted)
        {
            return;
        }

        if (_timeline.Seconds - _pin.FedS > TimeoutS)
        {
            _board.Reboot();
        }
        else if (!_processor.ThreadsFrozen)
        {
            _supervisor.Look();
        }
    }

    private sealed class Pin(Timeline timeline, Processor processor) : IDigitalOutput
    {
        public bool High { get; set; }

        /// <summary>When the pin last changed level, or the board started.</summary>
        public double FedS { get; set; }

        public void Write(bool high)
        {
            processor.LibraryCall();
            if (high != High)
            {
                (High, FedS) = (high, timeline.Seconds);
            }
        }
    }
}
