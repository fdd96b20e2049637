using System;
using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Estimation
{
    [TestClass]
    public class TwoVectorAttitudeTests
    {
        [TestMethod]
        public void ExactVectorsGiveBackTheRotationEvenAtHalfATurn()
        {
            var dice = new Dice(3);
            Quat truth = new(), triad = new(), quest = new();
            Vec3 field = new(2e-5, 1e-5, -3e-5), sun = new(0, 1, 0), fieldBody = new(), sunBody = new(), expected = new(), actual = new();
            for (int i = 0; i < 24; i++)
            {
                Vec3 turn = dice.Vector(i % 2 == 0 ? Math.PI : dice.Between(0, 3));
                truth.SetFromVector(turn.X, turn.Y, turn.Z);
                truth.Normalize();
                truth.Apply(field, fieldBody);
                truth.Apply(sun, sunBody);
                Assert.IsTrue(TwoVectorAttitude.TryTriad(fieldBody, sunBody, field, sun, triad), "TRIAD solves");
                Assert.IsTrue(TwoVectorAttitude.TryQuest(fieldBody, sunBody, field, sun, 0.9, quest), "QUEST solves");

                Vec3 probe = dice.Vector(1);
                truth.Apply(probe, expected);
                triad.Apply(probe, actual);
                Near.Equal(expected, actual, 1e-9, "TRIAD");
                quest.Apply(probe, actual);
                Near.Equal(expected, actual, 1e-9, "QUEST");
            }
        }

        [TestMethod]
        public void NearParallelEmptyAndUndefinedVectorsAreRefused()
        {
            Vec3 x = new(1, 0, 0), y = new(0, 1, 0);
            Vec3[] bad = { new(1, 0.08, 0), new(-1, 0, 0.08), new(0, 0, 0), new(double.NaN, 1, 0), new(0, double.PositiveInfinity, 0) };
            var result = new Quat();
            foreach (Vec3 second in bad)
            {
                Assert.IsFalse(TwoVectorAttitude.TryTriad(x, second, x, y, result), "TRIAD, body pair");
                Assert.IsFalse(TwoVectorAttitude.TryTriad(x, y, x, second, result), "TRIAD, inertial pair");
                Assert.IsFalse(TwoVectorAttitude.TryQuest(x, second, x, y, 0.5, result), "QUEST, body pair");
                Assert.IsFalse(TwoVectorAttitude.TryQuest(x, y, x, second, 0.5, result), "QUEST, inertial pair");
            }

            Assert.IsFalse(TwoVectorAttitude.TryQuest(x, y, x, y, 1, result), "one direction has no weight");
            Near.Equal(1, result.W, 0, "the result is untouched");
            Assert.IsTrue(TwoVectorAttitude.TryTriad(x, new Vec3(1, 0.1, 0), x, y, result), "5.7° apart");
        }
    }
}
