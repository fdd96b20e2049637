using System.Globalization;
using System.Xml.Linq;
using Adcs.Ground.Input;
using Adcs.Ground.Reports;
using Adcs.Tests.Support;

namespace Adcs.Tests.Reports;

[TestClass]
public sealed class ReportTests
{
    private const string Hostile = "<script>alert(\"x\")</script> & a_{b} \u0001";

    [TestMethod]
    public void UsersTextStaysTextInAPage()
    {
        var chart = new Chart(Hostile, Hostile, Hostile).Line(Hostile, Series.From([(0, 1), (1, 2)])).Steps(Series.From([(0, 0), (1, 0)]), [Hostile]).Limit(Hostile, 1);
        string html = new HtmlReport(Hostile).Heading(Hostile).Paragraph(Hostile).Banner(Hostile, false).Code(Hostile).List([Hostile])
            .Table([Hostile], [[Hostile]]).Chart(chart, Hostile).ToHtml();
        Assert.DoesNotContain("<script", html);
        Assert.Contains("<script>alert(\"x\")</script>", XElement.Parse(chart.ToSvg("a")).Value);
    }

    [TestMethod]
    public void ChartsOnOnePageShareNoIdentifier()
    {
        var chart = new Chart("a", "x", "y").Line("b", Series.From([(0, 1), (1, 2)]));
        string[] Ids(string id) => [.. XElement.Parse(chart.ToSvg(id)).Descendants().Attributes("id").Select(attribute => attribute.Value)];
        Assert.IsNotEmpty(Ids("one"));
        Assert.IsEmpty(Ids("one").Intersect(Ids("two")));
    }

    [TestMethod]
    public void AwkwardNumbersStillDraw()
    {
        double[][] cases = [[], [double.NaN], [5], [0, 0], [-1, double.PositiveInfinity, 1e300], [1e9, 1e9 + 1e-7], [1e-300, 2e-300]];
        foreach (double[] values in cases)
        {
            var series = Series.From(values.Select((y, x) => ((double)x, y)));
            foreach (bool log in new[] { false, true })
            {
                string svg = new Chart("a", "x", "y") { LogY = log }.Line("l", series).Points("p", series).Band("b", series, series).Limit("m", 1).ToSvg("a");
                Assert.DoesNotContain("NaN", svg);
                Assert.DoesNotContain("exception", svg, StringComparison.OrdinalIgnoreCase);
            }

            Assert.DoesNotContain("exception", new Chart("a", "x", "y").Histogram("h", values).ToSvg("a"), StringComparison.OrdinalIgnoreCase);
        }
    }

    [TestMethod]
    public void ALongSeriesKeepsItsSpikesAndBreaksInBoundedRoom()
    {
        var series = new Series(100);
        for (int i = 0; i < 1_000_000; i++)
        {
            series.Add(i, i == 123_457 ? 50 : i == 876_543 ? -70 : Math.Sin(i));
            if (i == 500_000)
            {
                series.Break();
            }
        }

        var points = series.Points().ToList();
        Assert.IsLessThan(205, points.Count);
        Assert.Contains((123_457, 50), points);
        Assert.Contains((876_543, -70), points);
        Assert.IsTrue(points.Exists(point => double.IsNaN(point.Y)));
    }

    [TestMethod]
    public void CsvKeepsTextAsTextAndNumbersExact()
    {
        using var scratch = new Scratch();
        using (var csv = new CsvWriter(scratch.PathOf("a.csv"), "a", "b,c"))
        {
            csv.Text("=1+1").Text(" @x").Text("say \"hi\"\nthere").Text("µ").EndRow();
            csv.Number(-0.1).Number(double.NaN).Number(-0.00001, 2).Number(-1.05, 3).Number(1e30, 3).Integer(-7).Empty().Time(new DateTime(2026, 1, 2, 3, 4, 5, 60)).EndRow();
        }

        Assert.AreEqual("a,\"b,c\"\n'=1+1,' @x,\"say \"\"hi\"\"\nthere\",µ\n-0.1,,0,-1.05,1E+30,-7,,2026-01-02T03:04:05.060Z\n", File.ReadAllText(scratch.PathOf("a.csv")));
    }

    [TestMethod]
    public void RoundedNumbersReadBackWithinHalfADigit()
    {
        using var scratch = new Scratch();
        var dice = new Random(3);
        (double Value, int Decimals)[] numbers = [.. Enumerable.Range(0, 30_000).Select(_ => ((dice.NextDouble() - 0.5) * Math.Pow(10, dice.Next(-6, 8)), dice.Next(8)))];
        using (var csv = new CsvWriter(scratch.PathOf("a.csv"), "x"))
        {
            Array.ForEach(numbers, number => csv.Number(number.Value, number.Decimals).EndRow());
        }

        string[] lines = File.ReadAllLines(scratch.PathOf("a.csv"))[1..];
        Assert.HasCount(numbers.Length, lines);
        foreach (var ((value, decimals), line) in numbers.Zip(lines))
        {
            Assert.AreEqual(value, double.Parse(line, CultureInfo.InvariantCulture), 0.6 * Math.Pow(10, -decimals));
        }
    }

    [TestMethod]
    public void AnInputIsNeverAnOutput()
    {
        using var scratch = new Scratch();
        string input = scratch.Write("rates.csv", "x");
        Assert.ThrowsExactly<InputException>(() => OutputFile.ProtectInputs([Path.Combine(scratch.Folder, "sub", "..", "rates.csv")], null, input));
        OutputFile.ProtectInputs([scratch.PathOf("other.csv")], input);
    }
}
