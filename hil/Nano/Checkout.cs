using System.Reflection;
using Adcs.Tables;

namespace Adcs.Nano;

/// <summary>The checkout that this program was built in.</summary>
internal static class Checkout
{
    public static string Root => SourceTree.Root;

    /// <summary>The scenarios that are replayed and timed.</summary>
    public static string Flights => Path.Combine(Root, "hil", "Nano", "Flights");

    /// <summary>FlightAdcs.Tests as built for the desktop, in this program's configuration.</summary>
    public static string DesktopTests =>
        Path.Combine(Root, "hil", "FlightTests", "bin", Assembly.GetExecutingAssembly().GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration, $"net{Environment.Version.Major}.0", "Adcs.FlightTests.dll");
}
