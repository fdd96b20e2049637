using Adcs.Flight;
using Adcs.Ground.Maths;
using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Adcs.Tests.Attitude;

/// <summary>Noisy pairs at board precision against Wahba's problem solved by Math.NET's singular value decomposition.</summary>
[TestClass]
public class TwoVectorAgainstSvdTests
{
    [TestMethod]
    public void QuestIsTheOptimumAndTriadItsLimit()
    {
        using var precision = MathPrecision.Board();
        var random = new Random(1);
        Vector3d Noise() => new(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));
        int solved = 0;
        for (int i = 0; i < 2000; i++)
        {
            var truth = Rotation.FromVector(Noise().Unit() * (i % 4 == 0 ? Math.PI : Math.PI * random.NextDouble()));
            Vector3d first = Noise().Unit(), second = Noise().Unit();
            Vector3d firstBody = (truth * first + 0.01 * Noise()).Unit(), secondBody = (truth * second + 0.05 * Noise()).Unit();
            double weight = 0.001 + 0.998 * random.NextDouble();
            Quat quest = new(), triad = new();
            Vec3 a = (3e-5 * firstBody).ToFlight(), b = secondBody.ToFlight(), r = (4e-5 * first).ToFlight(), s = second.ToFlight();
            if (TwoVectorAttitude.TryQuest(a, b, r, s, weight, quest) && TwoVectorAttitude.TryTriad(a, b, r, s, triad))
            {
                solved++;
                Assert.IsLessThan(1e-7, Rotation.From(quest).AngleRad(BySvd(firstBody, secondBody, first, second, weight)));
                Assert.IsLessThan(1e-5, Rotation.From(triad).AngleRad(BySvd(firstBody, secondBody, first, second, 1 - 1e-6)));
            }
        }

        Assert.IsGreaterThan(1970, solved);
    }

    private static Rotation BySvd(Vector3d firstBody, Vector3d secondBody, Vector3d first, Vector3d second, double weight)
    {
        var svd = Matrix<double>.Build.Dense(3, 3, (r, c) => weight * firstBody[r] * first[c] + (1 - weight) * secondBody[r] * second[c]).Svd();
        var m = svd.U * Matrix<double>.Build.DenseOfDiagonalArray([1, 1, svd.U.Determinant() * svd.VT.Determinant()]) * svd.VT;
        Vector3d Row(int r) => new(m[r, 0], m[r, 1], m[r, 2]);
        return Rotation.FromMatrix(new(Row(0), Row(1), Row(2)));
    }
}
