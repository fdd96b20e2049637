using System.Numerics;
using Adcs.Ground.Maths;

namespace Adcs.Simulation;

/// <summary>
/// The xoshiro256++ generator of Blackman and Vigna. Each named stream of a seed is independent,
/// so adding a draw to one model leaves every other model's numbers as they were.
/// </summary>
internal sealed class SeededRandom
{
    // Marsaglia and Tsang's ziggurat of 128 layers: where its tail starts, and the area of a layer.
    private const int Layers = 128;
    private const double TailStart = 3.442619855899;
    private const double LayerArea = 9.91256303526217e-3;
    private static readonly double[] LayerEdge = BuildLayers();

    private ulong _a;
    private ulong _b;
    private ulong _c;
    private ulong _d;

    public SeededRandom(long seed, string stream)
    {
        ulong state = (ulong)seed;
        foreach (char letter in stream)
        {
            state = SplitMix(ref state) ^ letter;
        }

        _a = SplitMix(ref state);
        _b = SplitMix(ref state);
        _c = SplitMix(ref state);
        _d = SplitMix(ref state);
    }

    /// <summary>From 0 up to, but not including, 1.</summary>
    public double Uniform() => (long)(Next() >> 11) * (1.0 / (1L << 53));

    public double Uniform(double low, double high) => low + (high - low) * Uniform();

    /// <summary>From 0 up to, but not including, <paramref name="count"/>.</summary>
    public int Below(int count) => (int)((Next() >> 32) * (ulong)count >> 32);

    /// <summary>Zero mean and unit variance.</summary>
    public double Normal()
    {
        ulong bits = Next();
        int layer = (int)(bits & (Layers - 1));
        double x = ((long)bits >> 11) * (1.0 / (1L << 52)) * LayerEdge[layer];
        return Math.Abs(x) < LayerEdge[layer + 1] ? x : NormalNearCurve(layer, x);
    }

    public Vector3d NormalVector() => new(Normal(), Normal(), Normal());

    public Vector3d Direction() => NormalVector().Unit();

    public Rotation Attitude() => new Rotation(Normal(), Normal(), Normal(), Normal()).Normalized();

    private static double Bell(double x) => Math.Exp(-0.5 * x * x);

    private static double[] BuildLayers()
    {
        var edge = new double[Layers + 1];
        edge[0] = LayerArea / Bell(TailStart);
        edge[1] = TailStart;
        for (int i = 2; i < Layers; i++)
        {
            edge[i] = Math.Sqrt(-2 * Math.Log(LayerArea / edge[i - 1] + Bell(edge[i - 1])));
        }

        return edge;
    }

    private static ulong SplitMix(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    private double NormalNearCurve(int layer, double x)
    {
        if (layer > 0)
        {
            return Uniform(Bell(LayerEdge[layer]), Bell(LayerEdge[layer + 1])) < Bell(x) ? x : Normal();
        }

        double beyond;
        do
        {
            beyond = -Math.Log(1 - Uniform()) / TailStart;
        }
        while (-2 * Math.Log(1 - Uniform()) < beyond * beyond);
        return Math.CopySign(TailStart + beyond, x);
    }

    private ulong Next()
    {
        ulong result = BitOperations.RotateLeft(_a + _d, 23) + _a;
        ulong shifted = _b << 17;
        _c ^= _a;
        _d ^= _b;
        _b ^= _c;
        _a ^= _d;
        _c ^= shifted;
        _d = BitOperations.RotateLeft(_d, 45);
        return result;
    }
}
