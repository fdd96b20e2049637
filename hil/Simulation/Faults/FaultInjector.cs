using Adcs.Ground.Link;
using Adcs.Ground.Maths;
using Adcs.Simulation.Devices;
using FlightAdcs;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Faults;

/// <summary>Makes a scenario's faults happen to the satellite's devices, each at its time and whatever the flight code is doing.</summary>
internal sealed class FaultInjector
{
    // A run may stop this long, and a self-test period, after the last fault. That outlasts a round of upkeep and a reboot.
    private const double AftermathS = 100;

    // Beyond the range of both chips.
    private const double SaturatingTesla = 2e-3;

    // What 115200 baud carries in one burst.
    private const double BurstS = 0.01;
    private const int BurstBytes = 114;

    // Well into a cycle, when a coil is on.
    private const double MidCycleS = 0.03;

    private readonly Satellite _satellite;
    private readonly SeededRandom _random;
    private readonly Queue<PlannedFault> _planned;
    private readonly List<PlannedFault> _lasting = [];
    private readonly List<PlannedFault> _awaitingCycle = [];
    private readonly double _overS;

    public FaultInjector(Satellite satellite)
    {
        _satellite = satellite;
        _random = new(satellite.Seed, "faults");
        _planned = new(PlannedFault.Of(satellite.Scenario, _random));
        double aftermathS = AftermathS + satellite.Scenario.Parameters.GetInt(Parameter.FaultsSelfTestPeriod);
        _overS = _planned.Select(fault => fault.StartS + aftermathS + (double.IsFinite(fault.DurationS) ? fault.DurationS : 0)).DefaultIfEmpty().Max();
        BeginDue();
    }

    /// <summary>Hears of each number that is spoilt, with its new value. No port shows that, so a replay must be told.</summary>
    public event Action<MemoryCell, double>? Upset;

    /// <summary>How many faults have happened.</summary>
    public int Count { get; private set; }

    /// <summary>When the latest one began.</summary>
    public double BeganS { get; private set; }

    /// <summary>Every fault has begun, those that end have ended, and the flight code has had time to see that.</summary>
    public bool AreOver => _satellite.Timeline.Seconds >= _overS;

    /// <summary>Carries out the faults that depend on the flight code's memory.</summary>
    public void BeforeCycle(FlightApplication application)
    {
        for (int i = 0; i < _awaitingCycle.Count; i++)
        {
            var fault = _awaitingCycle[i];
            if (fault.Kind != FaultKind.Reset)
            {
                Spoil(application, fault);
            }
            else if (fault.InMode == application.State.Mode)
            {
                ResetSoon();
            }
            else
            {
                continue;
            }

            BeganS = _satellite.Timeline.Seconds;
            _awaitingCycle.RemoveAt(i--);
        }
    }

    private void ResetSoon() => _satellite.Timeline.After(MidCycleS, _satellite.Board.Reboot);

    private void BeginDue()
    {
        var timeline = _satellite.Timeline;
        while (_planned.TryPeek(out var next) && next.StartS <= timeline.Seconds + 1e-5)
        {
            Begin(_planned.Dequeue());
        }

        if (_planned.TryPeek(out var later))
        {
            timeline.After(later.StartS - timeline.Seconds, BeginDue);
        }
    }

    private void Begin(PlannedFault fault)
    {
        var (board, timeline) = (_satellite.Board, _satellite.Timeline);
        Count++;
        BeganS = timeline.Seconds;
        switch (fault.Kind)
        {
            case FaultKind.MagnetometerSpike:
                _satellite.Magnetometer.SpikeChipTesla = _random.Direction() * fault.Size;
                break;
            case FaultKind.ClockJump:
                timeline.JumpClock(fault.Size);
                break;
            case FaultKind.Hang or FaultKind.Lockup:
                board.Processor.Hang(fault.DurationS, allThreads: fault.Kind == FaultKind.Lockup);
                break;
            case FaultKind.Reset when fault.InMode is null:
                board.Reboot();
                break;
            case FaultKind.Reset or FaultKind.Nan or FaultKind.Infinity:
                _awaitingCycle.Add(fault);
                break;
            case FaultKind.StoreCorrupt:
                Corrupt(board.Store, fault);
                break;
            case FaultKind.UplinkNoise or FaultKind.UplinkFlood:
                Jam(fault.Kind == FaultKind.UplinkFlood ? Forger() : null, timeline.Seconds + fault.DurationS);
                break;
            default:
                Last(fault);
                break;
        }
    }

    private void Last(PlannedFault fault)
    {
        _lasting.Add(fault);
        ApplyLasting();
        if (double.IsFinite(fault.DurationS))
        {
            _satellite.Timeline.After(fault.DurationS, () =>
            {
                _lasting.Remove(fault);
                ApplyLasting();
            });
        }
    }

    /// <summary>Sets every device from the faults now present, so that faults may overlap.</summary>
    private void ApplyLasting()
    {
        bool Has(FaultKind kind, int part = 0) => _lasting.Any(fault => fault.Kind == kind && fault.Hits(part));
        double Factor(FaultKind kind, int part) => _lasting.LastOrDefault(fault => fault.Kind == kind && fault.Hits(part))?.Size ?? 1;

        var (board, magnetometer) = (_satellite.Board, _satellite.Magnetometer);
        board.Bus.Health = Has(FaultKind.Exception) ? BusHealth.Throwing
            : Has(FaultKind.BusStuck) ? BusHealth.Stuck
            : Has(FaultKind.MagnetometerSilent) ? BusHealth.Silent
            : Has(FaultKind.MagnetometerClone) ? BusHealth.Clone
            : BusHealth.Sound;
        board.Bus.Device.Frozen = Has(FaultKind.MagnetometerFrozen);
        board.Store.Failing = Has(FaultKind.StoreFailing);
        board.Processor.Slowness = Factor(FaultKind.SlowProcessor, 0);
        magnetometer.StrayChipTesla = Vector3d.UnitX * (Has(FaultKind.MagnetometerSaturated) ? SaturatingTesla : 0);
        magnetometer.Gain = new(Factor(FaultKind.MagnetometerScale, 0), Factor(FaultKind.MagnetometerScale, 1), Factor(FaultKind.MagnetometerScale, 2));
        for (int axis = 0; axis < 3; axis++)
        {
            _satellite.Coils.Wire(axis, Has(FaultKind.CoilOpen, axis) ? 0 : Has(FaultKind.CoilReversed, axis) ? -1 : 1);
        }

        for (int face = 0; face < 6; face++)
        {
            _satellite.Panels.Dead[face] = Has(FaultKind.PanelDead, face);
        }
    }

    /// <summary>Flips a bit in the part that every image uses. A slot that was never written gets rubbish.</summary>
    private void Corrupt(FlashStore store, PlannedFault fault)
    {
        const int ShortestImageBytes = 28;
        foreach (int slot in Enumerable.Range(0, 2).Where(fault.Hits))
        {
            byte[] bytes = store.Slots[slot] = store.Slots.GetValueOrDefault(slot) ?? new byte[ShortestImageBytes];
            bytes[_random.Below(Math.Min(bytes.Length, ShortestImageBytes))] ^= (byte)(1 << _random.Below(8));
        }
    }

    private void Spoil(FlightApplication application, PlannedFault fault)
    {
        var cells = FlightMemory.Cells(application);
        var hit = fault.State == FaultKeys.Any
            ? [cells[_random.Below(cells.Count)]]
            : cells.FindAll(cell => cell.Path.EndsWith(FlightMemory.Landmarks[fault.State], StringComparison.Ordinal));
        double value = fault.Kind == FaultKind.Nan ? double.NaN : double.PositiveInfinity;
        foreach (var cell in hit)
        {
            cell.Write(value);
            Upset?.Invoke(cell, value);
        }
    }

    /// <summary>Signs well-formed commands with a key that is wrong by one bit.</summary>
    private CommandEncoder Forger()
    {
        var parameters = new ParameterSet();
        parameters.CopyFrom(_satellite.Scenario.Parameters);
        parameters.TrySet(Parameter.LinkKey, 0, (long)parameters.GetInFileUnit(Parameter.LinkKey, 0) ^ 1);
        return new(parameters);
    }

    /// <summary>Keeps the uplink full of forged commands, or of random bytes.</summary>
    private void Jam(CommandEncoder? forger, double untilS)
    {
        byte[] burst = forger?.Set("mode.goal", [0]).Line ?? [.. Enumerable.Range(0, BurstBytes).Select(_ => (byte)_random.Below(256))];
        _satellite.Board.Serial.Uplink(burst);
        if (_satellite.Timeline.Seconds < untilS)
        {
            _satellite.Timeline.After(BurstS * burst.Length / BurstBytes, () => Jam(forger, untilS));
        }
    }
}
