using Adcs.Ground.Maths;

namespace Adcs.Ground.Orbits;

/// <summary>A point on or above the WGS-84 ellipsoid.</summary>
internal readonly record struct Geodetic(double LatitudeRad, double LongitudeRad, double HeightM)
{
    public const double EquatorialRadiusM = 6_378_137;
    public const double Flattening = 1 / 298.257223563;

    private const double EccentricitySquared = Flattening * (2 - Flattening);

    public static Geodetic FromDegrees(double latitudeDeg, double longitudeDeg, double heightM) =>
        new(double.DegreesToRadians(latitudeDeg), double.DegreesToRadians(longitudeDeg), heightM);

    public static Geodetic FromEcef(Vector3d positionM)
    {
        double fromAxis = double.Hypot(positionM.X, positionM.Y);
        double latitude = Math.Atan2(positionM.Z, fromAxis);

        // Each turn gains more than two digits.
        for (int turn = 0; turn < 6; turn++)
        {
            double sine = Math.Sin(latitude);
            latitude = Math.Atan2(positionM.Z + EccentricitySquared * NormalRadiusM(sine) * sine, fromAxis);
        }

        var (sin, cos) = Math.SinCos(latitude);
        double height = fromAxis * cos + positionM.Z * sin - EquatorialRadiusM * EquatorialRadiusM / NormalRadiusM(sin);
        return new(latitude, Math.Atan2(positionM.Y, positionM.X), height);
    }

    public Vector3d ToEcef()
    {
        var (sin, cos) = Math.SinCos(LatitudeRad);
        double normal = NormalRadiusM(sin);
        double fromAxis = (normal + HeightM) * cos;
        return new(fromAxis * Math.Cos(LongitudeRad), fromAxis * Math.Sin(LongitudeRad), (normal * (1 - EccentricitySquared) + HeightM) * sin);
    }

    /// <summary>Turns Earth-fixed components into north, east and down. At a pole, north follows the given meridian.</summary>
    public Matrix3d NorthEastDownFromEcef()
    {
        var (sinLat, cosLat) = Math.SinCos(LatitudeRad);
        var (sinLon, cosLon) = Math.SinCos(LongitudeRad);
        return new(new(-sinLat * cosLon, -sinLat * sinLon, cosLat), new(-sinLon, cosLon, 0), new(-cosLat * cosLon, -cosLat * sinLon, -sinLat));
    }

    private static double NormalRadiusM(double sinLatitude) => EquatorialRadiusM / Math.Sqrt(1 - EccentricitySquared * sinLatitude * sinLatitude);
}
