using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>One account of a window: the state at its start and every other unknown. It is never changed in place.</summary>
internal sealed record Hypothesis(Rotation InertialFromBody, double[] Values)
{
    public double this[Block block] => Values[block.Start];

    /// <summary>The time of one turn at the initial rate.</summary>
    public double TurnS => Math.Tau / Math.Max(Vector(Block.Rate).Norm(), 1e-6);

    public Vector3d Vector(Block block, int skip = 0) => new(Values[block.Start + skip], Values[block.Start + skip + 1], Values[block.Start + skip + 2]);

    public Hypothesis With(Block block, params double[] values)
    {
        double[] copy = [.. Values];
        Array.Clear(copy, block.Start, block.Count);
        values.CopyTo(copy, block.Start);
        return this with { Values = copy };
    }

    /// <summary>The hypothesis with each of <paramref name="steps"/> added to the unknown at the same place in <paramref name="indices"/>.</summary>
    public Hypothesis Moved(ReadOnlySpan<int> indices, ReadOnlySpan<double> steps)
    {
        double[] values = [.. Values];
        for (int i = 0; i < indices.Length; i++)
        {
            values[indices[i]] += steps[i];
        }

        var turn = Rotation.FromVector(new(values[0], values[1], values[2]));
        Array.Clear(values, Block.Attitude.Start, Block.Attitude.Count);
        return new((turn * InertialFromBody).Normalized(), values);
    }
}

/// <summary>What is expected of each unknown before a window is fitted. A sigma of zero holds it where it is.</summary>
internal sealed record Prior(double[] Mean, double[] Sigma)
{
    public static Prior AllHeld => new(new double[Block.Total], new double[Block.Total]);

    public int[] Free => [.. Enumerable.Range(0, Block.Total).Where(index => Sigma[index] > 0)];

    public Prior With(Block block, double sigma, params double[] mean) => With(block, [.. Enumerable.Repeat(sigma, block.Count)], mean);

    public Prior With(Block block, double[] sigmas, params double[] mean)
    {
        var copy = new Prior([.. Mean], [.. Sigma]);
        sigmas.CopyTo(copy.Sigma, block.Start);
        mean.CopyTo(copy.Mean, block.Start);
        return copy;
    }

    public Prior Holding(params IEnumerable<Block> blocks) => blocks.Aggregate(this, (prior, block) => prior.With(block, 0));
}
