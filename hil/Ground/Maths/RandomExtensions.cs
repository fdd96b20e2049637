namespace Adcs.Ground.Maths;

internal static class RandomExtensions
{
    /// <summary>A standard normal number by Box and Muller's method, which always takes two draws.</summary>
    public static double Normal(this Random dice) => Math.Sqrt(-2 * Math.Log(1 - dice.NextDouble())) * Math.Cos(Math.Tau * dice.NextDouble());
}
