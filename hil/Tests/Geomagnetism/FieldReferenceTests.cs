using Adcs.Evidence.Studies;
using Adcs.Flight;
using Adcs.Ground.Geomagnetism;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Tests.Support;
using MathNet.Numerics.Statistics;

namespace Adcs.Tests.Geomagnetism;

[TestClass]
public sealed class FieldReferenceTests
{
    [TestMethod]
    public void AllOfficialPointsMatchAtBothPrecisions()
    {
        string path = Repository.Reference("geomag/WMM2025_TEST_VALUES.txt");
        double[] errors = FieldStudy.OfficialPointErrors(path, GeomagneticModel.BuiltIn);
        Assert.HasCount(100, errors);
        Assert.IsLessThan(0.1, errors.Max());
        using (MathPrecision.Board())
        {
            Assert.IsLessThan(0.1, FieldStudy.OfficialPointErrors(path, GeomagneticModel.BuiltIn).Max());
        }
    }

    [TestMethod]
    [DataRow(8, 0.21)]
    [DataRow(6, 1.21)]
    [DataRow(4, 5.81)]
    public void TruncationErrorsMatchAnIndependentEvaluation(int degree, double percent) =>
        Assert.AreEqual(percent, FieldStudy.TruncationPercent(ModelFile.Read(Repository.Reference("geomag/WMM2005.COF")), degree), 0.1 * percent);

    [TestMethod]
    public void SwarmMeasuresWhatTheModelPredicts() =>
        Assert.AreEqual(158, FieldStudy.SwarmDifferences(Repository.Reference("flight/swarm_a_2016-01-01.csv")).Median(), 2);

    [TestMethod]
    [DataRow("WMM2015v2.COF", 2017)]
    [DataRow("WMM2020.COF", 2022)]
    [DataRow("WMM2025.COF", 2027)]
    public void BuiltInCoefficientsAreThePublishedOnes(string file, int year)
    {
        var published = ModelFile.Read(Repository.Reference($"geomag/{file}")).Spans.Single();
        CollectionAssert.AreEqual(published.Values, GeomagneticModel.BuiltIn.SpanAt(year).Values);
        Assert.AreEqual(published.EpochYear, GeomagneticModel.BuiltIn.SpanAt(year).EpochYear);
    }

    [TestMethod]
    public void IgrfAgreesWithTheWmmAndIsContinuousAtItsEpochs()
    {
        var igrf = ModelFile.Read(Repository.Reference("geomag/igrf14coeffs.txt"));
        Assert.AreEqual((13, 1900, 2030), (igrf.Degree, (int)igrf.FirstYear, (int)igrf.LastYear));
        var position = new Vector3d(3e6, -4e6, 4.7e6);
        Vector3d Field(GeomagneticModel model, double year) => FieldStudy.EcefNanotesla(model.At(year), position);
        Assert.IsLessThan(40, (Field(igrf, 2028) - Field(GeomagneticModel.BuiltIn, 2028)).Norm());
        for (int year = 1905; year <= 2025; year += 5)
        {
            Assert.IsLessThan(0.01, (Field(igrf, year - 1e-6) - Field(igrf, year)).Norm());
        }
    }

    [TestMethod]
    public void TheFieldHasNeitherSourcesNorCurl()
    {
        var model = GeomagneticModel.Wmm2025.At(2026);
        foreach (var point in Points())
        {
            Vector3d Slope(Vector3d step) => FieldStudy.EcefNanotesla(model, point + step * 100) - FieldStudy.EcefNanotesla(model, point - step * 100);
            Vector3d x = Slope(Vector3d.UnitX), y = Slope(Vector3d.UnitY), z = Slope(Vector3d.UnitZ);
            Assert.IsLessThan(1e-6, Math.Abs(x.X + y.Y + z.Z) + new Vector3d(y.Z - z.Y, z.X - x.Z, x.Y - y.X).Norm());
        }
    }

    [TestMethod]
    public void GeodeticConversionGoesThereAndBack() => Assert.IsLessThan(1e-4, Points().Max(point => (Geodetic.FromEcef(point).ToEcef() - point).Norm()));

    /// <summary>Earth-fixed points up to 5000 km, from pole to pole.</summary>
    private static IEnumerable<Vector3d> Points()
    {
        var random = new Random(1);
        return Enumerable.Range(-90, 181).Select(latitude => Geodetic.FromDegrees(latitude, 360 * random.NextDouble(), 5e6 * random.NextDouble()).ToEcef());
    }
}
