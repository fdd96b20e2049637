using System.Runtime.CompilerServices;
using Adcs.Ground.Maths;

namespace Adcs.Simulation.Space;

/// <summary>Where the satellite is and what surrounds it at one instant, in inertial axes.</summary>
/// <param name="Sun">The unit vector to the Sun.</param>
internal readonly record struct SpacePoint(Vector3d PositionM, Vector3d VelocityMPerSec, Vector3d FieldTesla, Vector3d Sun);

/// <summary>The costly models, evaluated on a coarse grid of time and joined by cubics.</summary>
internal sealed class Surroundings(Func<double, SpacePoint> model)
{
    // The degree-12 field is then interpolated to 0.1 nT.
    public const double GridS = 20;

    private readonly SpacePoint[] _nodes = new SpacePoint[4];
    private readonly (Vector3d Tide, Vector3d Wind)[] _derived = new (Vector3d, Vector3d)[4];
    private long _cell = long.MinValue;
    private double _cellStartS = double.NaN;
    private Cubic _field;
    private Cubic _tide;
    private Cubic _wind;
    private Cubic _position;
    private Cubic _sun;

    public Vector3d FieldTesla(double timeS)
    {
        double x = Locate(timeS);
        return _field.At(x);
    }

    public Vector3d PositionM(double timeS)
    {
        double x = Locate(timeS);
        return _position.At(x);
    }

    public Vector3d Sun(double timeS)
    {
        double x = Locate(timeS);
        return _sun.At(x);
    }

    /// <param name="tide">The zenith times √(3μ/r³), so that the gravity-gradient torque is tide × J tide.</param>
    /// <param name="wind">The air's velocity past the satellite times √(ρ/2), so that its square is the dynamic pressure.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Forces(double timeS, out Vector3d fieldTesla, out Vector3d tide, out Vector3d wind)
    {
        double x = Locate(timeS);
        fieldTesla = _field.At(x);
        tide = _tide.At(x);
        wind = _wind.At(x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Locate(double timeS)
    {
        double x = (timeS - _cellStartS) * (1 / GridS);
        return x is >= 0 and < 1 ? x : Enter(timeS);
    }

    private double Enter(double timeS)
    {
        long cell = (long)Math.Floor(timeS / GridS);
        for (long node = cell - 1; node <= cell + 2; node++)
        {
            if (_cell == long.MinValue || node < _cell - 1 || node > _cell + 2)
            {
                var point = model(node * GridS);
                _nodes[node & 3] = point;
                _derived[node & 3] = (Planet.Tide(point.PositionM), Planet.Wind(point.PositionM, point.VelocityMPerSec));
            }
        }

        _cell = cell;
        _cellStartS = cell * GridS;
        long a = (cell - 1) & 3, b = cell & 3, c = (cell + 1) & 3, d = (cell + 2) & 3;
        _field = new(_nodes[a].FieldTesla, _nodes[b].FieldTesla, _nodes[c].FieldTesla, _nodes[d].FieldTesla);
        _position = new(_nodes[a].PositionM, _nodes[b].PositionM, _nodes[c].PositionM, _nodes[d].PositionM);
        _sun = new(_nodes[a].Sun, _nodes[b].Sun, _nodes[c].Sun, _nodes[d].Sun);
        _tide = new(_derived[a].Tide, _derived[b].Tide, _derived[c].Tide, _derived[d].Tide);
        _wind = new(_derived[a].Wind, _derived[b].Wind, _derived[c].Wind, _derived[d].Wind);
        return (timeS - _cellStartS) / GridS;
    }

    /// <summary>The cubic through values at -1, 0, 1 and 2.</summary>
    private readonly struct Cubic(Vector3d before, Vector3d start, Vector3d end, Vector3d after)
    {
        private readonly Vector3d _c0 = start;
        private readonly Vector3d _c1 = end - start / 2 - before / 3 - after / 6;
        private readonly Vector3d _c2 = (before + end) / 2 - start;
        private readonly Vector3d _c3 = (after - before) / 6 + (start - end) / 2;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector3d At(double x) => new(
            _c0.X + x * (_c1.X + x * (_c2.X + x * _c3.X)),
            _c0.Y + x * (_c1.Y + x * (_c2.Y + x * _c3.Y)),
            _c0.Z + x * (_c1.Z + x * (_c2.Z + x * _c3.Z)));
    }
}
