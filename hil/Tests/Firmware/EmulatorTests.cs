using Adcs.Firmware;
using Adcs.Firmware.Building;
using Adcs.Firmware.Tools;
using Adcs.Nano;
using Adcs.Tables.Nano;

namespace Adcs.Tests.Firmware;

[TestClass]
public class EmulatorTests
{
    private static readonly string[] Expected = ["N.T.First", "N.T.Second"];

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void FlightTestsPassOnTheInterpreter(bool board)
    {
        var precision = board ? Precision.Board : Precision.Double;
        var run = LauncherRun.Of(Installed.Builder(NanoProject.Tests, precision), precision);
        Assert.AreEqual("", string.Join('\n', run.Problems));
        Assert.AreEqual(run.OnDesktop, run.Passed);
    }

    [TestMethod]
    [DataRow("Test passed,N.T.First.0,5|Test passed,N.T.Second.0,5", "")]
    [DataRow("Test passed,N.T.First.0,5|Test failed,N.T.Second.0,1, not 2", "N.T.Second failed: 1, not 2")]
    [DataRow("Test passed,N.T.First.0,5|Test skipped,N.T.Second.0,why", "N.T.Second skipped")]
    [DataRow("Loaded: mscorlib.pe", "No test ran")]
    [DataRow("Test passed,N.T.First.0,5", "ended early")]
    [DataRow("Test passed,N.T.First.0,5|Test passed,N.T.Second.0,5|Test passed,N.T.Third.0,5", "ran 3 tests, and the desktop has 2")]
    public void ARunPassesOnlyIfEveryDesktopTestDoes(string output, string problem)
    {
        var problems = LauncherRun.Judge(output.Split('|'), Expected).Problems;
        Assert.HasCount(problem == "" ? 0 : 1, problems);
        Assert.Contains(problem, string.Concat(problems));
    }

    [TestMethod]
    public void ATestThatFailsOnlyAtBoardPrecisionIsCaughtThere()
    {
        var builder = Installed.Builder(NanoProject.Tests, Emulator.BothPrecisions);
        string source = builder.Write("T.cs", """
            using nanoFramework.TestFramework;
            namespace N
            {
                [TestClass]
                public class T
                {
                    [TestMethod] public void First() => Assert.IsTrue(true);
                    [TestMethod] public void Second() => Assert.IsTrue(System.Math.Abs(2461394.7312) == 2461394.7312);
                }
            }
            """);
        var tests = builder.Build(NanoProject.Tests, [source], Additions.None);
        Assert.IsEmpty(LauncherRun.Judge(Emulator.Run(builder.Emulator(Precision.Double), tests), Expected).Problems);
        Assert.StartsWith("N.T.Second failed", LauncherRun.Judge(Emulator.Run(builder.Emulator(Precision.Board), tests), Expected).Problems.Single());
    }

    [TestMethod]
    public void AnUnhandledExceptionIsAnEarlyEnd()
    {
        var project = NanoProject.Drivers with { Kind = NanoProjectKind.Application };
        var builder = Installed.Builder(project, Precision.Double);
        string source = builder.Write("P.cs", """class P { static void Main() { double zero = 0; System.Console.WriteLine(1 / zero < 0 ? "" : "end"); } }""");
        var program = builder.Build(project, [source], Additions.None);
        Assert.Contains("ended early", Assert.ThrowsExactly<FirmwareException>(() => Emulator.RunToEnd(builder.Emulator(Precision.Double), program)).Message);
    }
}
