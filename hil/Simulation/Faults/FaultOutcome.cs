using Adcs.Ground.Reports;
using Adcs.Simulation.Figures;
using Adcs.Simulation.Scenarios;
using Adcs.Tables;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Faults;

/// <summary>What came of one case, judged from the downlink and from truth, never from the flight code's memory.</summary>
internal sealed class FaultOutcome
{
    public static readonly string[] Headings = ["Case", "Event", "Detected, s", "Pulse, s", "Recovered, s", "Outcome", "Verdict"];

    // An HMC5883L must repeat itself for ten cycles before it counts as frozen.
    private const double BlindGraceS = 1.5;

    // A rising rate is stopped at 2.5 times the lowest, plus what the next 15 s window adds.
    private const double MostMomentumGrowth = 3.5;

    // A held spin may sag by this share, and must end this near to its target. Pointing moves a slow one by up to 1 deg/s.
    private const double SpinSag = 0.05, SpinTolerance = 0.01, SpinSlackDegPerSec = 1;

    private readonly List<string> _failures = [];
    private readonly double _lastingS;
    private double _startMomentum, _highestMomentum, _lowestDegPerSec = double.PositiveInfinity;
    private double _lastFiredS, _cycleEndedS, _longestCycleS;

    public FaultOutcome(FaultCase test, Scenario scenario, long seed)
    {
        Case = test;
        var fault = PlannedFault.Of(scenario, new(seed, "faults")).Last();
        _lastingS = double.IsFinite(fault.DurationS) ? fault.DurationS : 0;
        var (watch, result) = FlightWatch.Fly(scenario, seed, Note);
        BeganS = watch.Satellite.Faults.BeganS;
        Events = watch.Events;
        Rates = watch.Rates;
        LongestPulseS = result[Figure.CoilOn];
        DetectedS = (Events.Find(heard => heard.TimeS >= BeganS && heard.Text == test.Event)?.TimeS ?? double.NaN) - BeganS;
        RecoveredS = Math.Max(0, Events.Last(heard => heard.Name is "fault-cleared" or "mode-changed" or "boot").TimeS - BeganS - _lastingS);
        string[] faults = [.. EventTable.FaultBits.Where((_, bit) => (watch.Status.Faults >> bit & 1) != 0)];
        Ending = test.Detumbles && !double.IsNaN(result[Figure.Detumble]) ? $"detumbled at {result[Figure.Detumble]:0} s" : $"{watch.Status.Mode}, {watch.RateDegPerSec:0.#} deg/s";

        Require(!double.IsNaN(DetectedS), $"no event {test.Event}");
        JudgeSafety(watch, scenario.Parameters.GetInt(Parameter.CyclePeriod) / 1000.0);
        Require(faults.SequenceEqual(test.Remains is null ? [] : [test.Remains]), $"ends with the faults [{string.Join(", ", faults)}]");
        Require(test.Detumbles ? !double.IsNaN(result[Figure.Detumble]) : watch.Status.Mode == (test.Ends ?? test.Goal), "does not reach its goal");
        if (test.Spin is { DegPerSec: var heldDegPerSec })
        {
            Require(_lowestDegPerSec >= (1 - SpinSag) * heldDegPerSec - SpinSlackDegPerSec, $"the spin fell to {_lowestDegPerSec:0.#} deg/s");
            Require(Math.Abs(watch.RateDegPerSec - heldDegPerSec) <= Math.Max(SpinTolerance * heldDegPerSec, SpinSlackDegPerSec), "the spin is off its target");
        }
    }

    public FaultCase Case { get; }

    public double BeganS { get; }

    /// <summary>From the start of the fault until its event reached the ground; NaN if it never did.</summary>
    public double DetectedS { get; }

    /// <summary>From the end of the cause until the last change of mode or fault reached the ground; 0 if none followed.</summary>
    public double RecoveredS { get; }

    public double LongestPulseS { get; }

    public string Ending { get; }

    public List<HeardEvent> Events { get; }

    public Series Rates { get; }

    public IReadOnlyList<string> Failures => _failures;

    public bool Passed => _failures.Count == 0;

    public string[] Cells =>
    [
        Case.Name, Case.Event.Split(' ')[^1], double.IsNaN(DetectedS) ? "never" : $"{DetectedS:0.0}", $"{LongestPulseS:0.00}",
        Case.Remains is null ? $"{RecoveredS:0}" : "stays", Ending, Passed ? "met" : "MISSED",
    ];

    private void JudgeSafety(FlightWatch watch, double periodS)
    {
        Require(watch.LeftOn == 0 && LongestPulseS <= (Case.LongestPulseS ?? periodS), "a coil was left on");
        Require(!watch.FiredOnSpike, "the spike fired the coils");
        Require(!Case.Blinds || _lastFiredS <= BeganS + BlindGraceS, "the coils fired blind");
        Require(!Case.Punctual || _longestCycleS <= 1.05 * periodS, $"a cycle took {_longestCycleS:0.000} s");
        Require(_highestMomentum <= MostMomentumGrowth * _startMomentum, $"the momentum grew {_highestMomentum / _startMomentum:0.0} times");
    }

    private void Note(FlightWatch watch)
    {
        var (body, faults) = (watch.Satellite.Body, watch.Satellite.Faults);
        double momentum = body.MomentumInertialNms(body.State).Norm();
        _startMomentum = _startMomentum == 0 ? momentum : _startMomentum;
        _highestMomentum = Math.Max(_highestMomentum, momentum);
        _lowestDegPerSec = Math.Min(_lowestDegPerSec, watch.RateDegPerSec);
        if (faults.Count > 0 && watch.NowS < faults.BeganS + _lastingS)
        {
            _lastFiredS = watch.Fired ? watch.NowS : _lastFiredS;
            _longestCycleS = Math.Max(_longestCycleS, watch.NowS - _cycleEndedS);
        }

        _cycleEndedS = watch.NowS;
    }

    private void Require(bool condition, string failure)
    {
        if (!condition)
        {
            _failures.Add(failure);
        }
    }
}
