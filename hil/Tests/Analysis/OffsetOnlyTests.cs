using Adcs.Tests.Support;

namespace Adcs.Tests.Analysis;

/// <summary>The scale errors that a fit of the offset alone leaves are not blamed on the clock.</summary>
[TestClass]
public sealed class OffsetOnlyTests
{
    [TestMethod]
    public void ASensorWithWrongScalesIsSentToTheFullFit()
    {
        using var scratch = new Scratch();
        string log = Repository.Reference("flight/suchai3_2023-12-11.csv");
        var result = CliResult.Run("calibrate", log, "--orbit", Path.ChangeExtension(log, "tle"), "--offset-only", "--out", scratch.Folder);
        Assert.AreEqual(1, result.Status);
        Assert.Contains("try without --offset-only", result.Error);
        Assert.DoesNotContain("added to the times", result.Error);
    }
}
