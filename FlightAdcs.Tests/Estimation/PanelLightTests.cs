using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Estimation
{
    [TestClass]
    public class PanelLightTests
    {
        [TestMethod]
        public void TheVectorIsTheSumOfAllLightWhateverEachPanelsGain()
        {
            var dice = new Dice(5);
            PanelLight panels = Calibrated();
            for (int i = 0; i < 10; i++)
            {
                Vec3 sun = dice.Vector(1), earth = dice.Vector(0.25);
                int[] counts = Counts(sun, earth, -1);
                sun.AddScaled(earth, 1);
                Assert.IsTrue(panels.Read(counts, sun.Norm()) == PanelView.Sun, "seen");
                Near.Equal(sun, panels.LightBody, 1e-3, "light");
            }
        }

        [TestMethod]
        public void DarknessAStuckPanelAndTwoFailedConversionsGiveNoSun()
        {
            PanelLight panels = Calibrated();
            Assert.IsTrue(panels.Read(Counts(new Vec3(), new Vec3(), -1), 1) == PanelView.TooDim, "eclipse");

            int[] counts = Counts(new Vec3(0.6, 0.8, 0), new Vec3(), -1);
            counts[4] = 4095;
            Assert.IsTrue(panels.Read(counts, 1) == PanelView.Unusable, "stuck at full scale");
            counts[4] = counts[1] = -1;
            Assert.IsTrue(panels.Read(counts, 1) == PanelView.Unusable, "two failed");
        }

        [TestMethod]
        public void ADeadPanelIsFoundWithNoAttitudeAndItsShareInferred()
        {
            var dice = new Dice(6);
            PanelLight panels = Calibrated();
            for (int i = 0; i < 400 && panels.DeadFaces == 0; i++)
            {
                if (panels.Read(Counts(dice.Vector(1), new Vec3(), 3), 1) == PanelView.TooDim)
                {
                    panels.SuspectDarkFaces();
                }
            }

            Assert.AreEqual(1 << 3, panels.DeadFaces, "-Y");
            var sun = new Vec3(0.48, -0.8, 0.36);
            Assert.IsTrue(panels.Read(Counts(sun, new Vec3(), 3), 1) == PanelView.Sun && panels.HasBlindAxis, "seen");
            Near.Equal(sun, panels.LightBody, 2e-3, "inferred");
            Near.Equal(new Vec3(0, 1, 0), panels.BlindAxisBody, 0, "blind axis");

            panels.Read(Counts(sun, new Vec3(), -1), 1);
            Assert.AreEqual(0, panels.DeadFaces, "it works again");
        }

        [TestMethod]
        public void WithTheAttitudeADeadPanelIsFoundWithoutTurning()
        {
            PanelLight panels = Calibrated();
            var sun = new Vec3(0.96, 0, 0.28);
            for (int i = 0; i < 4; i++)
            {
                Assert.AreEqual(0, panels.DeadFaces, "not yet");
                panels.Read(Counts(sun, new Vec3(), 4), 1);
                Assert.IsFalse(panels.Confirm(sun, new Vec3()), "refuted");
            }

            Assert.AreEqual(1 << 4, panels.DeadFaces, "+Z");
        }

        private static PanelLight Calibrated()
        {
            var panels = new PanelLight();
            for (int face = 0; face < 6; face++)
            {
                panels.Calibrate(face, 100 + 20 * face, 2100 + 220 * face);
            }

            return panels;
        }

        private static int[] Counts(Vec3 sun, Vec3 earth, int deadFace)
        {
            int[] counts = new int[6];
            for (int face = 0; face < 6; face++)
            {
                double sign = 1 - 2 * (face % 2);
                var normal = new Vec3(face / 2 == 0 ? sign : 0, face / 2 == 1 ? sign : 0, face / 2 == 2 ? sign : 0);
                double light = face == deadFace ? 0 : Scalar.Max(0, sun.Dot(normal)) + Scalar.Max(0, earth.Dot(normal));
                counts[face] = (int)(100.5 + 20 * face + (2000 + 200 * face) * light);
            }

            return counts;
        }
    }
}
