using Adcs.Simulation.Files;
using Adcs.Simulation.Scenarios;
using FlightAdcs.Modes;

namespace Adcs.Simulation.Faults;

/// <summary>One fault of a run.</summary>
/// <param name="DurationS">0 for an instant, infinity for a fault that stays.</param>
/// <param name="Part">The axis, face or slot, from 0; or <see cref="EveryPart"/>.</param>
/// <param name="Size">A factor, or a size in SI units.</param>
internal sealed record PlannedFault(FaultKind Kind, double StartS, double DurationS, int Part = PlannedFault.EveryPart, double Size = 0)
{
    public const int EveryPart = -1;

    private const int MostInFile = 1000;
    private const double MostRandom = 1e6, SecondsPerDay = 86400;

    public Mode? InMode { get; init; }

    public string State { get; init; } = FaultKeys.Any;

    /// <summary>The scenario's faults in order of their start, with the random ones drawn.</summary>
    public static IEnumerable<PlannedFault> Of(Scenario scenario, SeededRandom random) =>
        scenario.Tables["fault"].Select(Read).SelectMany(fault => fault.Kind == FaultKind.Random ? fault.Draw(random, scenario) : [fault]).OrderBy(fault => fault.StartS);

    /// <summary>Refuses a scenario's bad fault before anything flies.</summary>
    public static void Check(Scenario scenario)
    {
        double expected = 0;
        foreach (var (index, table) in scenario.Tables["fault"].Index())
        {
            var fault = Read(table);
            expected += fault.Kind == FaultKind.Random ? fault.Size * (fault.EndS(scenario) - fault.StartS) / SecondsPerDay : 0;
            if (index == MostInFile || expected > MostRandom)
            {
                throw table.Refuse(FaultKeys.Kind, $"is one too many: a scenario may have {MostInFile} faults, and {MostRandom:0} random ones");
            }

            if (fault.StartS > scenario.Settings.Number(RunKeys.Duration))
            {
                scenario.Warnings.Add($"The fault at {fault.StartS} s comes after run.duration_s, and never happens.");
            }
        }
    }

    public bool Hits(int part) => Part == EveryPart || Part == part;

    private static PlannedFault Read(Settings table)
    {
        int Choice(Setting key) => Array.IndexOf(key.Choices, table.Text(key));

        var kind = (FaultKind)Choice(FaultKeys.Kind);
        var keys = FaultKeys.Of(kind);
        if (KeyTable.Repeated.Except([FaultKeys.Kind, FaultKeys.Start, .. keys]).FirstOrDefault(table.Has) is { } stray)
        {
            throw table.Refuse(stray, $"does not apply to \"{table.Text(FaultKeys.Kind)}\", which takes {string.Join(", ", keys.Select(key => key.Key))}");
        }

        double durationS = table.Has(FaultKeys.Duration) ? table.Number(FaultKeys.Duration) : keys.Contains(FaultKeys.Duration) ? double.PositiveInfinity : 0;
        var (part, size) = kind switch
        {
            FaultKind.PanelDead => (Choice(FaultKeys.Face), 0),
            FaultKind.StoreCorrupt => (Choice(FaultKeys.Slot) - 1, 0),
            FaultKind.MagnetometerSpike => (EveryPart, table.Number(FaultKeys.Field) * 1e-6),
            FaultKind.ClockJump => (EveryPart, table.Number(FaultKeys.Jump)),
            FaultKind.Random => (EveryPart, table.Number(FaultKeys.PerDay)),
            _ => (Choice(FaultKeys.Axis) - 1, table.Number(FaultKeys.Factor)),
        };
        return new(kind, table.Number(FaultKeys.Start), durationS, part, size)
        {
            InMode = Choice(FaultKeys.InMode) == 0 ? null : (Mode)(Choice(FaultKeys.InMode) - 1),
            State = table.Text(FaultKeys.State),
        };
    }

    private static PlannedFault DrawOne(double startS, SeededRandom random)
    {
        double Spread(double least, double most) => least * Math.Pow(most / least, random.Uniform());

        var kind = (FaultKind)random.Below((int)FaultKind.Random);
        double durationS = FaultKeys.Of(kind).Contains(FaultKeys.Duration) ? Spread(0.2, 1200) : 0;
        double sign = 2 * random.Below(2) - 1;
        var (part, size) = kind switch
        {
            FaultKind.PanelDead => (random.Below(6), 0),
            FaultKind.StoreCorrupt => (random.Below(3) - 1, 0),
            FaultKind.MagnetometerSpike => (EveryPart, Spread(5e-6, 5e-4)),
            FaultKind.ClockJump => (EveryPart, sign * Spread(0.1, 1e7)),
            FaultKind.SlowProcessor => (EveryPart, Spread(2, 20)),
            FaultKind.MagnetometerScale or FaultKind.CoilOpen or FaultKind.CoilReversed => (random.Below(4) - 1, Math.Pow(10, sign)),
            _ => (EveryPart, 0.0),
        };
        return new(kind, startS, durationS, part, size);
    }

    private double EndS(Scenario scenario) => Math.Max(StartS, Math.Min(StartS + DurationS, scenario.Settings.Number(RunKeys.Duration)));

    /// <summary>Faults of every kind, at independent times.</summary>
    private IEnumerable<PlannedFault> Draw(SeededRandom random, Scenario scenario)
    {
        double atS = StartS;
        while ((atS -= Math.Log(1 - random.Uniform()) * SecondsPerDay / Size) < EndS(scenario))
        {
            yield return DrawOne(atS, random);
        }
    }
}
