using Adcs.Firmware.Building;
using Adcs.Firmware.Tools;
using Adcs.Tables.Nano;

namespace Adcs.Nano;

/// <summary>Compiles against the real nanoFramework.CoreLibrary and checks the IL, with nothing but the .NET SDK.</summary>
internal sealed class CoreLibraryCheck : IDisposable
{
    private static readonly string CoreLibrary = Path.Combine(AppContext.BaseDirectory, "CoreLibrary", "mscorlib.dll");

    /// <summary>The functions of nanoFramework.System.Math that flight code may call: those that hil/Flight/Math.cs models.</summary>
    private static readonly string[] OfOneArgument = ["Abs", "Acos", "Asin", "Atan", "Cos", "Exp", "Floor", "Log", "Sin", "Sqrt", "Tan"];

    private readonly string _math;

    public CoreLibraryCheck()
    {
        Compiler = new NanoCompiler(Checkout.Root, package => [package == NanoPackage.Core ? CoreLibrary : _math!]);
        string signatures = Compiler.Write("Math.cs", $$"""
            namespace System
            {
                public static class Math
                {
                    public const double PI = {{Math.PI}};
                    public static extern double Atan2(double y, double x);
                    public static extern double Pow(double x, double y);
                    {{string.Concat(OfOneArgument.Select(name => $"public static extern double {name}(double x);"))}}
                }
            }
            """);
        _math = Path.Combine(Compiler.NewFolder(), NanoPackage.Math.Files[0]);
        CSharpCompiler.Compile(_math, [signatures], [CoreLibrary], []);
    }

    public NanoCompiler Compiler { get; }

    /// <summary>Builds every project that needs no device library, and gives their names.</summary>
    public List<string> Run()
    {
        var portable = NanoProject.All.Where(project => project.AllPackages().All(package => package == NanoPackage.Core || package == NanoPackage.Math)).ToList();
        portable.ForEach(project => Compiler.Build(project));
        return [.. portable.Select(project => project.Name)];
    }

    public void Dispose() => Compiler.Dispose();
}
