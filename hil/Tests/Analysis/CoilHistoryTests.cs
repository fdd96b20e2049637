using Adcs.Ground.Logs;
using Adcs.Ground.Maths;

namespace Adcs.Tests.Analysis;

[TestClass]
public sealed class CoilHistoryTests
{
    [TestMethod]
    public void EveryIntervalKeepsItsImpulseHoweverUnevenTheFramesAre()
    {
        var dice = new Random(4);
        for (int frames = 2; frames < 30; frames++)
        {
            double clockS = 0;
            double[] times = [.. Enumerable.Range(0, frames).Select(_ => clockS += Math.Pow(100, dice.NextDouble()) / 10)];
            Vector3d[] means = [.. times.Select(_ => new Vector3d(dice.NextDouble(), -dice.NextDouble(), 0))];
            var history = new CoilHistory(times, means);
            for (int i = 1; i < frames; i++)
            {
                var bySimpson = (history.At(times[i - 1]) + history.At((times[i - 1] + times[i]) / 2) * 4 + history.At(times[i])) / 6;
                Assert.AreEqual(0, (bySimpson - means[i]).Norm(), 1e-9);
            }
        }
    }

    [TestMethod]
    public void ADipoleThatTurnsSixtyDegreesBetweenFramesComesBackWithinTwoPerCent()
    {
        const double Rate = Math.PI / 6, StepS = 2;
        static Vector3d Dipole(double timeS) => new(Math.Cos(Rate * timeS), Math.Sin(Rate * timeS), 0);
        static Vector3d Integral(double timeS) => new Vector3d(Math.Sin(Rate * timeS), -Math.Cos(Rate * timeS), 0) / Rate;
        double[] times = [.. Enumerable.Range(0, 30).Select(i => i * StepS)];
        var history = new CoilHistory(times, [.. times.Select(timeS => (Integral(timeS) - Integral(timeS - StepS)) / StepS)]).Later(100);
        for (double timeS = 10; timeS < 48; timeS += 0.3)
        {
            Assert.AreEqual(0, (history.At(100 + timeS) - Dipole(timeS)).Norm(), 0.02);
        }
    }
}
