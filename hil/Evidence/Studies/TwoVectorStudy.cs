using Adcs.Flight;
using Adcs.Ground.Maths;
using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Adcs.Evidence.Studies;

/// <summary>TRIAD and QUEST at board precision, against Wahba's problem solved by Math.NET's singular value decomposition.</summary>
internal static class TwoVectorStudy
{
    /// <summary>A pair that is refused although it is over 6° apart in both frames counts as an error of π.</summary>
    public static (double Quest, double Triad) WorstErrorsRad(int pairs)
    {
        using var precision = MathPrecision.Board();
        var random = new Random(1);
        Vector3d Noise() => new(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));
        double worstQuest = 0, worstTriad = 0;
        for (int i = 0; i < pairs; i++)
        {
            var truth = Rotation.FromVector(Noise().Unit() * (i % 4 == 0 ? Math.PI : Math.PI * random.NextDouble()));
            Vector3d first = Noise().Unit(), second = Noise().Unit();
            Vector3d firstBody = (truth * first + 0.01 * Noise()).Unit(), secondBody = (truth * second + 0.05 * Noise()).Unit();
            double weight = 0.001 + 0.998 * random.NextDouble();
            if (Math.Min(first.Cross(second).Norm(), firstBody.Cross(secondBody).Norm()) < 0.105)
            {
                continue;
            }

            var result = new Quat();
            Vec3 a = (3e-5 * firstBody).ToFlight(), b = secondBody.ToFlight(), r = (4e-5 * first).ToFlight(), s = second.ToFlight();
            double Error(bool solved, double firstWeight) =>
                solved ? Rotation.From(result).AngleRad(BySvd(firstBody, secondBody, first, second, firstWeight)) : Math.PI;
            worstQuest = Math.Max(worstQuest, Error(TwoVectorAttitude.TryQuest(a, b, r, s, weight, result), weight));
            worstTriad = Math.Max(worstTriad, Error(TwoVectorAttitude.TryTriad(a, b, r, s, result), 1 - 1e-6));
        }

        return (worstQuest, worstTriad);
    }

    private static Rotation BySvd(Vector3d firstBody, Vector3d secondBody, Vector3d first, Vector3d second, double weight)
    {
        var svd = Matrix<double>.Build.Dense(3, 3, (r, c) => weight * firstBody[r] * first[c] + (1 - weight) * secondBody[r] * second[c]).Svd();
        var m = svd.U * Matrix<double>.Build.DenseOfDiagonalArray([1, 1, svd.U.Determinant() * svd.VT.Determinant()]) * svd.VT;
        Vector3d Row(int r) => new(m[r, 0], m[r, 1], m[r, 2]);
        return Rotation.FromMatrix(new(Row(0), Row(1), Row(2)));
    }
}
