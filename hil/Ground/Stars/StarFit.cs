using Adcs.Ground.Maths;
using MathNet.Numerics.LinearAlgebra;

namespace Adcs.Ground.Stars;

/// <param name="SpotRank">The spot's place by brightness in the image, from 0.</param>
/// <param name="StarRank">The star's place by brightness in the index, from 0.</param>
internal readonly record struct StarMatch(Spot Spot, int SpotRank, Star Star, int StarRank);

/// <summary>The attitude, and if asked the lens, that best lays matched stars on their spots.</summary>
/// <param name="SigmaRad">One standard deviation about each camera axis, from the scatter of the matches.</param>
internal sealed record StarFit(Rotation CameraFromJ2000, StarCamera Camera, IReadOnlyList<StarMatch> Matches, Vector3d SigmaRad)
{
    public double MissRad(StarMatch match) => Miss(match).Norm();

    public double RmsRad => Math.Sqrt(Matches.Average(match => Miss(match).Dot(Miss(match))));

    public double MedianMissRad => Matches.Select(MissRad).Order().ElementAt(Matches.Count / 2);

    /// <summary>One Gauss-Newton step with Cauchy weights, so that a blended or mistaken star has little pull. Null if the matches fix nothing.</summary>
    /// <param name="freeLens">Also adjust the scale and the distortion.</param>
    public StarFit? Improved(bool freeLens)
    {
        const double Nudge = 1e-5;
        int size = freeLens ? 5 : 3;
        var wider = Camera with { RadPerPixel = Camera.RadPerPixel * (1 + Nudge) };
        var rounder = Camera with { Distortion = Camera.Distortion + Nudge };
        double typical = Math.Max(MedianMissRad, 0.02 * Camera.RadPerPixel), squares = 0, weights = 0;
        var normal = new double[size, size];
        var pull = new double[size];
        foreach (var match in Matches)
        {
            var seen = Camera.Direction(match.Spot.X, match.Spot.Y);
            var miss = seen - CameraFromJ2000 * match.Star.DirectionJ2000;
            double weight = 1 / (1 + miss.Dot(miss) / (6 * typical * typical));
            ReadOnlySpan<Vector3d> slopes =
            [
                Vector3d.UnitX.Cross(seen), Vector3d.UnitY.Cross(seen), Vector3d.UnitZ.Cross(seen),
                (seen - wider.Direction(match.Spot.X, match.Spot.Y)) / Nudge, (seen - rounder.Direction(match.Spot.X, match.Spot.Y)) / Nudge,
            ];
            for (int row = 0; row < size; row++)
            {
                pull[row] += weight * slopes[row].Dot(miss);
                for (int column = 0; column < size; column++)
                {
                    normal[row, column] += weight * slopes[row].Dot(slopes[column]);
                }
            }

            squares += weight * miss.Dot(miss);
            weights += weight;
        }

        var inverse = Matrix<double>.Build.DenseOfArray(normal).Inverse();
        double[] step = [.. inverse * Vector<double>.Build.Dense(pull)];
        double variance = squares / Math.Max(2 * weights - size, 0.5);
        var sigma = new Vector3d(Math.Sqrt(variance * inverse[0, 0]), Math.Sqrt(variance * inverse[1, 1]), Math.Sqrt(variance * inverse[2, 2]));
        if (!double.IsFinite(step.Sum() + sigma.Norm()) || (freeLens && Math.Abs(step[3]) > 0.2))
        {
            return null;
        }

        var camera = freeLens ? Camera with { RadPerPixel = Camera.RadPerPixel * (1 + step[3]), Distortion = Camera.Distortion + step[4] } : Camera;
        return new((Rotation.FromVector(new(step[0], step[1], step[2])) * CameraFromJ2000).Normalized(), camera, Matches, sigma);
    }

    private Vector3d Miss(StarMatch match) => Camera.Direction(match.Spot.X, match.Spot.Y) - CameraFromJ2000 * match.Star.DirectionJ2000;
}
