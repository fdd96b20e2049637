using Adcs.Tests.Support;

namespace Adcs.Tests;

[TestClass]
public class GeneratedFileTests
{
    [TestMethod]
    public void CommittedFilesAreWhatTheGeneratorWrites()
    {
        var files = Generator.Program.AllFiles().ToList();
        Assert.IsNotEmpty(files);
        foreach (var (path, text) in files)
        {
            Assert.AreEqual(text, File.ReadAllText(Repository.PathOf(path)), $"{path} is stale: dotnet run --project hil/Generator");
        }
    }
}
