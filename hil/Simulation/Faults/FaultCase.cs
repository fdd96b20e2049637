using Adcs.Simulation.Scenarios;
using Adcs.Tables;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Faults;

/// <summary>One flight of the fault campaign: what goes wrong, and what must come of it.</summary>
/// <param name="Event">The event that must report it, as <see cref="HeardEvent.Text"/>.</param>
/// <param name="Tables">The <c>[[fault]]</c> and <c>[[command]]</c> tables.</param>
internal sealed record FaultCase(string Name, string Event, params string[] Tables)
{
    // In the middle of a coil pulse, and well between two rounds of upkeep.
    private const double StartS = 75.05;
    private const double PointingDegPerSec = 5;

    /// <summary>The goal at the start. A spin or pointing case starts at its target rate.</summary>
    public string Goal { get; init; } = "detumble";

    /// <summary>The mode in which it must end, if that is not the goal.</summary>
    public string? Ends { get; init; }

    /// <summary>The fault that must still be reported at the end, as its cause stays.</summary>
    public string? Remains { get; init; }

    public string[] Keys { get; init; } = [];

    /// <summary>The longest that the flight lasts, unless it must detumble.</summary>
    public double DurationS { get; init; } = 500;

    /// <summary>The longest that a coil may be on. One cycle, unless a supervisor has to end the pulse.</summary>
    public double? LongestPulseS { get; init; }

    /// <summary>The coils must stay off while the fault lasts.</summary>
    public bool Blinds { get; init; }

    /// <summary>No cycle may be late.</summary>
    public bool Punctual { get; init; }

    public bool Detumbles => (Ends ?? Goal) == "detumble";

    /// <summary>The spin that it must hold throughout, if any.</summary>
    public SteadySpin? Spin { get; init; }

    // With no recorded response, only the rate can show that the coils are wrong.
    private static string[] Untested => ["coils.response_uT = [0, 0, 0, 0, 0, 0, 0, 0, 0]"];

    /// <summary>Every case, fitted to a spacecraft with coils.</summary>
    public static List<FaultCase> For(ParameterSet spacecraft)
    {
        // Long enough for reversed coils to add 90 deg/s, at a mean of 20 µT across them, and for B-dot to treble a rate.
        double riseS = Math.Max(900, Math.Round(1.6 * spacecraft.Matrix(Parameter.BodyInertia).SymmetricEigen().Values.Z / (20e-6 * spacecraft.Vector(Parameter.CoilsMoment).Norm())));
        double spinDegPerSec = spacecraft.GetInFileUnit(Parameter.SpinRate, 0);
        return
        [
            .. Cases(riseS).Select(test => test with
            {
                Spin = test.Goal == "spin" ? SteadySpin.Of(spacecraft, spinDegPerSec)
                    : test.Goal.EndsWith("pointing", StringComparison.Ordinal) ? SteadySpin.Of(spacecraft, PointingDegPerSec)
                    : null,
            }),
        ];
    }

    public string ToToml()
    {
        string[] motion = Spin?.Keys ?? [$"initial.rate_deg_s = {(Goal == "idle" ? 2 : 30)}"];
        string[] length = Detumbles ? ["run.duration_s = 100000", "requirements.detumble_s.all_at_most = 100000"] : [$"run.duration_s = {DurationS}"];
        bool recorded = !Keys.Intersect(Untested).Any();
        string[] keys = ["format = 1", $"title = \"Fault: {Name}\"", $"mode.goal = \"{Goal}\"", $"ground.record_coil_response = {(recorded ? "true" : "false")}", .. motion, .. length, .. Keys];
        return string.Join("\n\n", [string.Join('\n', keys), .. Tables]) + "\n";
    }

    private static FaultCase[] Cases(double riseS) =>
    [
        Blind("magnetometer-silent", "magnetometer-silent", Fault("magnetometer-silent", 60)),
        Blind("bus-stuck", "bus-stuck", Fault("bus-stuck", 60)),
        Blind("magnetometer-frozen", "magnetometer-frozen", Fault("magnetometer-frozen", 60)),
        Blind("hmc5883l-frozen", "magnetometer-frozen", Fault("magnetometer-frozen", 60)) with { Keys = ["magnetometer.chip = \"hmc5883l\""] },
        Blind("hmc5883l-clone", "magnetometer-wrong-chip", Fault("magnetometer-clone", 60)) with { Keys = ["magnetometer.chip = \"hmc5883l\""] },
        Blind("magnetometer-saturated", "magnetometer-saturated", Fault("magnetometer-saturated", 60)),
        Blind("scale-ten-times", "magnetometer-scale", Fault("magnetometer-scale", 60, "factor = 10")) with { Keys = ["magnetometer.chip = \"mmc5983ma\""] },
        Blind("scale-a-tenth", "magnetometer-scale", Fault("magnetometer-scale", 60, "factor = 0.1")),
        Blind("silent-in-spin", "magnetometer-silent", Fault("magnetometer-silent", 200)) with { Goal = "spin" },
        new("spike", "magnetometer-spike", Fault("magnetometer-spike")),
        new("spike-under-bdot", "magnetometer-spike", Fault("magnetometer-spike")) { Keys = ["detumble.law = \"bdot\""] },
        new("spike-in-spin", "magnetometer-spike", Fault("magnetometer-spike")) { Goal = "spin" },
        new("coil-open", "fault-raised coil-x-open", Fault("coil-open", null, "axis = \"x\"")) { Remains = "coil-x-open" },
        new("coil-open-mended", "fault-raised coil-z-open", Fault("coil-open", 700, "axis = \"z\"")),
        new("coil-reversed", "fault-raised coil-y-reversed", Fault("coil-reversed", null, "axis = \"y\"")) { Remains = "coil-y-reversed" },
        new("rate-rising", "fault-raised rate-rising", Fault("coil-reversed", riseS)) { Keys = Untested },
        new("rate-rising-under-bdot", "fault-raised rate-rising", Fault("coil-reversed", riseS)) { Keys = [.. Untested, "detumble.law = \"bdot\""] },
        new("panel-dead", "fault-raised panel-dead", Fault("panel-dead", 9000, "face = \"+x\"")) { Goal = "idle", DurationS = 18000 },
        new("clock-forward", "clock-jumped", Fault("clock-jump", null, "jump_s = 3600")) { Goal = "sun-pointing" },
        new("clock-back", "clock-jumped", Fault("clock-jump", null, "jump_s = -30")) { Goal = "spin" },
        new("no-time", "fault-raised no-ephemeris", Fault("reset"), Command(200, "time now")) { Goal = "sun-pointing", Keys = ["ground.send_time = false"] },
        new("overrun", "fault-raised overrun", Fault("slow-processor", 60, "factor = 5")) { LongestPulseS = 0.45 },
        new("hang-for-a-second", "cycle-overran", Fault("hang", 1)) { LongestPulseS = 0.45 },
        new("hang", "boot", Fault("hang")) { LongestPulseS = 0.45 },
        new("lockup", "boot", Fault("lockup")) { Keys = ["structure.watchdog_s = 5"], LongestPulseS = 5.2 },
        new("exception", "exception", Fault("exception", 0.1)),
        Blind("exceptions", "software", Fault("exception", 20)),
        .. from goal in ParameterTable.Find("mode.goal")!.Choices
           select new FaultCase($"reset-in-{goal}", "boot", Fault("reset", null, $"in_mode = \"{goal}\"")) { Goal = goal },
        new("reset-in-self-test", "boot", Fault("reset", null, "in_mode = \"self-test\""), Command(80, "self-test")),
        new("one-slot-corrupt", "store-corrupt", Command(20, "mode idle"), Fault("store-corrupt", null, "slot = \"first\""), Fault("reset")) { Ends = "idle" },
        new("both-slots-corrupt", "store-corrupt", Command(20, "mode idle"), Fault("store-corrupt"), Fault("reset")),
        new("store-failing", "store-failed", Fault("store-failing", 60), Command(76, "ping")),
        new("nan-in-rate", "rate-filter-restarted", Fault("nan", null, "state = \"rate\"")) { Goal = "spin" },
        new("nan-in-calibration", "number-lost", Fault("nan", null, "state = \"calibration\"")),
        new("infinite-gain", "number-lost", Fault("infinity", null, "state = \"gain\"")),
        new("nan-in-parameter", "number-lost", Fault("nan", null, "state = \"parameter\"")) { Goal = "spin" },
        new("uplink-noise", "uplink-noise", Fault("uplink-noise", 60)) { Goal = "spin", Punctual = true },
        new("uplink-flood", "uplink-noise", Fault("uplink-flood", 60)) { Goal = "spin", Punctual = true },
    ];

    private static FaultCase Blind(string name, string fault, string table) => new(name, $"fault-raised {fault}", table) { Blinds = true };

    private static string Fault(string kind, double? durationS = null, params string[] keys) =>
        string.Join('\n', ["[[fault]]", $"kind = \"{kind}\"", $"start_s = {StartS}", .. durationS is { } lasting ? [$"duration_s = {lasting}"] : Array.Empty<string>(), .. keys]);

    private static string Command(int atS, string words) => $"[[command]]\nat_s = {atS}\nsend = \"{words}\"";
}
