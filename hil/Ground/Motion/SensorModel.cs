using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>What each sensor should read under one hypothesis, and how that changes with the free unknowns.</summary>
internal sealed class SensorModel
{
    private const double EarthRadiusM = 6_371_000;

    private readonly Arc _arc;
    private readonly Hypothesis _hypothesis;
    private readonly int[] _columns = new int[Block.Total];
    private readonly Matrix3d _gain, _ungain;
    private readonly Matrix3d _measuredAxes;

    public SensorModel(Arc arc, Hypothesis hypothesis, int[] free)
    {
        _arc = arc;
        _hypothesis = hypothesis;
        Slopes = new Vector3d[free.Length];
        Array.Fill(_columns, -1);
        for (int column = 0; column < free.Length; column++)
        {
            _columns[free[column]] = column;
        }

        var (d, o, t) = (hypothesis.Vector(Block.Gain), hypothesis.Vector(Block.Gain, 3), hypothesis.Vector(Block.Misalignment));
        _gain = new Matrix3d(new(1 + d.X, o.X - t.Z, o.Y + t.Y), new(o.X + t.Z, 1 + d.Y, o.Z - t.X), new(o.Y - t.Y, o.Z + t.X, 1 + d.Z));
        _ungain = _gain.Inverse();
        int? missing = arc.Problem.Log.MissingAxis;
        _measuredAxes = Matrix3d.Diagonal(new(missing == 0 ? 0 : 1, missing == 1 ? 0 : 1, missing == 2 ? 0 : 1));
    }

    /// <summary>For each free unknown, the slope of the prediction that <see cref="Residual"/> last made.</summary>
    public Vector3d[] Slopes { get; }

    /// <summary>How many independent components a sensor's residual has.</summary>
    public static int Components(Sensor sensor, Problem problem) => sensor == Sensor.Stars || (sensor == Sensor.Field && problem.Log.MissingAxis is null) ? 3 : 2;

    /// <summary>Measured less predicted at the sweep's row, or null if that sensor gave nothing there.</summary>
    public Vector3d? Residual(Sensor sensor, Sweep sweep) => (sensor, sweep.Row) switch
    {
        (Sensor.Field, { FieldNt: { } field }) => _measuredAxes * (field - Field(sweep)),
        (Sensor.Sun, { Light: { } light }) => light - Light(sweep),
        (Sensor.Stars, { BodyFromInertial: { } attitude }) => Stars(sweep, attitude),
        (Sensor.Limb, { Nadir: { } nadir }) => nadir - Direction(sweep, -sweep.Now.Tide.Unit()),
        _ => null,
    };

    /// <summary>The field in the body that a reading stands for. An axis without a sensor takes the predicted value.</summary>
    public Vector3d MeasuredField(Sweep sweep, Vector3d residualNt) => sweep.FieldBodyNt + _measuredAxes * (_ungain * residualNt);

    /// <summary>The offset of the raw readings, at the middle of its drift.</summary>
    public Vector3d RawOffsetNt() => _arc.Problem.First.Correction.OffsetNt + _arc.Problem.First.Correction.Matrix.Inverse() * _hypothesis.Vector(Block.Offset);

    private static Vector3d Axis(int axis) => Matrix3d.Identity.Column(axis);

    private Vector3d Field(Sweep sweep)
    {
        var b = sweep.FieldBodyNt;
        double u = 2 * sweep.Now.SinceStartS / _arc.SpanS - 1;
        ReadOnlySpan<double> legendre = [u, 1.5 * u * u - 0.5, (2.5 * u * u - 1.5) * u];
        var predicted = _gain * b + _hypothesis.Vector(Block.Offset);
        for (int term = 0; term < 3; term++)
        {
            predicted += _hypothesis.Vector(Block.Drift, 3 * term) * legendre[term];
        }

        if (Slopes.Length == 0)
        {
            return predicted;
        }

        Array.Clear(Slopes);
        for (int i = 0; i < sweep.TurnSlopes.Length; i++)
        {
            Slopes[i] = _gain * sweep.FieldSlopes[i];
        }

        Set(Block.Gain, 3, new(b.Y, b.X, 0));
        Set(Block.Gain, 4, new(b.Z, 0, b.X));
        Set(Block.Gain, 5, new(0, b.Z, b.Y));
        for (int axis = 0; axis < 3; axis++)
        {
            var unit = Axis(axis);
            Set(Block.Offset, axis, unit);
            Set(Block.Gain, axis, unit * b[axis]);
            Set(Block.Misalignment, axis, unit.Cross(b));
            for (int term = 0; term < 3; term++)
            {
                Set(Block.Drift, 3 * term + axis, unit * legendre[term]);
            }
        }

        for (int i = 0; _arc.Problem.Log.MissingAxis is not null && i < Slopes.Length; i++)
        {
            Slopes[i] = _measuredAxes * Slopes[i];
        }

        return predicted;
    }

    /// <summary>Opposite faces, subtracted, measure the sum of all light as a vector: the Sun's, and the lit Earth's from below.</summary>
    private Vector3d Light(Sweep sweep)
    {
        var track = _arc.Problem.Track!;
        var sun = track.Sun(sweep.Row.TimeS)!.Value;
        var position = track.PositionM(sweep.Row.TimeS);
        var up = position.Unit();
        var earthshine = -up * (Math.Max(sun.Dot(up), 0) * EarthRadiusM * EarthRadiusM / position.Dot(position));
        var light = Direction(sweep, sun + earthshine * _hypothesis[Block.Albedo]);
        Set(Block.Albedo, 0, sweep.BodyFromInertial * earthshine);

        int Face(int axis) => 2 * axis + (light[axis] < 0 ? 1 : 0);
        double Gain(int axis) => 1 + _hypothesis.Values[Block.PanelGain.Start + Face(axis)];
        for (int axis = 0; axis < 3; axis++)
        {
            Set(Block.PanelGain, Face(axis), Axis(axis) * (light[axis] / Gain(axis)));
        }

        var gains = Matrix3d.Diagonal(new(Gain(0), Gain(1), Gain(2)));
        double length = (gains * light).Norm();
        var direction = gains * light / length;
        for (int i = 0; i < Slopes.Length; i++)
        {
            var slope = gains * Slopes[i];
            Slopes[i] = (slope - direction * direction.Dot(slope)) / length;
        }

        return direction;
    }

    private Vector3d Stars(Sweep sweep, Rotation measuredBodyFromInertial)
    {
        Array.Clear(Slopes);
        Array.Copy(sweep.TurnSlopes, Slopes, Math.Min(sweep.TurnSlopes.Length, Slopes.Length));
        return (sweep.BodyFromInertial * measuredBodyFromInertial.Inverse()).ToVector();
    }

    private Vector3d Direction(Sweep sweep, Vector3d inertial)
    {
        var body = sweep.BodyFromInertial * inertial;
        Array.Clear(Slopes);
        for (int i = 0; i < Math.Min(sweep.TurnSlopes.Length, Slopes.Length); i++)
        {
            Slopes[i] = body.Cross(sweep.TurnSlopes[i]);
        }

        return body;
    }

    private void Set(Block block, int element, Vector3d slope)
    {
        if (_columns[block.Start + element] is var column and >= 0)
        {
            Slopes[column] = slope;
        }
    }
}
