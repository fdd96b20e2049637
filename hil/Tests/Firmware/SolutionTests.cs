using System.Text.Json.Nodes;
using Adcs.Firmware.Tools;
using Adcs.Tables.Nano;
using Adcs.Tests.Support;

namespace Adcs.Tests.Firmware;

/// <summary>The .nfproj files as MSBuild itself reads them.</summary>
[TestClass]
public class SolutionTests
{
    public static IEnumerable<string> Projects => NanoProject.All.Select(project => project.Name);

    [TestMethod]
    [DynamicData(nameof(Projects))]
    public void MSBuildFindsTheSourcesAndReferencesOfTheCommandLineBuild(string name)
    {
        var project = NanoProject.All.Single(project => project.Name == name);
        var (status, output) = new Tool(Tool.Dotnet).Run(
            ["msbuild", "-nologo", "-p:Configuration=Release", "-getItem:Compile,ProjectReference", Repository.PathOf($"{project.Folder}/{name}.nfproj")]);
        Assert.AreEqual(0, status, output);
        List<string> Paths(string item) => [.. JsonNode.Parse(output)!["Items"]![item]!.AsArray().Select(entry => (string)entry["FullPath"])];

        var sources = Paths("Compile").Where(path => Path.GetFileName(path) != NanoProject.SpacecraftSource).ToList();
        CollectionAssert.AreEquivalent(project.Sources(Repository.Root).ToList(), sources);
        Assert.IsTrue(Paths("ProjectReference").All(File.Exists));
        CollectionAssert.AreEquivalent(project.AllNeeds().Select(need => need.Name).ToList(), Paths("ProjectReference").Select(Path.GetFileNameWithoutExtension).ToList());
    }
}
