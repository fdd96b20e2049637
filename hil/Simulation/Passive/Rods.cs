using Adcs.Simulation.Files;
using Adcs.Simulation.Physics;
using Adcs.Simulation.Scenarios;

namespace Adcs.Simulation.Passive;

/// <summary>Turns the size, material and layout of hysteresis rods into their loops.</summary>
internal static class Rods
{
    /// <summary>Each set costs time in every step.</summary>
    public const int MostSets = 64;

    // Spacings over length, from the TNS-0 paper: at the first two rods act as one, and beyond the second they are independent.
    private const double MergedSpacing = 0.02;
    private const double IndependentSpacing = 0.35;

    // The demagnetising factor below is that of a slender body.
    private const double LeastElongation = 5;

    public static IReadOnlyList<RodBundle> Of(Scenario scenario) =>
        [.. scenario.Tables["rods"].Select(rods => Bundle(rods, scenario.Settings.Number(MagnetKeys.RodEffectiveness)))];

    /// <summary>The magnetisation of a rod for each unit of outside field. Its own poles oppose that field, the more the shorter it is.</summary>
    public static double Susceptibility(double permeability, double lengthOverDiameter)
    {
        // The prolate spheroid's demagnetising factor.
        double p = lengthOverDiameter, root = Math.Sqrt(p * p - 1);
        double demagnetising = (p / root * Math.Log(p + root) - 1) / (p * p - 1);
        return (permeability - 1) / (1 + demagnetising * (permeability - 1));
    }

    /// <summary>How many lone rods a row of parallel ones is worth. Between the paper's two spacings, the shielding falls with the logarithm.</summary>
    public static double EffectiveCount(int count, double spacingOverLength)
    {
        double Shielding(int apart) => Math.Clamp(Math.Log(IndependentSpacing / (apart * spacingOverLength)) / Math.Log(IndependentSpacing / MergedSpacing), 0, 1);
        var rods = Enumerable.Range(0, count);
        return rods.Sum(rod => 1 / rods.Sum(other => other == rod ? 1 : Shielding(Math.Abs(other - rod))));
    }

    private static RodBundle Bundle(Settings rods, double effectiveness)
    {
        double lengthM = rods.Number(RodKeys.Length) / 1000, sideM = rods.Number(RodKeys.Side) / 1000;
        double elongation = lengthM / (2 * sideM / Math.Sqrt(Math.PI));
        if (elongation < LeastElongation)
        {
            throw rods.Refuse(RodKeys.Length, $"must be at least {LeastElongation} times the rod's diameter");
        }

        int count = (int)rods.Number(RodKeys.Count);
        double worth = rods.Has(RodKeys.Spacing) ? EffectiveCount(count, rods.Number(RodKeys.Spacing) / 1000 / lengthM) : count;
        double volumeM3 = lengthM * sideM * sideM * effectiveness;
        return new(
            rods.Direction(RodKeys.Axis),
            worth * volumeM3 * Susceptibility(rods.Number(RodKeys.Permeability), elongation),
            rods.Number(RodKeys.Coercivity),
            count * volumeM3 * rods.Number(RodKeys.Saturation) / Magnetics.Mu0);
    }
}
