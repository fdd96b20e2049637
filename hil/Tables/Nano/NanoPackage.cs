namespace Adcs.Tables.Nano;

/// <summary>A nanoFramework class library, at the version that pairs with CoreLibrary 1.17.11.</summary>
/// <param name="Files">The assemblies in the package's <c>lib</c> folder.</param>
internal sealed record NanoPackage(string Id, string Version, string[] Files, params NanoPackage[] Needs)
{
    public static readonly NanoPackage Core = new("nanoFramework.CoreLibrary", "1.17.11", ["mscorlib.dll"]);
    public static readonly NanoPackage Math = System("Math", "1.5.116");
    public static readonly NanoPackage Native = Own("Runtime.Native", "1.7.11");
    public static readonly NanoPackage Events = Own("Runtime.Events", "1.11.37");
    public static readonly NanoPackage Text = Own("System.Text", "1.3.42");
    public static readonly NanoPackage Resources = Own("ResourceManager", "1.2.32");
    public static readonly NanoPackage Esp32 = Own("Hardware.Esp32", "1.6.40", Events);
    public static readonly NanoPackage Streams = System("IO.Streams", "1.1.96", Text);
    public static readonly NanoPackage Ports = System("IO.Ports", "1.1.139", Events, Streams);
    public static readonly NanoPackage I2c = System("Device.I2c", "1.1.29");
    public static readonly NanoPackage Adc = System("Device.Adc", "1.1.24");
    public static readonly NanoPackage Pwm = System("Device.Pwm", "1.1.23");
    public static readonly NanoPackage Gpio = System("Device.Gpio", "1.1.62", Events);
    public static readonly NanoPackage TestFramework = new("nanoFramework.TestFramework", "3.0.80", ["nanoFramework.TestFramework.dll", "nanoFramework.UnitTestLauncher.exe"], Core);

    /// <summary>The folder that <c>nuget restore</c> and <c>nuget install</c> unpack it into.</summary>
    public string Folder => $"{Id}.{Version}";

    /// <summary>This package after everything it needs, with repeats.</summary>
    public IEnumerable<NanoPackage> WithNeeds() => Needs.SelectMany(need => need.WithNeeds()).Append(this);

    private static NanoPackage System(string name, string version, params NanoPackage[] needs) =>
        new($"nanoFramework.System.{name}", version, [$"System.{name}.dll"], [Core, .. needs]);

    private static NanoPackage Own(string name, string version, params NanoPackage[] needs) =>
        new($"nanoFramework.{name}", version, [$"nanoFramework.{name}.dll"], [Core, .. needs]);
}
