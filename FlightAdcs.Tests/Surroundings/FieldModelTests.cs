using FlightAdcs.Algorithms.Environment;
using FlightAdcs.Algorithms.Geometry;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Surroundings
{
    [TestClass]
    public class FieldModelTests
    {
        private const double Radius = FieldModel.ReferenceRadiusM;

        [TestMethod]
        public void DegreeOneIsTheDipoleOfItsCoefficients()
        {
            var model = new FieldModel(Wmm2025.ToDegree6(), 1);
            model.SetYear(2027);
            var moment = new Vec3((-1410.8 + 2 * 9.7) * 1e-9, (4545.4 - 2 * 21.5) * 1e-9, (-29351.8 + 2 * 12.0) * 1e-9);
            Vec3 up = new Dice(1).Vector(1), field = new(), expected = new();
            expected.SetScaled(up, 3 * moment.Dot(up) / 8);
            expected.AddScaled(moment, -1.0 / 8);
            field.SetScaled(up, 2 * Radius);

            model.Evaluate(field, field);

            Near.Equal(expected, field, 1e-15, "dipole at two radii");
        }

        [TestMethod]
        public void DegreeSixIsNearAnOfficialPoint()
        {
            // The WMM2025 test point at 43° N, 93° E and 65 km in 2025.0 has a total of 55626.6 nT at degree 12.
            var field = new Vec3(-246990.0, 4712850.0, 4371830.0);
            new FieldModel(Wmm2025.ToDegree6(), 6).Evaluate(field, field);
            Near.Equal(55626.6e-9, field.Norm(), 600e-9, "total, within the truncation error");
        }

        [TestMethod]
        public void UnrolledKernelEqualsThePlainLoops()
        {
            FieldCoefficients six = Wmm2025.ToDegree6();
            var padded = new double[FieldCoefficients.Offset(8, 0)];
            six.Values.CopyTo(padded, 0);
            FieldModel kernel = new(six, 6), plain = new(new FieldCoefficients(2025, 2030, padded), 7);
            Vec3 expected = new(), actual = new();
            var dice = new Dice(2);
            for (int i = 0; i < 20; i++)
            {
                Vec3 position = dice.Vector(dice.Between(Radius, 1.3 * Radius));
                plain.Evaluate(position, expected);
                kernel.Evaluate(position, actual);
                Near.Equal(expected, actual, 1e-17, "field");
            }
        }

        [TestMethod]
        public void PolesAreOrdinaryPoints()
        {
            var model = new FieldModel(Wmm2025.ToDegree6(), 6);
            for (int sign = -1; sign <= 1; sign += 2)
            {
                Vec3 atPole = new(0, 0, sign * 7e6), beside = new(1, -1, sign * 7e6);
                model.Evaluate(atPole, atPole);
                model.Evaluate(beside, beside);
                Near.Equal(beside, atPole, 0.05e-9, "a metre from the pole");
                Assert.IsTrue(atPole.Z < -35e-6, "the field points south along the axis");
            }
        }

        [TestMethod]
        public void YearsOutsideTheModelAreFlagged()
        {
            var model = new FieldModel(Wmm2025.ToDegree6(), 6);
            double[] years = { 2024.99, 2025, 2030, 2030.01, double.NaN };
            for (int i = 0; i < years.Length; i++)
            {
                model.SetYear(years[i]);
                Assert.IsTrue(model.OutsideYears == (i != 1 && i != 2), "flag " + i.ToString());
                var field = new Vec3(7e6, 0, 0);
                model.Evaluate(field, field);
                Assert.IsTrue(field.IsFinite(), "the field stays a number");
            }
        }

        [TestMethod]
        public void EarthsCentreGivesZeroInsteadOfAnException()
        {
            var field = new Vec3(1, 1, 1);
            new FieldModel(Wmm2025.ToDegree6(), 6).Evaluate(new Vec3(), field);
            Near.Equal(new Vec3(), field, 0, "field");
        }
    }
}
