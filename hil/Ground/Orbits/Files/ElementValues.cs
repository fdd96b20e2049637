using System.Globalization;
using Adcs.Ground.Input;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Ground.Orbits.Files;

/// <summary>A value as it is written in a file, with what an error about it must name.</summary>
internal readonly record struct FieldText(string Text, string Label, string File, long Line)
{
    public InputException Error(string cause) => new(File, Line, $"{Label} is {Excerpt.Of(Text)}, {cause}");

    /// <summary>No element reaches 1000, so a comma can only be a decimal comma.</summary>
    public double Number(double low, double high)
    {
        if (!double.TryParse(Text.Replace(',', '.').Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            throw Error("which is not a number");
        }

        return low <= value && value <= high ? value : throw Error($"outside {low:0.#######} to {high:0.#######}");
    }
}

/// <summary>The ranges and units that TLE and OMM have in common.</summary>
internal static class ElementValues
{
    public static OrbitElements ToElements(
        long epochUtcMilliseconds, FieldText revolutionsPerDay, FieldText eccentricity, FieldText inclination,
        FieldText node, FieldText perigee, FieldText anomaly, FieldText bStar) => new()
        {
            EpochUtcMilliseconds = epochUtcMilliseconds,
            MeanMotionRadPerSec = revolutionsPerDay.Number(0.001, 18) * Math.Tau / 86400,
            Eccentricity = eccentricity.Number(0, 0.9999999),
            InclinationRad = double.DegreesToRadians(inclination.Number(0, 180)),
            AscendingNodeRad = double.DegreesToRadians(node.Number(-360, 360)),
            ArgumentOfPerigeeRad = double.DegreesToRadians(perigee.Number(-360, 360)),
            MeanAnomalyRad = double.DegreesToRadians(anomaly.Number(-360, 360)),
            BStar = bStar.Text.Length == 0 ? 0 : bStar.Number(-10, 10),
        };

    /// <summary>SGP4-XP sets look the same but belong to another theory.</summary>
    public static void CheckEphemerisType(FieldText type)
    {
        if (type.Text == "4")
        {
            throw type.Error("which means SGP4-XP; only SGP4 elements are supported");
        }
    }
}
