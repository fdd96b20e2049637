using System.Diagnostics;
using Adcs.Ground.Maths;
using Adcs.Simulation.Runs;
using FlightAdcs;
using FlightAdcs.Bench;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Bench;

/// <summary>A board that flies the simulated satellite. The board's clock leads, and the plant is moved up to each time that it names.</summary>
internal sealed class BoardFlight : IFlightSide
{
    /// <summary>The panels are read at the start of a cycle. A longer delay is that of a cycle that reconfigured, and will not repeat.</summary>
    private const int LongestPanelDelayMicroseconds = 3000;

    private readonly Satellite _satellite;
    private readonly BoardLink _link;
    private readonly BenchWire _wire;
    private readonly StateMirror _mirror;
    private readonly long _startedAt = Stopwatch.GetTimestamp();
    private readonly byte[] _uplink = new byte[sbyte.MaxValue];
    private long _boardMicroseconds;
    private int _panelDelayMicroseconds;
    private int _uplinkRoom;
    private bool _hasBooted;

    /// <summary>Starts the flight on a board that has been greeted and given its parameters.</summary>
    public BoardFlight(Satellite satellite, BoardLink link, bool realTime)
    {
        _satellite = satellite;
        _link = link;
        _wire = link.Wire;
        _mirror = new(_wire, sending: false);
        link.Downlink = satellite.Board.Serial.Downlink;
        Parameters.CopyFrom(satellite.Scenario.Parameters);
        _wire.Begin(BenchMessage.Start);
        _wire.Put(realTime ? 1 : 0, 1);
        ServeUntilCycleEnds();
    }

    public FlightState State { get; } = new();

    public ParameterSet Parameters { get; } = new();

    public CycleTimes Times { get; } = new();

    public void RunCycle()
    {
        _wire.Begin(BenchMessage.Cycle);
        MoveTo(_boardMicroseconds + _panelDelayMicroseconds);
        for (int face = 0; face < 6; face++)
        {
            _wire.Put(_satellite.Panels.Read(face), 2);
        }

        int count = _satellite.Board.Serial.Read(_uplink, 0, _uplinkRoom);
        _wire.Put(count, 1);
        Array.ForEach(_uplink[..count], value => _wire.Put(value, 1));
        ServeUntilCycleEnds();
    }

    private void ServeUntilCycleEnds()
    {
        BenchMessage type;
        while ((type = _link.Ask()) == BenchMessage.Field)
        {
            FollowCoils(ReadClock());
            var fieldTesla = ReadField(_wire.Take(4));
            _wire.Begin(BenchMessage.Field);
            Array.ForEach(fieldTesla.ToArray(), tesla => _wire.PutSteps(tesla, BenchApplication.TeslaStep));
        }

        if (type != BenchMessage.Cycle)
        {
            throw new BoardLostException("the board was reset");
        }

        bool booted = _wire.Take(1) != 0;
        if (booted && _hasBooted)
        {
            _satellite.Board.Restart();
            _boardMicroseconds = 0;
        }

        _hasBooted = true;
        FollowCoils(ReadClock());
        TakeCycle(booted);
    }

    private void TakeCycle(bool booted)
    {
        State.PeriodMicroseconds = _wire.Take(4);
        State.BusyMicroseconds = _wire.Take(4);
        _panelDelayMicroseconds = Math.Clamp(_wire.Take(4), 0, LongestPanelDelayMicroseconds);
        _uplinkRoom = Math.Max(0, _wire.Take(1));
        if (_wire.Take(1) != 0)
        {
            _mirror.Transfer(State, Parameters, _boardMicroseconds);
        }

        if (!booted)
        {
            Times.Add(State.BusyMicroseconds, State.PeriodMicroseconds, _satellite.Timeline.Seconds, Stopwatch.GetElapsedTime(_startedAt).TotalSeconds);
        }
    }

    /// <summary>The board sends the lower 32 bits of its clock.</summary>
    private long ReadClock() => _boardMicroseconds += unchecked(_wire.Take(4) - (int)_boardMicroseconds);

    private Vector3d ReadField(int microsecondsAgo) => _satellite.Magnetometer.ReadChipTesla(_satellite.Timeline.SecondsAt(_boardMicroseconds - microsecondsAgo));

    private void FollowCoils(long nowMicroseconds)
    {
        for (int edges = _wire.Take(1); edges > 0; edges--)
        {
            MoveTo(nowMicroseconds - _wire.Take(3));
            _satellite.Coils.Drive(_wire.Take(1), _wire.Take(2) * BenchApplication.DriveStep);
        }

        MoveTo(nowMicroseconds);
    }

    private void MoveTo(long boardMicroseconds)
    {
        var timeline = _satellite.Timeline;
        timeline.Advance(Math.Max(0, timeline.BootMicroseconds + boardMicroseconds - timeline.Microseconds));
    }
}
