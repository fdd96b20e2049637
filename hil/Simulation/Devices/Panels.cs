using Adcs.Ground.Maths;
using Adcs.Simulation.Physics;
using Adcs.Simulation.Space;

namespace Adcs.Simulation.Devices;

/// <summary>What the converter reads from the faces +X, -X, +Y, -Y, +Z and -Z.</summary>
internal interface IPanelSource
{
    /// <summary>One conversion now, from 0 to 4095.</summary>
    int Read(int face);
}

/// <param name="SpanCounts">For each face, what full sunlight adds to the dark reading. Zero where nothing is wired.</param>
/// <param name="Noise">One standard deviation, as a share of full sunlight.</param>
/// <param name="LeastCosine">Light further from the normal than this is cut off: 0 for a bare cell, 0.5 for a 120° cone.</param>
internal sealed record PanelProperties(double[] DarkCounts, double[] SpanCounts, double Noise, double LeastCosine);

/// <summary>Six solar panels or photodiodes that follow the cosine law, in sunlight and albedo, on a 12-bit converter.</summary>
internal sealed class Panels(Timeline timeline, RigidBody body, Light light, PanelProperties properties, SeededRandom random) : IPanelSource
{
    // Six conversions take under 2 ms, so they share one look at the body and turn it on at its rate.
    private const double SharedLookS = 0.002;

    private double _lookedS = double.NegativeInfinity;
    private BodyState _state;

    public PanelProperties Properties => properties;

    /// <summary>The faces that give no current.</summary>
    public bool[] Dead { get; } = new bool[6];

    public static Vector3d Normal(int face)
    {
        double sign = 1 - 2 * (face & 1);
        return new(face < 2 ? sign : 0, face is 2 or 3 ? sign : 0, face > 3 ? sign : 0);
    }

    public int Read(int face)
    {
        double nowS = timeline.Seconds;
        if (nowS - _lookedS > SharedLookS)
        {
            _lookedS = nowS;
            _state = body.Sense(nowS);
            light.MoveTo(nowS);
        }

        double level = properties.Noise * random.Normal();
        if (light.Sunlight > 0 && !Dead[face])
        {
            var normal = Normal(face);
            normal = _state.BodyFromInertial.Undo(normal + _state.RateBodyRadPerSec.Cross(normal) * (nowS - _lookedS));
            level += light.Direct(normal, properties.LeastCosine) + light.Reflected(normal, properties.LeastCosine);
        }

        return Math.Clamp((int)(0.5 + properties.DarkCounts[face] + properties.SpanCounts[face] * level), 0, 4095);
    }
}
