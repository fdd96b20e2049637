using Adcs.Ground.Fitting;
using Adcs.Ground.Input;
using Adcs.Ground.Logs;

namespace Adcs.Ground.Calibration;

/// <summary>Settles a log's unit by comparing its readings with the Earth's field, and refuses one that cannot be right.</summary>
internal static class UnitCheck
{
    /// <summary>Fewer readings than this cannot show both the motion and the noise.</summary>
    public const int FewestReadings = 30;

    /// <summary>The field lies between these from the ground up to 2000 km. They span less than the factor between two units.</summary>
    private const double WeakestNt = 9_000, StrongestNt = 80_000;

    /// <summary>The full scale of the widest-ranging magnetometers that are flown.</summary>
    private const double LargestReadingNt = 1_600_000;

    /// <summary>The log with its readings in nT.</summary>
    public static SensorLog ToNanotesla(SensorLog log)
    {
        var readings = log.FieldReadings();
        if (readings.Length < FewestReadings)
        {
            throw new UnsupportedFitException(Refusal.TooShort, $"The log is too short: it has {readings.Length} magnetometer readings, and a fit needs at least {FewestReadings}.");
        }

        var cloud = new ReadingCloud(readings);
        if (cloud.IsStill && (log.MissingAxis is null || cloud.Spread == 0))
        {
            throw new UnsupportedFitException(Refusal.NoRotation, "The readings show no rotation: they are constant, or vary only as noise does.");
        }

        var possible = FieldUnit.Usual.Where(unit => IsPossible(unit, cloud, log)).ToList();
        var unit = log.Unit ?? Choose(possible, cloud, log);
        if (!IsPossible(unit, cloud, log))
        {
            string advice = possible.Count == 0 ? "Raw counts must be scaled first." : $"They look like {string.Join(" or ", possible.Select(other => other.Name))}: give --unit.";
            throw new UnsupportedFitException(Refusal.WrongUnit,
                $"Wrong unit: taken as {unit.Name}, the readings turn a field of about {cloud.Radius * unit.Nanotesla / 1000:G3} µT, but the Earth's is 10 to 65 µT. {advice}");
        }

        string source = log.Unit is null ? "inferred from the size of the readings" : "as stated";
        return log with
        {
            Readings = unit == FieldUnit.Nano ? log.Readings : [.. log.Readings.Select(reading => reading with { Field = reading.Field * unit.Nanotesla })],
            Unit = FieldUnit.Nano,
            Notes = [.. log.Notes, $"Unit: {unit.Name}, {source}."],
        };
    }

    private static bool IsEarthLike(double nanotesla) => nanotesla is >= WeakestNt and <= StrongestNt;

    private static bool IsPossible(FieldUnit unit, ReadingCloud cloud, SensorLog log)
    {
        double k = unit.Nanotesla;
        bool bounded = cloud.Spread * k <= StrongestNt && cloud.Mean.Norm() * k <= LargestReadingNt;

        // Two sensors across the magnet of a settled satellite see only a few hundredths of the field.
        return bounded && (log.MissingAxis is not null ? cloud.Spread * k > WeakestNt / 100
            : cloud.CentreIsKnown ? IsEarthLike(cloud.Radius * k)
            : (cloud.Spread + cloud.Mean.Norm()) * k >= WeakestNt);
    }

    private static FieldUnit Choose(List<FieldUnit> possible, ReadingCloud cloud, SensorLog log)
    {
        // Where the centre is open, either the circle traced or the reading itself should be of the field's size.
        var likely = possible.Count == 1 ? possible
            : possible.FindAll(unit => log.MissingAxis is null && (IsEarthLike(cloud.Radius * unit.Nanotesla) || IsEarthLike(cloud.Mean.Norm() * unit.Nanotesla)));
        if (likely.Count == 1)
        {
            return likely[0];
        }

        string size = $"readings of about {cloud.Mean.Norm():G3} that vary by {cloud.Spread:G3}";
        throw possible.Count == 0
            ? new UnsupportedFitException(Refusal.WrongUnit, $"Wrong unit: {size} are the Earth's field in none of nT, uT, mG, G and T. Raw counts must be scaled first.")
            : new InputException(log.Name, $"the unit is ambiguous: {size} could be {string.Join(" or ", possible.Select(unit => unit.Name))}. Give --unit, or put the unit in the headings");
    }
}
