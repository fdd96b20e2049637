using Adcs.Ground.Maths;

namespace Adcs.Ground.Stars;

/// <summary>The Earth's edge as a cone around the direction to its centre, in camera axes.</summary>
/// <param name="RadiusRad">The cone's half-angle.</param>
/// <param name="SigmaRad">One standard deviation of the nadir, from the scatter of the edge.</param>
internal sealed record Limb(Vector3d Nadir, double RadiusRad, double SigmaRad = 0, int Points = 0)
{
    public const double MeanEarthRadiusKm = 6371;

    /// <summary>A shorter arc cannot be told from a straight edge of the spacecraft.</summary>
    public const int LeastPoints = 80;

    // From 14000 km down to 60 km. Outside that, a disc is the Moon or the Sun's glare, and an edge is the spacecraft's own.
    private const double LeastRadiusRad = 18 * Math.PI / 180;
    private const double LargestRadiusRad = 82 * Math.PI / 180;
    private const double LargestSigmaRad = 2 * Math.PI / 180;

    // Neighbouring edge points share their blur and their clouds, so only about one in ten is independent.
    private const double PointsPerIndependent = 10;

    public double AltitudeKm => MeanEarthRadiusKm * (1 / Math.Sin(RadiusRad) - 1);

    /// <summary>Null if no edge has the Earth's shape. A known altitude fixes the cone's size, which makes the nadir several times better.</summary>
    public static Limb? Fit(LimbEdge edge, StarCamera camera, double? altitudeKm)
    {
        if (edge.Points.Count < LeastPoints)
        {
            return null;
        }

        Vector3d[] points = [.. edge.Points.Select(point => camera.Direction(point.X, point.Y))];
        Vector3d[] lit = [.. edge.Lit.Select(point => camera.Direction(point.X, point.Y))];
        double pixel = edge.PixelSize * camera.RadPerPixel;
        var limb = Consensus(points, lit, pixel);
        Vector3d[] arc = [];
        for (int turn = 0; turn < 6 && limb is not null; turn++)
        {
            // With an altitude, the arc stays the one that the free cone found. Otherwise a wrong altitude would keep only the part that suits it.
            bool fixedSize = altitudeKm is not null && turn > 0;
            arc = fixedSize ? arc : [.. points.Where(point => Math.Abs(limb.Outside(point)) < pixel)];
            var start = turn == 1 && altitudeKm is { } km ? limb.Resized(Math.Asin(MeanEarthRadiusKm / (MeanEarthRadiusKm + km)), arc) : limb;
            limb = arc.Length < LeastPoints ? null : altitudeKm is not null && turn == 0 ? limb : start.Improved(arc, fixedSize);
        }

        return limb is { RadiusRad: > LeastRadiusRad and < LargestRadiusRad, SigmaRad: < LargestSigmaRad }
            && arc.Average(point => Math.Abs(limb.Outside(point))) < 0.5 * pixel ? limb : null;
    }

    /// <summary>How far a direction lies outside the Earth's disc, in radians; negative within it.</summary>
    public double Outside(Vector3d direction) => Nadir.AngleRad(direction) - RadiusRad;

    /// <summary>Of the cones through three edge points, the one on the most points that also holds the lit area.</summary>
    private static Limb? Consensus(Vector3d[] points, Vector3d[] lit, double pixelRad)
    {
        var random = new Random(1);
        Limb? best = null;
        for (int trial = 0; trial < 300; trial++)
        {
            Vector3d[] three = random.GetItems(points, 3);
            var axis = (three[1] - three[0]).Cross(three[2] - three[0]).Unit();
            axis *= axis.Dot(three[0]) < 0 ? -1 : 1;
            var (sin, cos) = Math.SinCos(axis.AngleRad(three[0]));
            int count = points.Count(point => Math.Abs(axis.Dot(point) - cos) < pixelRad * sin);
            if (count > (best?.Points ?? 0) && lit.Count(point => axis.Dot(point) > cos - 3 * pixelRad * sin) > 0.9 * lit.Length)
            {
                best = new(axis, Math.Acos(cos), Points: count);
            }
        }

        return best;
    }

    /// <summary>A cone of another size that touches this one in the middle of an arc.</summary>
    private Limb Resized(double radiusRad, Vector3d[] arc)
    {
        var middle = arc.Aggregate((sum, point) => sum + point);
        return new(Rotation.FromVector(middle.Cross(Nadir).Unit() * (radiusRad - RadiusRad)) * Nadir, radiusRad);
    }

    /// <summary>One Gauss-Newton step in the nadir's two angles and the radius.</summary>
    private Limb Improved(Vector3d[] arc, bool fixedSize)
    {
        Vector3d u = Nadir.AnyPerpendicular(), v = Nadir.Cross(u), pull = default;
        var normal = Matrix3d.Diagonal(new(0, 0, fixedSize ? 1 : 0));
        double squares = 0;
        foreach (var point in arc)
        {
            var outward = (point - Nadir * Nadir.Dot(point)).Unit();
            var slope = new Vector3d(outward.Dot(u), outward.Dot(v), fixedSize ? 0 : 1);
            double miss = Outside(point);
            normal += new Matrix3d(slope * slope.X, slope * slope.Y, slope * slope.Z);
            pull += slope * miss;
            squares += miss * miss;
        }

        var inverse = normal.Inverse();
        var step = inverse * pull;
        double sigma = Math.Sqrt(PointsPerIndependent * squares / arc.Length * (inverse[0, 0] + inverse[1, 1]));
        return new((Nadir + u * step.X + v * step.Y).Unit(), RadiusRad + step.Z, sigma, arc.Length);
    }
}
