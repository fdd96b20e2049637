using Adcs.Evidence.Studies;

namespace Adcs.Tests.Attitude;

[TestClass]
public class TwoVectorAgainstSvdTests
{
    [TestMethod]
    public void QuestIsTheOptimumAndTriadItsLimit()
    {
        var (quest, triad) = TwoVectorStudy.WorstErrorsRad(2000);
        Assert.IsLessThan(1e-7, quest);
        Assert.IsLessThan(1e-5, triad);
    }
}
