using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>
/// Starting points for a window. The first readings give the field's direction and the rate across it. The turn about the
/// field, the rate along it, the inertia and the dipole are unknown, so they are drawn, the same way on every run.
/// </summary>
internal sealed class Guesses
{
    private readonly Problem _problem;
    private readonly Observation[] _rows;

    // The index of the first reading at which the field has clearly moved.
    private readonly int _stride;

    /// <param name="window">The rows from the window's start on.</param>
    public Guesses(Problem problem, ArraySegment<Observation> window)
    {
        _problem = problem;
        _rows = [.. window.Where(row => row.FieldNt is not null).Take(4000)];
        double clearNt = Math.Max(0.25 * problem.FieldNt, 5 * problem.ExpectedNoiseNt);
        int Moved(int from) => _rows.Skip(from + 1).TakeWhile(row => (row.FieldNt - _rows[from].FieldNt)!.Value.Norm() < clearNt && row.TimeS - _rows[from].TimeS < 30).Count() + 1;

        // The median of three keeps one wild reading from setting the pace.
        _stride = Math.Min((int)Robust.Median([Moved(0), Moved(1), Moved(2)]), (_rows.Length - 1) / 5);
        FirstSpanS = _rows[5 * _stride].TimeS - window[0].TimeS;
    }

    /// <summary>Long enough to show the motion, and short enough for a rough guess to stay in step with it.</summary>
    public double FirstSpanS { get; }

    public IEnumerable<Hypothesis> Draw(Prior prior, int round, int count)
    {
        var dice = new Random(round);
        return [.. Enumerable.Range(0, count).Select(index => Draw(prior, dice, index))];
    }

    /// <summary>The attitude that takes a direction in the body to one in space by the shortest turn.</summary>
    public static Rotation Aligning(Vector3d body, Vector3d inertial)
    {
        var axis = body.Cross(inertial);
        return Rotation.FromVector((axis.Norm() > 0 ? axis.Unit() : body.AnyPerpendicular()) * body.AngleRad(inertial));
    }

    private Hypothesis Draw(Prior prior, Random dice, int index)
    {
        var guess = new Hypothesis(Rotation.Identity, prior.Mean);
        if (_problem.First.RivalOffsetNt is { } rival && dice.Next(2) == 0)
        {
            guess = guess.With(Block.Offset, rival.ToArray());
        }

        // The sign of a missing component cannot be seen in one reading.
        double side = dice.Next(2) == 0 ? 1 : -1;
        var b = Enumerable.Range(0, 3).Select(k => Field(_rows[k * _stride], guess.Vector(Block.Offset), side)).ToArray();
        double stepS = _rows[_stride].TimeS - _rows[0].TimeS;
        var rate = index % 4 == 0 ? ConeRate(b, stepS) : RateThrough(b[0], b[1], stepS, dice.Normal() * (index % 4 == 1 ? 2 : 0.7), dice.Normal());
        guess = guess.With(Block.Rate, (rate * Math.Min(1, 0.8 * _problem.NyquistRadPerSec / Math.Max(rate.Norm(), 1e-12))).ToArray());

        if (index >= 2)
        {
            double spread = index % 8 < 2 ? 0.15 : 0.8;
            guess = guess.With(Block.Shape, [.. Block.Shape.Indices.Select(i => prior.Mean[i] + spread * prior.Sigma[i] * dice.Normal())]);
        }

        // A satellite that follows the field has a magnet along it.
        if (_problem.Body is null && index % 3 == 2 && rate.Norm() < 0.1)
        {
            guess = guess.With(Block.Dipole, ((b[0] + b[1] + b[2]).Unit() * Math.Exp(4.5 * dice.NextDouble())).ToArray());
        }

        var reference = _problem.Track?.FieldNt(_rows[0].TimeS).Unit() ?? Vector3d.UnitZ;
        var aligned = Aligning(b[0], reference);
        double roll = Math.Tau * dice.NextDouble();
        if (_rows[0].Light is { } light && index % 4 != 3)
        {
            var (from, to) = (reference.Cross(aligned * light), reference.Cross(_problem.Track!.Sun(_rows[0].TimeS)!.Value));
            roll = Math.Atan2(from.Cross(to).Dot(reference), from.Dot(to));
        }

        return guess with { InertialFromBody = Rotation.FromVector(reference * roll) * aligned };
    }

    private Vector3d Field(Observation row, Vector3d offsetNt, double side)
    {
        var field = row.FieldNt!.Value - offsetNt;
        if (_problem.Log.MissingAxis is { } axis)
        {
            double strength = _problem.Track?.FieldNt(row.TimeS).Norm() ?? _problem.FieldNt;
            field += Matrix3d.Identity.Column(axis) * (side * Math.Sqrt(Math.Max(strength * strength - field.Dot(field), 0)));
        }

        return field.Norm() > 0 ? field.Unit() : Vector3d.UnitZ;
    }

    /// <summary>The steady rate that carries the field through three readings.</summary>
    private static Vector3d ConeRate(Vector3d[] b, double stepS)
    {
        var axis = (b[2] - b[1]).Cross(b[1] - b[0]);
        return axis.Norm() > 0 ? axis.Unit() * ((b[1] - b[0]).AngleRad(b[2] - b[1]) / stepS) : default;
    }

    /// <summary>A steady rate that carries the field between two readings, with a drawn part along the field.</summary>
    /// <param name="along">In units of the turn across the field.</param>
    /// <param name="extra">In units of 0.3 deg/s, for a body that hardly turns across the field.</param>
    private static Vector3d RateThrough(Vector3d earlier, Vector3d later, double stepS, double along, double extra)
    {
        var turn = Aligning(later, earlier) * Rotation.FromVector(later * (along * earlier.AngleRad(later) + extra * 0.005 * stepS));
        return turn.ToVector() / stepS;
    }
}
