using Adcs.Tests.Support;

namespace Adcs.Tests.Geomagnetism;

[TestClass]
public sealed class FieldCommandTests
{
    private const string Cof = "  2000.0  DIPOLE  01/01/2000\n 1 0 -30000.0 0.0 10.5 0.0\n 1 1 0.0 0.0 0.0 0.0\n999999999\n";
    private const string Igrf = "# A dipole\nc/s deg ord DGRF IGRF SV\ng/h n m 2000.0 2005.0 2005-10\ng 1 0 -30000 -29947.5 1\ng 1 1 0 0 0\nh 1 1 0 0 0\n";

    [TestMethod]
    [DataRow("2025")]
    [DataRow("2025-01-01")]
    [DataRow("2025-01-01T03:00:00+03:00")]
    public void GivesTheFirstOfficialPoint(string date)
    {
        var json = CliResult.Run("field", "--lat", "89", "--lon", "-121", "--alt-km", "28", "--date", date, "--json").Json;
        Assert.AreEqual(-255.389, (double)json["north_nT"]!, 0.01);
        Assert.AreEqual(-1482.461, (double)json["east_nT"]!, 0.01);
        Assert.AreEqual(56194.289, (double)json["down_nT"]!, 0.01);
    }

    [TestMethod]
    public void ADateOutsideTheModelIsFlagged()
    {
        var result = Field("--date", "2031");
        Assert.IsTrue((bool)result.Json["outside_model_years"]!);
        Assert.Contains("2015 to 2030", result.Error);
    }

    [TestMethod]
    [DataRow("--lat", "NaN")]
    [DataRow("--lat", "91")]
    [DataRow("--alt-km", "-6371")]
    [DataRow("--date", "01/02/2026")]
    [DataRow("--date", "2026-02-30")]
    [DataRow("--date", "1e99")]
    [DataRow("--degree", "13")]
    [DataRow("--degree", "0")]
    public void BadOptionsAreRefusedWithTheirValue(string option, string value)
    {
        var result = Field(option, value);
        Assert.AreEqual(2, result.Status);
        Assert.Contains(value, result.Error);
    }

    [TestMethod]
    [DataRow(Cof)]
    [DataRow(Igrf)]
    [DataRow("2000,0;DIPOLE\r\n1;0;-30000;0;10,5;0\r\n1;1;0;0;0;0\r\n9999;;;;;\r\n")]
    [DataRow("g/h,n,m,2000,2005,2005-10\ng,1,0,-30000,-29947.5,1\ng,1,1,0,0,0\nh,1,1,0,0,0\n")]
    public void ModelFilesGiveTheirDipoleWithItsSecularVariation(string text)
    {
        using var scratch = new Scratch();
        var json = Field("--model", scratch.Write("model", text)).Json;
        Assert.AreEqual((30000 - 21) * Math.Pow(6371.2 / 6378.137, 3), (double)json["north_nT"]!, 0.001);
    }

    [TestMethod]
    [DataRow(Cof, "10.5", "NaN", "line 2: \"NaN\" is not a coefficient")]
    [DataRow(Cof, " 1 1 0.0", " 1 1", "line 3: 5 values")]
    [DataRow(Cof, " 1 1 ", " 1 0 ", "line 3: degree 1, order 0 is given twice")]
    [DataRow(Cof, " 1 1 ", " 1 2 ", "line 3: the degree n and order m")]
    [DataRow(Cof, "999999999", "", "cut short")]
    [DataRow(Cof, "2000.0", "", "neither a WMM")]
    [DataRow(Igrf, "h 1 1 0 0 0", "", "h of degree 1, order 1 is missing")]
    [DataRow(Igrf, "2005.0", "1995.0", "line 3: the header")]
    public void DamagedModelFilesNameTheCause(string text, string from, string to, string message)
    {
        using var scratch = new Scratch();
        var result = Field("--model", scratch.Write("model", text.Replace(from, to)));
        Assert.AreEqual(2, result.Status);
        Assert.Contains(message, result.Error);
    }

    private static CliResult Field(string option, string value)
    {
        var options = new Dictionary<string, string> { ["--lat"] = "0", ["--lon"] = "0", ["--alt-km"] = "0", ["--date"] = "2002", [option] = value };
        return CliResult.Run(["field", "--json", .. options.SelectMany(pair => new[] { pair.Key, pair.Value })]);
    }
}
