using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Adcs.Ground.Input;
using Adcs.Ground.Orbits;
using Adcs.Tests.Support;

namespace Adcs.Tests.Orbits;

/// <summary>The sample is the first case of Vallado et al., AIAA 2006-6753, written out in every form.</summary>
[TestClass]
public sealed class OrbitFileTests
{
    public const string Vanguard = First + "\n" + Second + "\n";

    private const string First = "1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753";
    private const string Second = "2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667";

    private static readonly Dictionary<string, string> Omm = new()
    {
        ["OBJECT_NAME"] = "VANGUARD 1",
        ["OBJECT_ID"] = "1958-002B",
        ["MEAN_ELEMENT_THEORY"] = "SGP4",
        ["EPOCH"] = "2000-06-27T18:50:19.733568",
        ["MEAN_MOTION"] = "10.82419157",
        ["ECCENTRICITY"] = ".1859667",
        ["INCLINATION"] = "34.2682",
        ["RA_OF_ASC_NODE"] = "348.7242",
        ["ARG_OF_PERICENTER"] = "331.7664",
        ["MEAN_ANOMALY"] = "19.3264",
        ["NORAD_CAT_ID"] = "5",
        ["BSTAR"] = ".28098E-4",
    };

    private static string Kvn => "CCSDS_OMM_VERS = 2.0\nCOMMENT a = b\n" + string.Concat(Omm.Select(pair => $"{pair.Key} = {pair.Value}\n"));

    private static string Csv => $"{string.Join(',', Omm.Keys)}\n{string.Join(',', Omm.Values)}\n";

    private static string Xml => $"<ndm><omm><segment>\n{string.Concat(Omm.Select(pair => $"<{pair.Key}>{pair.Value}</{pair.Key}>\n"))}</segment></omm></ndm>";

    private static string Json => JsonSerializer.Serialize(new[] { Omm });

    private static string[] Forms =>
    [
        Vanguard,
        "0 VANGUARD 1\r\n" + Vanguard.Replace("\n", "  \r\n\r\n"),
        "1 2 3 SAT\n" + Regex.Replace(Vanguard, " +", " "),
        Vanguard.Replace(' ', '\u00A0'),
        Edited(Vanguard.Replace("00005", "    5").Replace("58002B", "      ").Replace(" .00000023  00000-0", new string(' ', 19)).Replace("0  475", "      ")),
        Vanguard.Replace(" 34.2", "034.2").Replace(" 28098", "+28098"),
        $"{First[..68]}\n{Second[..68]}",
        Kvn,
        Kvn.Replace("34.2682", "34.2682 [deg]").Replace("2000-06-27", "2000-179") + Kvn,
        Csv,
        "Downloaded today\n\n" + Csv.Replace(',', ';').Replace('.', ',').Replace("27T18", "27 18") + ";;;\n",
        Csv.Replace("VANGUARD 1", "\"VANGUARD, \"\"1\"\"\"").Replace("733568", "733568Z"),
        Xml,
        Json,
        JsonSerializer.Serialize(Omm).Replace("\"34.2682\"", "34.2682,\"DECAY_DATE\":null"),
    ];

    /// <summary>Element lines with their checksums made right again.</summary>
    public static string Edited(string text) =>
        Regex.Replace(text, @"^([12] .{66})\d", match => match.Groups[1].Value + match.Groups[1].Value.Sum(c => c == '-' ? 1 : char.IsDigit(c) ? c - '0' : 0) % 10, RegexOptions.Multiline);

    [TestMethod]
    public void EveryFormGivesThePublishedPosition()
    {
        using var scratch = new Scratch();
        foreach (var (index, text) in Forms.Index())
        {
            var encoding = index % 2 == 0 ? Encoding.UTF8 : Encoding.Unicode;
            var result = CliResult.Run("orbit", scratch.Write("orbit", [.. encoding.Preamble, .. encoding.GetBytes(text)]), "--minutes", "4320", "--json");
            Assert.AreEqual(0, result.Status, $"form {index}: {result.Error}");
            Assert.AreEqual("2000-06-27T18:50:19.734Z", (string)result.Json["epoch"], $"form {index}");
            Assert.AreEqual(-9060.47373569, (double)result.Json["teme_km"][0], 1e-5, $"form {index}");
        }
    }

    [TestMethod]
    [DataRow("2 00005  34.2682", "2 00005  34.2683", "line 2: the checksum is \"7\", but the line adds up to 8")]
    [DataRow(Second, "", "line 1: line 1 of an element set has no line 2")]
    [DataRow("19157413667", "191", "line 2: the fields are not in the 69 columns")]
    [DataRow("2 00005", "2 00050", "line 2: the catalogue number")]
    [DataRow(" 34.2682", "304.2682", "line 2: the inclination is \"304.2682\", outside 0 to 180")]
    [DataRow("-4 0  4753", "-4 4  4757", "SGP4-XP")]
    public void ADamagedTleNamesItsLine(string from, string to, string message) => AssertRefused(Vanguard.Replace(from, to), message);

    [TestMethod]
    public void ADamagedOmmNamesItsLine()
    {
        AssertRefused(Kvn.Replace("34.2682", "NaN"), "line 9: INCLINATION");
        AssertRefused(Kvn.Replace("SGP4", "DSST"), "line 5: MEAN_ELEMENT_THEORY");
        AssertRefused(Kvn.Replace("MEAN_ANOMALY", "TRUE_ANOMALY"), "has no MEAN_ANOMALY");
        AssertRefused(Csv.Replace("2000-06-27T18:50:19.733568", "6/7/2000 18:50"), "line 2: EPOCH");
        AssertRefused(Csv.Replace(",5,.28098E-4", ""), "line 2: the row has 10 cells");
        AssertRefused(Xml.Replace("</BSTAR>", ""), "line 14: not valid XML");
        AssertRefused("\n" + Json[..^9], "line 2: not valid JSON");
        AssertRefused("No GP data found", "it begins \"No GP data found\"");
        AssertRefused(" \n", "empty");
    }

    [TestMethod]
    public void DamageAnywhereIsARefusalOrAReadingButNeverACrash()
    {
        var random = new Random(1);
        int refused = 0;
        foreach (string form in Forms)
        {
            for (int trial = 0; trial < 150; trial++)
            {
                int at = random.Next(form.Length);
                string damaged = form[..at] + new string(random.GetItems<char>(" 09-.,\n\"<{A\u0663", random.Next(3))) + form[Math.Min(form.Length, at + random.Next(4))..];
                try
                {
                    Assert.IsTrue(double.IsFinite(OrbitFile.Parse(damaged, "sample").Latest.MeanMotionRadPerSec));
                }
                catch (InputException)
                {
                    refused++;
                }
            }
        }

        Assert.IsGreaterThan(500, refused);
    }

    [TestMethod]
    [DataRow("T0005")]
    [DataRow("270005")]
    [DataRow("270005.0")]
    [DataRow("other")]
    [DataRow("1958-002C")]
    public void AnObjectIsChosenByNumberNameOrDesignatorDespiteDamageToAnother(string id)
    {
        string catalogue = Vanguard.Replace("4753", "4754") + "OTHER\n" + Edited(Vanguard.Replace("00005", "T0005").Replace("58002B", "58002C"));
        var orbit = OrbitFile.Parse(catalogue, "sample", id);
        Assert.AreEqual(270005, orbit.CatalogNumber);
        Assert.Contains("line 1: the checksum", orbit.Warnings.Single());
        AssertRefused(catalogue, "2 objects; choose one by its number with --id: 5, 270005 OTHER");
    }

    [TestMethod]
    public void AHistoryGivesTheNearestEpochInAnyOrder()
    {
        var orbit = OrbitFile.Parse(Edited(Vanguard.Replace("00179", "00189") + Vanguard.Replace("00179", "99365") + Vanguard + Vanguard), "sample");
        string Nearest(string time) => MissionTime.ToIso(orbit.Nearest(MissionTime.ParseIso(time)!.Value).EpochUtcMilliseconds)[..10];
        Assert.HasCount(3, orbit.Sets);
        Assert.AreEqual("1999-12-31 2000-06-27 2000-07-07 2000-07-07", $"{Nearest("1990-01-01")} {Nearest("2000-07-02")} {Nearest("2000-07-03")} {Nearest("2030-01-01")}");
    }

    [TestMethod]
    public void DeepSpaceIsRefusedByName()
    {
        using var scratch = new Scratch();
        var result = CliResult.Run("orbit", scratch.Write("orbit", "HIGH SAT\n" + Edited(Vanguard.Replace("10.824", " 2.006"))), "--minutes", "0");
        Assert.AreEqual(2, result.Status);
        Assert.Contains("HIGH SAT is a deep-space object", result.Error);
    }

    [TestMethod]
    public void CelesTraksThreeFormsOfOneCatalogueAgree()
    {
        foreach (string line in File.ReadLines(Repository.Reference("orbit/celestrak_stations_2024-05.tle")).Where(line => line.StartsWith("2 ", StringComparison.Ordinal)))
        {
            var sets = Array.ConvertAll(["tle", "csv", "json"], form => OrbitFile.Read(Repository.Reference($"orbit/celestrak_stations_2024-05.{form}"), line[2..7]).Latest);
            Assert.HasCount(1, sets.DistinctBy(set => (set.EpochUtcMilliseconds, set.MeanMotionRadPerSec, set.Eccentricity, set.InclinationRad, set.MeanAnomalyRad, set.BStar)));
        }
    }

    [TestMethod]
    [DataRow("alpha5_2022-08.tle", "T0001", 101.7235)]
    [DataRow("munin_estcube1_aist2d_2020-06.3le", "munin", 95.4115)]
    [DataRow("tns0-2_42914_2018-01-18.tle", null, 51.6381)]
    [DataRow("celestrak_vanguard1_omm.xml", null, 34.2443)]
    public void RealDownloadsAreRead(string file, string id, double inclinationDeg)
    {
        var orbit = OrbitFile.Read(Repository.Reference($"orbit/{file}"), id);
        Assert.AreEqual(inclinationDeg, double.RadiansToDegrees(orbit.Latest.InclinationRad), 1e-9);
        Assert.IsEmpty(orbit.Warnings);
    }

    private static void AssertRefused(string text, string message) =>
        Assert.Contains(message, Assert.ThrowsExactly<InputException>(() => OrbitFile.Parse(text, "sample")).Message);
}
