namespace Adcs.Ground.Stars;

/// <summary>A catalogue prepared for one camera: its stars by place, and pairs of the brighter ones by the angle between them.</summary>
internal sealed class StarIndex
{
    public const int MuninStars = 3125;
    public const int MostStars = 120_000;

    /// <summary>The farthest that a star is looked for, in the camera's tolerances.</summary>
    public const double Reach = 3;

    // With 40 guide stars in an average view, the emptiest part of the sky half hidden by the Earth still has enough.
    private const int GuidesPerView = 40;
    private const int MostGuides = 20_000;

    private readonly double[] _pairAngles;
    private readonly (int First, int Second)[] _pairs;

    /// <param name="catalog">Brightest first.</param>
    /// <param name="count">How many of the brightest to use. By default Munin's number, or more for a narrower camera.</param>
    public StarIndex(IReadOnlyList<Star> catalog, StarCamera camera, int? count = null)
    {
        int guides = (int)Math.Min(MostGuides, GuidesPerView * 4 * Math.PI / camera.SolidAngle);
        All = new(Reach * camera.ToleranceRad);
        Guides = new(Reach * camera.ToleranceRad);
        var stars = new List<Star>();
        foreach (var star in catalog.Take(count ?? Math.Max(MuninStars, 4 * guides)))
        {
            // The camera sees a close double as one star at its centre of light.
            int brighter = All.Nearest(star.DirectionJ2000, 1.5 * camera.RadPerPixel);
            if (brighter >= 0)
            {
                double share = Math.Pow(10, 0.4 * (stars[brighter].Magnitude - star.Magnitude));
                stars[brighter] = stars[brighter] with { DirectionJ2000 = (stars[brighter].DirectionJ2000 + share * star.DirectionJ2000).Unit() };
            }
            else
            {
                All.Add(stars.Count, star.DirectionJ2000);
                stars.Add(star);
            }
        }

        Stars = [.. stars];
        GuideCount = Math.Min(guides, Stars.Length);
        WidestPairRad = 0.6 * camera.DiagonalRad;
        var pairs = new List<(int, int)>();
        var angles = new List<double>();
        double leastCosine = Math.Cos(WidestPairRad);
        for (int first = 0; first < GuideCount; first++)
        {
            var direction = Stars[first].DirectionJ2000;
            Guides.Add(first, direction);
            for (int second = 0; second < first; second++)
            {
                double cosine = direction.Dot(Stars[second].DirectionJ2000);
                if (cosine > leastCosine)
                {
                    pairs.Add((first, second));
                    angles.Add(Math.Acos(Math.Min(1, cosine)));
                }
            }
        }

        (_pairAngles, _pairs) = ([.. angles], [.. pairs]);
        Array.Sort(_pairAngles, _pairs);
    }

    /// <summary>Brightest first; the guide stars are the first <see cref="GuideCount"/>.</summary>
    public Star[] Stars { get; }

    public int GuideCount { get; }

    public SkyGrid All { get; }

    public SkyGrid Guides { get; }

    public double WidestPairRad { get; }

    public ReadOnlySpan<(int First, int Second)> PairsApart(double angleRad, double withinRad) =>
        _pairs.AsSpan(Place(angleRad - withinRad)..Place(angleRad + withinRad));

    private int Place(double angleRad) => Array.BinarySearch(_pairAngles, angleRad) is var found && found < 0 ? ~found : found;
}
