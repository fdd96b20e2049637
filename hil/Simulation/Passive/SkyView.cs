using Adcs.Ground.Maths;
using Adcs.Simulation.Space;

namespace Adcs.Simulation.Passive;

/// <summary>What an infrared horizon sensor and a camera have in view. Every direction is a unit vector in inertial axes.</summary>
internal readonly struct SkyView(Vector3d axis, double coneRad, Vector3d positionM, Vector3d sun)
{
    // The Sun's angular size is tiny, but a thermopile that looks at it is driven well past its reading on the Earth.
    private const double BlindedReading = 2;

    // How far the axis lies inside the Earth's disc.
    private readonly double _depthRad = Planet.HorizonRad(positionM) - axis.AngleRad(-positionM);

    public bool SeesSun { get; } = axis.AngleRad(sun) < coneRad / 2 && Planet.Sunlight(positionM, sun) > 0;

    /// <summary>The share of the view that the Earth fills, with the limb taken as straight across it.</summary>
    public double EarthShare
    {
        get
        {
            double x = Math.Clamp(_depthRad / (coneRad / 2), -1, 1);
            return Math.Abs(x) == 1 ? (x + 1) / 2 : 0.5 + (Math.Asin(x) + x * Math.Sqrt(1 - x * x)) / Math.PI;
        }
    }

    /// <summary>The Earth is warm by night too, so this does not depend on its lighting.</summary>
    public double Infrared => SeesSun ? BlindedReading : EarthShare;

    public bool SeesStars => !SeesSun && EarthShare < 0.5;

    public bool SeesLimb => !SeesSun && EarthShare is > 0.05 and < 0.95;
}
