using Adcs.Ground.Maths;

namespace Adcs.Simulation.Physics;

internal static class Magnetics
{
    public const double Mu0 = 4e-7 * Math.PI;

    /// <summary>The field of a point dipole at an offset from it.</summary>
    public static Vector3d DipoleFieldTesla(Vector3d dipoleAm2, Vector3d offsetM)
    {
        double distance = offsetM.Norm();
        var along = offsetM / distance;
        return (3 * dipoleAm2.Dot(along) * along - dipoleAm2) * (Mu0 / (4 * Math.PI * distance * distance * distance));
    }
}
