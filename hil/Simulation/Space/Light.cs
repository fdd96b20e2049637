using System.Runtime.Intrinsics;
using Adcs.Ground.Maths;

namespace Adcs.Simulation.Space;

/// <summary>
/// Sunlight, and what a matt Earth reflects of it, in units of full sunlight on a facing surface.
/// The Earth's disc is 64 patches of equal solid angle, each lit according to its own Sun elevation.
/// </summary>
internal sealed class Light(Surroundings space, double albedo)
{
    private const int Lanes = 8;
    private const int Groups = 8;

    // The scene is held for a second, in which the Earth moves 0.06°.
    private const double HoldS = 1;

    // A sunflower spiral: each patch's share of the way from nadir to horizon, in solid angle, and its azimuth.
    private static readonly Vector256<float>[] Depth = Patches(k => (k + 0.5) / (Lanes * Groups));
    private static readonly Vector256<float>[] AzimuthCos = Patches(k => Math.Cos(k * Math.PI * (3 - Math.Sqrt(5))));
    private static readonly Vector256<float>[] AzimuthSin = Patches(k => Math.Sin(k * Math.PI * (3 - Math.Sqrt(5))));

    private readonly Patch[] _patches = new Patch[Groups];
    private double _heldFromS = double.NaN;
    private Matrix3d _localFromInertial;
    private bool _earthLit;

    /// <summary>The unit vector to the Sun, in inertial axes.</summary>
    public Vector3d Sun { get; private set; }

    /// <summary>1 in sunlight, 0 in the umbra.</summary>
    public double Sunlight { get; private set; }

    public void MoveTo(double timeS)
    {
        if (!(timeS >= _heldFromS && timeS < _heldFromS + HoldS))
        {
            _heldFromS = Math.Floor(timeS / HoldS) * HoldS;
            Compose(space.PositionM(_heldFromS + HoldS / 2), space.Sun(_heldFromS + HoldS / 2));
        }
    }

    /// <summary>Direct light on a surface that accepts rays whose cosine of incidence exceeds <paramref name="leastCosine"/>.</summary>
    public double Direct(Vector3d normalInertial, double leastCosine = 0)
    {
        double cosine = normalInertial.Dot(Sun);
        return cosine > leastCosine ? Sunlight * cosine : 0;
    }

    /// <summary>Light from the Earth on the same surface.</summary>
    public double Reflected(Vector3d normalInertial, double leastCosine = 0)
    {
        if (!_earthLit)
        {
            return 0;
        }

        var normal = _localFromInertial * normalInertial;
        Vector256<float> x = Vector256.Create((float)normal.X), y = Vector256.Create((float)normal.Y), z = Vector256.Create((float)normal.Z);
        var least = Vector256.Create((float)leastCosine);
        var sum = Vector256<float>.Zero;
        foreach (ref readonly var patch in _patches.AsSpan())
        {
            var cosine = patch.X * x + patch.Y * y + patch.Z * z;
            sum += (cosine * patch.Brightness) & Vector256.GreaterThan(cosine, least);
        }

        var folded = sum.GetLower() + sum.GetUpper();
        return folded[0] + folded[1] + (folded[2] + folded[3]);
    }

    private static Vector256<float>[] Patches(Func<int, double> value) =>
        [.. Enumerable.Range(0, Lanes * Groups).Select(k => (float)value(k)).Chunk(Lanes).Select(lanes => Vector256.Create(lanes))];

    private void Compose(Vector3d positionM, Vector3d sun)
    {
        Sun = sun;
        Sunlight = Planet.Sunlight(positionM, sun);
        _earthLit = albedo > 0 && Sunlight > 0;
        if (!_earthLit)
        {
            return;
        }

        // Local axes: Z to the nadir. Lengths are in Earth radii.
        var nadir = -positionM.Unit();
        var across = nadir.AnyPerpendicular();
        _localFromInertial = new(across, nadir.Cross(across), nadir);
        var sunLocal = _localFromInertial * sun;
        float radius = (float)Math.Max(1, positionM.Norm() / Planet.RadiusM);
        float cap = 1 - MathF.Sqrt(1 - 1 / (radius * radius));
        float scale = (float)(albedo * 2 * cap / (Lanes * Groups));
        var one = Vector256<float>.One;
        for (int group = 0; group < Groups; group++)
        {
            var z = one - Depth[group] * cap;
            var sinSquared = one - z * z;
            var sin = Vector256.Sqrt(sinSquared);
            var x = sin * AzimuthCos[group];
            var y = sin * AzimuthSin[group];
            var range = z * radius - Vector256.Sqrt(one - sinSquared * (radius * radius));
            var elevation = range * (x * (float)sunLocal.X + y * (float)sunLocal.Y + z * (float)sunLocal.Z) - Vector256.Create(radius * (float)sunLocal.Z);
            _patches[group] = new(x, y, z, Vector256.Max(elevation, Vector256<float>.Zero) * scale);
        }
    }

    private readonly record struct Patch(Vector256<float> X, Vector256<float> Y, Vector256<float> Z, Vector256<float> Brightness);
}
