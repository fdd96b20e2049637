using Adcs.Ground.Input;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Ground.Orbits;

/// <summary>One or more element sets of one object, oldest first. Threads may share it.</summary>
internal sealed class OrbitHistory
{
    private readonly long[] _epochs;

    /// <summary>Of sets with the same epoch the last is kept, since a reissue corrects what came before.</summary>
    public OrbitHistory(string name, int? catalogNumber, IEnumerable<OrbitElements> sets)
    {
        Name = name;
        CatalogNumber = catalogNumber;
        Sets = [.. sets.Reverse().DistinctBy(set => set.EpochUtcMilliseconds).OrderBy(set => set.EpochUtcMilliseconds)];
        _epochs = [.. Sets.Select(set => set.EpochUtcMilliseconds)];
    }

    /// <summary>The object's name, or its number where the file gives no name.</summary>
    public string Name { get; }

    public int? CatalogNumber { get; }

    public IReadOnlyList<OrbitElements> Sets { get; }

    /// <summary>What the user should hear about the file, though it could be read.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public OrbitElements Latest => Sets[^1];

    /// <summary>The set whose epoch is nearest to a time.</summary>
    public OrbitElements Nearest(long utcMilliseconds)
    {
        int found = Array.BinarySearch(_epochs, utcMilliseconds);
        int after = Math.Min(found < 0 ? ~found : found, _epochs.Length - 1);
        bool earlierIsNearer = after > 0 && utcMilliseconds - _epochs[after - 1] < _epochs[after] - utcMilliseconds;
        return Sets[earlierIsNearer ? after - 1 : after];
    }

    /// <summary>Days between a time and the nearest epoch. In a low orbit the position is off by some kilometres for each.</summary>
    public double AgeDays(long utcMilliseconds) =>
        Math.Abs((double)(utcMilliseconds - Nearest(utcMilliseconds).EpochUtcMilliseconds)) / UtcTime.MillisecondsPerDay;

    /// <summary>Says in words why SGP4 refused a set, or a time counted from its epoch.</summary>
    public InputException Refusal(Sgp4Status status, OrbitElements set, double secondsFromEpoch)
    {
        string when = $"{secondsFromEpoch / 86400:0.###} days from the epoch {MissionTime.ToIso(set.EpochUtcMilliseconds)}";
        return new(status switch
        {
            Sgp4Status.DeepSpace =>
                $"{Name} is a deep-space object: its period is {Math.Tau / set.MeanMotionRadPerSec / 60:0} minutes. Only near-Earth SGP4 is supported, for periods under 225 minutes.",
            Sgp4Status.Decayed => $"{Name} has decayed according to SGP4, {when}. Use an element set nearer to that time.",
            _ => $"SGP4 cannot propagate {Name} to {when}: the elements are not those of an Earth orbit, or the time is more than 60 years away.",
        });
    }
}
