using System.Text;
using System.Text.RegularExpressions;
using Adcs.Ground.Input;
using Adcs.Ground.Link;
using Adcs.Simulation;
using Adcs.Simulation.Files;
using Adcs.Simulation.Scenarios;
using Adcs.Tables;
using Adcs.Tests.Support;
using FlightAdcs.Modes;
using FlightAdcs.Parameters;

namespace Adcs.Tests.Simulation;

/// <summary>Validates the spacecraft file: what it accepts, what it refuses, and <c>adcs init</c>.</summary>
[TestClass]
public sealed class ScenarioFileTests
{
    [TestMethod]
    [DataRow("[orbit]\naltitude = 500", 2, "Did you mean orbit.altitude_km?")]
    [DataRow("[orbit]\n\nrate_deg_s = 5", 3, "rate_deg_s?")]
    [DataRow("format = 1\n[orbbit]", 2, "Did you mean orbit?")]
    [DataRow("[body]\ninertia_kg_m2 = [[1, 0, 0], [0, 1, 0], [0, 0, 3]]", 2, "no rigid body")]
    [DataRow("[body]\ninertia_kg_m2 = [[1, 0.2, 0], [0, 1, 0], [0, 0, 1]]", 2, "symmetric")]
    [DataRow("[body]\ninertia_kg_m2 = [[1, 0], [0, 0, 1, 0], [0, 0, 1]]", 2, "three rows of three")]
    [DataRow("[body]\ninertia_kg_m2 = [[1e-9, 0, 0], [0, 1e-9, 0], [0, 0, 1e-9]]", 2, "principal moment under")]
    [DataRow("# one\n[coils]\nmoment_a_m2 = [0.1, 0, 0.1]", 3, "the Y coil no moment")]
    [DataRow("[coils]\nmoment_a_m2 = [0, 0, 0]", 2, "mode.goal must be")]
    [DataRow("[initial]\nrate_deg_s = nan", 2, "must be a number from 0 to 2000")]
    [DataRow("[initial]\naxis = [0, 0, 0]", 2, "has no direction")]
    [DataRow("[spin]\nrate_deg_s = inf", 2, "spin.rate_deg_s must be")]
    [DataRow("[spin]\nrate_deg_s = \"360\"", 2, "without quotes")]
    [DataRow("[mode]\ngoal = \"sleep\"", 2, "one of safe, idle")]
    [DataRow("[run]\nduration_s = -1", 2, "run.duration_s must be")]
    [DataRow("[orbit]\naltitude_km = 500,5", 2, "decimal point")]
    [DataRow("[orbit]\naltitude_km = 500\naltitude_km = 600", 3, "not valid TOML")]
    [DataRow("[orbit]\naltitude_km = 700\napogee_km = 600", 3, "at least orbit.altitude_km")]
    [DataRow("[orbit]\ndate = \"03/04/2026\"", 2, "a UTC date")]
    [DataRow("[orbit]\nfile = \"none.tle\"", 2, "does not exist")]
    [DataRow("title = “Mine”", 1, "straight quotes")]
    [DataRow("future_key = 1\nformat = 2", 2, "from a later release")]
    [DataRow("[[command]]\nat_s = 5\nsend = \"spin 9000\"", 3, "spin.rate_deg_s must be")]
    [DataRow("format = 1\n[[command]]\nsend = \"ping\"", 2, "command.at_s is missing")]
    [DataRow("[command]\nat_s = 5", 2, "[[command]]")]
    [DataRow("[[rods]]\naxis = [1, 0, 0]\nlength_mm = 5\nside_mm = 3", 3, "times the rod's diameter")]
    [DataRow("[requirements]\ndetumble_s.median = 5", 2, "detumble_s.median_at_most?")]
    public void ABadFileIsRefusedWithItsLine(string text, int line, string cause)
    {
        using var scratch = new Scratch();
        var result = CliResult.Run("sim", scratch.Write("bad.toml", text), "--out", scratch.PathOf("out"));
        Assert.AreEqual(2, result.Status);
        StringAssert.Contains(result.Error, $"bad.toml, line {line}: ");
        StringAssert.Contains(result.Error, cause);
        Assert.IsFalse(Path.Exists(scratch.PathOf("out")));
    }

    [TestMethod]
    [DataRow("estcube", "Did you mean estcube1?")]
    [DataRow("detumble --set spin.rate", "KEY=VALUE")]
    [DataRow("detumble --set spin.rate_deg=5", "Did you mean spin.rate_deg_s?")]
    [DataRow("detumble --runs 0", "--runs must be")]
    [DataRow("detumble --threads -1", "--threads must be")]
    [DataRow("detumble --merge a", "takes no scenario")]
    public void ABadCommandLineIsRefused(string arguments, string cause)
    {
        var result = CliResult.Run(["sim", .. arguments.Split(' ')]);
        Assert.AreEqual(2, result.Status);
        StringAssert.Contains(result.Error, cause);
    }

    [TestMethod]
    public void DamagedFilesLoadOrAreRefusedButNeverCrash()
    {
        using var scratch = new Scratch();
        string sound = File.ReadAllText(Fixture);
        var random = new SeededRandom(1, "test");
        string[] insertions = ["[", "]", "[[", "\"", "=", "\n", ".", "{", "}", "-", "e999", "nan", "'''", "\\u", ",", "9999999999999999999999", new('[', 5000)];
        int refused = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            int at = random.Below(sound.Length - 9);
            string path = scratch.Write("damaged.toml", sound.Remove(at, random.Below(9)).Insert(at, insertions[random.Below(insertions.Length)]));
            try
            {
                Scenario.Load(path);
            }
            catch (InputException error)
            {
                StringAssert.Contains(error.Message, "damaged.toml, line ");
                refused++;
            }
        }

        Assert.IsGreaterThan(200, refused);
    }

    [TestMethod]
    public void AFileOfFormat1OpensWhole()
    {
        var scenario = Scenario.Load(Fixture);
        Assert.AreEqual("Fixture, tilted 5°", scenario.Title);
        Assert.AreEqual(Mode.Spin, scenario.Goal);
        Assert.AreEqual(0.0065, scenario.Parameters.Get(Parameter.BodyInertia, 8));
        Assert.AreEqual(-0.2, scenario.Parameters.Get(Parameter.CoilsMoment, 1));
        Assert.AreEqual(0.012, scenario.Parameters.Get(Parameter.BodyResidualDipole, 2), 1e-12);
        Assert.AreEqual(0x00112233, scenario.Parameters.ValuesOf(ParameterTable.Find("link.key")!)[0]);
        Assert.AreEqual(new DateTime(2027, 3, 1, 12, 0, 0), scenario.Settings.Date(OrbitKeys.Date));
        Assert.AreEqual("detumble_s.p95_at_most", scenario.Requirements.Single().Key);
        Assert.AreEqual("spin 10", scenario.Tables["command"].Single().Text(CommandKeys.Send));
        Assert.HasCount(1, new Satellite(scenario, 1).Body.Properties.Rods);
    }

    [TestMethod]
    public void EncodingsAndLineEndsDoNotMatter()
    {
        using var scratch = new Scratch();
        string text = File.ReadAllText(Fixture), expected = Scenario.Load(Fixture).Fingerprint;
        foreach (var encoding in new[] { new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1 })
        {
            foreach (string lineEnd in new[] { "\r\n", "\r" })
            {
                string path = scratch.Write("saved.toml", [.. encoding.GetPreamble(), .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd).TrimEnd())]);
                Assert.AreEqual(expected, Scenario.Load(path).Fingerprint, encoding.EncodingName);
            }
        }
    }

    [TestMethod]
    public void EveryBuiltInScenarioLoadsWithoutAWarningAndCanBeCopiedOut()
    {
        using var scratch = new Scratch();
        foreach (string name in BuiltInScenarios.Names)
        {
            var scenario = Scenario.Load(name);
            Assert.AreEqual("", string.Join(' ', scenario.Warnings), name);
            Assert.AreEqual(0, CliResult.Run("init", scratch.Folder, "--from", name).Status);
            Assert.AreEqual(scenario.Fingerprint, Scenario.Load(scratch.PathOf($"{name}.toml")).Fingerprint);
        }
    }

    [TestMethod]
    public void InitWritesAFreshKeyAndNeverOverwrites()
    {
        using var scratch = new Scratch();
        double[] KeyOf(string name)
        {
            Assert.AreEqual(0, CliResult.Run("init", scratch.PathOf(name)).Status);
            return Scenario.Load(scratch.PathOf(name)).Parameters.ValuesOf(ParameterTable.Find("link.key")!);
        }

        CollectionAssert.AreNotEqual(KeyOf("a.toml"), KeyOf("b.toml"));
        string before = File.ReadAllText(scratch.PathOf("a.toml"));
        Assert.AreEqual(2, CliResult.Run("init", scratch.PathOf("a.toml")).Status);
        Assert.AreEqual(before, File.ReadAllText(scratch.PathOf("a.toml")));
    }

    [TestMethod]
    public void EveryDefaultThatInitShowsCanBeUncommented()
    {
        using var scratch = new Scratch();
        string single = SpacecraftTemplate.Spacecraft().Split("# ==== Tables")[0];
        var scenario = Scenario.Load(scratch.Write("all.toml", Regex.Replace(single, @"^# (?=[\w.]+ = [^(])", "", RegexOptions.Multiline)));
        Assert.IsTrue(KeyTable.Single.All(key => key.Default is null || scenario.Settings.Has(key)));
        Assert.IsTrue(ParameterTable.All.All(row => row.Kind == ParameterKind.Key || scenario.Parameters.ValuesOf(row).SequenceEqual(row.Default)));
    }

    [TestMethod]
    public void ABorrowedSpacecraftBringsItsHardwareButNotItsStory()
    {
        var scenario = ScenarioLoader.Load("estcube1", Fixture, [TomlFile.ParseAssignment("coils.power_w=1,2,3")]);
        Assert.AreEqual(0.0065, scenario.Parameters.Get(Parameter.BodyInertia, 8));
        Assert.AreEqual(360, scenario.Parameters.GetInFileUnit(Parameter.SpinRate, 0));
        Assert.AreEqual(2, scenario.Parameters.Get(Parameter.CoilsPower, 1));
        Assert.IsEmpty(scenario.Tables["command"]);
        StringAssert.Contains(scenario.Warnings.Single(), "orbit.altitude_km");
    }

    private static string Fixture => Repository.PathOf("hil/Tests/Fixtures/spacecraft-format-1.toml");
}
