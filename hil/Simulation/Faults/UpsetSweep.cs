using Adcs.Simulation.Scenarios;
using FlightAdcs.Modes;

namespace Adcs.Simulation.Faults;

/// <summary>
/// Spoils each number that the flight code holds, one after another in one long flight. After each, the true rate must stay
/// near its target and the control law must come back.
/// </summary>
internal sealed class UpsetSweep
{
    // A round of upkeep. A number that outlasts it without effect is one that this mode never reads.
    private const double UpkeepS = 65;

    // An attitude lost in eclipse may have to wait for the Sun.
    private const double LongestRecoveryS = 12000;

    // Half a minute of full torque on the default spacecraft. Detumbling or pointing afresh moves the rate by about half of it.
    private const double MostStrayDegPerSec = 3;

    private readonly FlightWatch _watch;
    private readonly ControlLaw _law;
    private readonly double _targetDegPerSec;
    private double _strayDegPerSec;

    private UpsetSweep(ControlLaw law, double targetDegPerSec, params string[] keys)
    {
        (_law, _targetDegPerSec) = (law, targetDegPerSec);
        var scenario = Scenario.Load(
            "detumble", ["mode.rest_rate_deg_s=0", $"spin.rate_deg_s={targetDegPerSec}", "initial.rate_deg_s=0.3", "navigation.elements_max_age_days=365", .. keys]);
        _watch = new(new(scenario, seed: 1)) { AfterCycle = watch => _strayDegPerSec = Math.Max(_strayDegPerSec, Math.Abs(watch.RateDegPerSec - _targetDegPerSec)) };
    }

    public static IReadOnlyList<ControlLaw> Laws { get; } = [ControlLaw.BDot, ControlLaw.RateDetumble, ControlLaw.Spin, ControlLaw.Pointing];

    /// <summary>The numbers spoilt so far.</summary>
    public int Tried { get; private set; }

    public int Reboots => _watch.Satellite.Board.Restarts;

    /// <summary>One line for each number that did harm, or from which control did not come back.</summary>
    public List<string> Failures { get; } = [];

    private bool IsInControl =>
        _watch.State.Law == _law && _watch.State.Faults == 0 && (_law == ControlLaw.BDot || _watch.State.Navigation.EphemerisValid)
        && Math.Abs(_watch.RateDegPerSec - _targetDegPerSec) < 0.5;

    /// <param name="includes">Chooses by path among the numbers.</param>
    public static UpsetSweep Fly(ControlLaw law, double value, Func<string, bool> includes)
    {
        UpsetSweep sweep = law switch
        {
            ControlLaw.BDot => new(law, 0, "detumble.law=bdot"),
            ControlLaw.RateDetumble => new(law, 0),
            ControlLaw.Spin => new(law, 120, "mode.goal=spin"),
            _ => new(law, 5, "mode.goal=sun-pointing"),
        };
        sweep.SpoilEach(value, includes);
        return sweep;
    }

    private void SpoilEach(double value, Func<string, bool> includes)
    {
        _watch.FlyUntil(() => IsInControl, LongestRecoveryS);
        var application = _watch.Flight.Application;
        var cells = FlightMemory.Cells(application);
        for (int i = 0; i < cells.Count; i++)
        {
            if (includes(cells[i].Path) && double.IsFinite(cells[i].Read()))
            {
                Spoil(cells[i], value);
            }

            if (application != _watch.Flight.Application)
            {
                cells = FlightMemory.Cells(application = _watch.Flight.Application);
            }
        }
    }

    private void Spoil(MemoryCell cell, double value)
    {
        Tried++;
        _strayDegPerSec = 0;
        _watch.Events.Clear();
        double pulseS = _watch.Satellite.Board.LongestPulseS;
        cell.Write(value);
        for (double untilS = _watch.NowS + UpkeepS; _watch.NowS < untilS && !double.IsFinite(cell.Read());)
        {
            _watch.FlyFor(1);
        }

        // What the number spoilt in turn shows within a tick. After a strike, the next number must not count as a second one.
        _watch.FlyFor(1.5);
        bool struck = _watch.Events.Exists(heard => heard.Name is "number-lost" or "exception");
        _watch.FlyFor(struck ? UpkeepS : 0);
        if (!_watch.FlyUntil(() => IsInControl, LongestRecoveryS))
        {
            Failures.Add($"{cell.Path}: control did not come back");
            _watch.Satellite.Board.Reboot();
            _watch.FlyUntil(() => IsInControl, LongestRecoveryS);
        }
        else if (!(_strayDegPerSec <= MostStrayDegPerSec) || _watch.Satellite.Board.LongestPulseS > Math.Max(pulseS, 0.1))
        {
            Failures.Add($"{cell.Path}: the rate strayed by {_strayDegPerSec:0.0} deg/s, and the longest pulse is {_watch.Satellite.Board.LongestPulseS:0.00} s");
        }
    }
}
