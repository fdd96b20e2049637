using Adcs.Firmware;
using Adcs.Firmware.Building;
using Adcs.Nano;
using Adcs.Tables.Nano;
using Mono.Cecil;

namespace Adcs.Tests.Firmware;

/// <summary>The check that needs only the .NET SDK: the real CoreLibrary, and the rules of the interpreter.</summary>
[TestClass]
public class IlCheckTests
{
    private static CoreLibraryCheck s_check;

    [ClassInitialize]
    public static void Open(TestContext _) => s_check = new CoreLibraryCheck();

    [ClassCleanup]
    public static void Close() => s_check.Dispose();

    [TestMethod]
    public void FlightCodeCompilesAgainstTheRealCoreLibraryAndIsTheCodeThatTheSimulatorFlies()
    {
        CollectionAssert.IsSubsetOf(new[] { "FlightAdcs.Algorithms", "FlightAdcs.Drivers", "FlightAdcs", "FlightAdcs.Bench" }, s_check.Run());
        var onBoard = NanoProject.Bench.AllNeeds().Append(NanoProject.Bench).SelectMany(project => MethodsOf(s_check.Compiler.Build(project).File)).ToList();
        var onDesktop = MethodsOf(typeof(FlightAdcs.Hardware).Assembly.Location);
        Assert.IsGreaterThan(100, onBoard.Count);
        Assert.AreEqual("", string.Join(", ", onBoard.Except(onDesktop).Concat(onDesktop.Except(onBoard))));
    }

    [TestMethod]
    [DataRow("class Box<T> { }", "generics")]
    [DataRow("class A { static void Take<T>(T value) { } }", "generics")]
    [DataRow("class A { double[,] _matrix = null; }", "rectangular")]
    [DataRow("class A { object Make() => new double[3, 3]; }", "rectangular")]
    [DataRow("class A { void Take(ref double[][,] matrices) { } }", "rectangular")]
    [DataRow("class A { static readonly int X = Z.Y + 1; } class Z { public static readonly int Y = 2; }", "another class (Z.Y)")]
    [DataRow("class A { static readonly Z X = new Z(); } class Z { static readonly int[] Y = { 2 }; public int V = Get(); static int Get() => Y[0]; }", "another class (Z.Y)")]
    [DataRow("interface I { int Get(); } class A { static readonly int X = Make().Get(); static I Make() => null; }", "virtual method")]
    [DataRow("class A { public static int Count; }", "mutable static")]
    [DataRow("struct V { public double X; }", "struct")]
    [DataRow("class A { unsafe int F(int n) { int* p = stackalloc int[n]; return p[0]; } }", "stackalloc")]
    [DataRow("class A { unsafe void F(delegate*<void> f) => f(); }", "calli")]
    [DataRow("class A { int F(int n) => checked(n * n); }", "checked")]
    [DataRow("class A { System.Collections.Generic.List<int> _list; }", "does not compile")]
    [DataRow("class A { bool F(double x) => double.IsFinite(x); }", "does not compile")]
    [DataRow("namespace N; class A { }", "language version 10")]
    public void Rejects(string source, string cause) => Assert.Contains(cause, Assert.ThrowsExactly<FirmwareException>(() => Build(source)).Message);

    [TestMethod]
    public void NamesTheFileAndTheLine() => Assert.Contains(
        "Sample.cs(4), A.F",
        Assert.ThrowsExactly<FirmwareException>(() => Build("class A {\n int F(int n) {\n n++;\n return checked(n * n); } }")).Message);

    [TestMethod]
    public void AcceptsWhatTheInterpreterRuns()
    {
        var assembly = Build("""
            enum Kind { One }
            class Z { public const int Y = 2; public static int Twice(int n) => 2 * n; }
            class A
            {
                static readonly double[] Table = { 1, 2, 3, 4 };
                static readonly double[][] Jagged = { Table, new double[Z.Twice(Z.Y)] };
                double F(long index, ref double sum) => sum += System.Math.Sin(Jagged[0][index]);
            }
            """);
        Assert.IsTrue(File.Exists(assembly.File));
    }

    private static NanoAssembly Build(string source) =>
        s_check.Compiler.Build(NanoProject.Algorithms, [s_check.Compiler.Write("Sample.cs", source)], new Additions([], "-unsafe"));

    private static List<string> MethodsOf(string file)
    {
        using var module = ModuleDefinition.ReadModule(file);
        return [.. module.Types.Where(type => type.Namespace.StartsWith("FlightAdcs", StringComparison.Ordinal) && type.FullName != "FlightAdcs.Math")
            .SelectMany(type => type.Methods).Select(method => method.FullName)];
    }
}
