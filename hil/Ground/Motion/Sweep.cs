using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>
/// One pass along an arc under one hypothesis. Beside the body itself it flies one nudged copy for each free unknown that
/// acts on the motion; their differences are the slopes, which holds through the corners of a hysteresis loop too.
/// </summary>
internal sealed class Sweep
{
    private static readonly double[] Nudges = [.. Block.All.SelectMany(block => Enumerable.Repeat(block.Nudge, block.Count))];

    private readonly Arc _arc;

    // The body itself is in the first lane of the first set, and the copies follow it.
    private readonly Bodies[] _sets;
    private readonly double[] _nudges;
    private int _row = -1;
    private int _instant;

    /// <param name="free">The unknowns whose slopes are wanted, in rising order.</param>
    public Sweep(Arc arc, Hypothesis hypothesis, int[] free)
    {
        _arc = arc;
        int[] moving = Array.FindAll(free, index => index < Block.Offset.Start);
        _nudges = Array.ConvertAll(moving, index => Nudges[index]);
        var flown = moving.Select(index => hypothesis.Moved([index], [Nudges[index]])).Prepend(hypothesis).Concat(Enumerable.Repeat(hypothesis, Bodies.Count - 1));
        _sets = [.. flown.Chunk(Bodies.Count).Where(set => set.Length == Bodies.Count).Select(set => new Bodies(arc.Problem, set, arc.Instants[0]))];
        TurnSlopes = new Vector3d[moving.Length];
        FieldSlopes = new Vector3d[moving.Length];
    }

    public Observation Row => _arc.Rows[_row];

    public ref readonly Instant Now => ref _arc.Instants[_instant];

    public Rotation BodyFromInertial { get; private set; }

    public Vector3d RateRadPerSec => _sets[0].RateRadPerSec(0);

    public Vector3d FieldBodyNt { get; private set; }

    /// <summary>The turn of the body, in its own axes, for a unit change in each unknown that acts on the motion.</summary>
    public Vector3d[] TurnSlopes { get; }

    /// <summary>The change of the field in the body, likewise.</summary>
    public Vector3d[] FieldSlopes { get; }

    /// <summary>The motion has run away to a rate that the readings could not show.</summary>
    public bool Lost { get; private set; }

    /// <summary>Moves to the next row. False after the last, and when lost.</summary>
    public bool MoveNext()
    {
        if (++_row == _arc.Rows.Length)
        {
            return false;
        }

        var instants = _arc.Instants;
        for (; _instant < _arc.RowInstants[_row]; _instant += 2)
        {
            foreach (var set in _sets)
            {
                set.Step(instants[_instant], instants[_instant + 1], instants[_instant + 2]);
            }
        }

        var fields = _sets[0].FieldBodyNt(Now);
        FieldBodyNt = fields[0];
        BodyFromInertial = _sets[0].InertialFromBody(0).Inverse();
        for (int i = 0; i < _nudges.Length; i++)
        {
            var (set, lane) = Math.DivRem(i + 1, Bodies.Count);
            if (lane == 0)
            {
                fields = _sets[set].FieldBodyNt(Now);
            }

            var turn = BodyFromInertial * _sets[set].InertialFromBody(lane);
            TurnSlopes[i] = new Vector3d(turn.X, turn.Y, turn.Z) * (2 / _nudges[i]);
            FieldSlopes[i] = (fields[lane] - FieldBodyNt) / _nudges[i];
        }

        Lost = !(RateRadPerSec.Norm() < 1.1 * _arc.Problem.NyquistRadPerSec);
        return !Lost;
    }

    public Vector3d[] RateSlopes() => [.. _nudges.Select((nudge, i) => (_sets[(i + 1) / Bodies.Count].RateRadPerSec((i + 1) % Bodies.Count) - RateRadPerSec) / nudge)];
}
