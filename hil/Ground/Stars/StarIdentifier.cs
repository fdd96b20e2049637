using Adcs.Ground.Maths;

namespace Adcs.Ground.Stars;

/// <summary>
/// Lost-in-space identification. Two bright spots and each pair of stars the same angle apart give a trial attitude.
/// It stands only if so many other spots then fall on stars that chance cannot explain it. See docs/stars.md.
/// </summary>
/// <param name="spots">Brightest first.</param>
/// <param name="stated">The camera as the user describes it.</param>
internal sealed class StarIdentifier(StarIndex index, IReadOnlyList<Spot> spots, StarCamera stated)
{
    public const int LeastStars = 6;

    // A search makes under a million trials, so this leaves about one wrong answer in ten million images.
    private const double ChanceAllowed = 1e-13;

    private const int MostSpots = 100;

    // Up to this many leaders a search is a quick one, which gives up on a trial early.
    private const int QuickLeaders = 10;

    // The lens has two parameters of its own, which fewer stars could bend to fit anything.
    private const int LeastStarsForLens = 9;

    // A sensible camera refines some hundreds of trials at most. One whose tolerances cover the sky would go on for hours.
    private const int MostRefinements = 5000;

    private readonly double _toleranceRad = stated.ToleranceRad;
    private int _refinements;

    /// <summary>Tries every pair among the brightest <paramref name="leaders"/> spots, as seen through a guess at the lens.</summary>
    public StarFit? Search(StarCamera guess, int leaders)
    {
        Vector3d[] seen = [.. spots.Take(leaders <= QuickLeaders ? 14 : leaders + 8).Select(spot => guess.Direction(spot.X, spot.Y))];
        for (int second = 1; second < Math.Min(leaders, seen.Length); second++)
        {
            for (int first = 0; first < second; first++)
            {
                if (SearchPair(guess, seen, first, second, patience: leaders <= QuickLeaders ? 5 : 14) is { } fit)
                {
                    return fit;
                }
            }
        }

        return null;
    }

    /// <summary>Axes that lie evenly between two directions, as rows.</summary>
    private static Matrix3d PairFrame(Vector3d first, Vector3d second)
    {
        Vector3d middle = (first + second).Unit(), along = (first - second).Unit();
        return new(middle, along, middle.Cross(along));
    }

    private StarFit? SearchPair(StarCamera guess, Vector3d[] seen, int first, int second, int patience)
    {
        // A close pair says too little about the turn around it.
        double angle = seen[first].AngleRad(seen[second]);
        if (angle < 0.1 * index.WidestPairRad || angle > index.WidestPairRad || _refinements > MostRefinements)
        {
            return null;
        }

        var pairFromCamera = PairFrame(seen[first], seen[second]);
        Vector3d[] others = [.. seen.Where((_, i) => i != first && i != second).Select(direction => pairFromCamera * direction)];
        foreach (var (a, b) in index.PairsApart(angle, 1.5 * _toleranceRad))
        {
            var frame = PairFrame(index.Stars[a].DirectionJ2000, index.Stars[b].DirectionJ2000);
            for (int order = 0; order < 2; order++, frame = new(frame.RowX, -frame.RowY, -frame.RowZ))
            {
                var j2000FromPair = frame.Transposed();
                if (HasWitnesses(j2000FromPair, others, patience) && ++_refinements <= MostRefinements
                    && Refine(Rotation.FromMatrix(j2000FromPair * pairFromCamera).Inverse(), guess) is { } fit)
                {
                    return fit;
                }
            }
        }

        return null;
    }

    /// <summary>The quick test that nearly all trials fail: three more spots on guide stars, one of them among the first <paramref name="patience"/>.</summary>
    private bool HasWitnesses(in Matrix3d j2000FromPair, Vector3d[] others, int patience)
    {
        int hits = 0;
        for (int i = 0; i < others.Length && hits < 3 && (hits > 0 || i < patience); i++)
        {
            hits += index.Guides.Nearest(j2000FromPair * others[i], 2 * _toleranceRad) >= 0 ? 1 : 0;
        }

        return hits == 3;
    }

    private StarFit? Refine(Rotation cameraFromJ2000, StarCamera guess)
    {
        StarFit? fit = new(cameraFromJ2000, guess, [], default);
        foreach (double tolerances in (ReadOnlySpan<double>)[2, StarIndex.Reach, StarIndex.Reach, 2, 1.5, 1, 1])
        {
            var matches = Match(fit, tolerances * _toleranceRad);
            fit = matches.Count < LeastStars ? null : (fit with { Matches = matches }).Improved(matches.Count >= LeastStarsForLens);
            if (fit is null)
            {
                return null;
            }
        }

        // The stated lens is kept unless the stars clearly speak against it. With n matches, noise alone gains about 1 / n.
        var asStated = (fit with { Camera = stated with { Mirrored = guess.Mirrored } }).Improved(false)?.Improved(false)?.Improved(false);
        bool lensAgrees = asStated is not null && asStated.RmsRad < Math.Max(fit.RmsRad * (1.05 + 4.0 / fit.Matches.Count), 0.05 * stated.RadPerPixel);
        if (lensAgrees)
        {
            fit = asStated!;
        }

        return (lensAgrees || fit.Matches.Count >= LeastStarsForLens) && IsCertain(fit, lensAgrees ? 2 : 3) ? fit : null;
    }

    private List<StarMatch> Match(StarFit fit, double withinRad)
    {
        var j2000FromCamera = fit.CameraFromJ2000.Inverse();
        var matches = new List<StarMatch>();
        var taken = new HashSet<int>();
        for (int rank = 0; rank < Math.Min(spots.Count, MostSpots); rank++)
        {
            int star = index.All.Nearest(j2000FromCamera * fit.Camera.Direction(spots[rank].X, spots[rank].Y), withinRad);
            if (star >= 0 && taken.Add(star))
            {
                matches.Add(new(spots[rank], rank, index.Stars[star], star));
            }
        }

        return matches;
    }

    /// <param name="freeStars">How many matches the fitted parameters could have produced by themselves.</param>
    private bool IsCertain(StarFit fit, int freeStars)
    {
        // A true solution is tight and fixes the boresight to half a tolerance at four deviations. One that holds in a corner does neither.
        double tolerance = _toleranceRad;
        if (fit.MedianMissRad > 0.55 * tolerance || 4 * double.Hypot(fit.SigmaRad.X, fit.SigmaRad.Y) > 0.5 * tolerance)
        {
            return false;
        }

        // Counting the stars around the boresight makes the Milky Way as hard to satisfy as it should be.
        var boresight = fit.CameraFromJ2000.Inverse() * Vector3d.UnitZ;
        double cosine = Math.Cos(fit.Camera.DiagonalRad / 2);
        foreach (int depth in (ReadOnlySpan<int>)[index.GuideCount, index.Stars.Length])
        {
            int around = index.Stars.Take(depth).Count(star => star.DirectionJ2000.Dot(boresight) > cosine);
            double perSpot = Math.Max(around, 1) * tolerance * tolerance / (2 * (1 - cosine));
            int hits = 0;
            foreach (var match in fit.Matches.Where(match => match.StarRank < depth))
            {
                // Most of the spots down to this brightness must be explained, not just a cluster among them.
                hits++;
                int tried = match.SpotRank + 1;
                if (hits >= LeastStars && 2 * hits > tried && Chance(tried - freeStars, hits - freeStars, perSpot) < ChanceAllowed)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>An upper bound on the chance that so many of the spots fall on stars by accident.</summary>
    private static double Chance(int tried, int hits, double perSpot) => MathNet.Numerics.SpecialFunctions.Binomial(tried, hits) * Math.Pow(perSpot, hits);
}
