using Adcs.Firmware.Building;
using Adcs.Firmware.Tools;
using Adcs.Tables.Nano;
using Adcs.Tests.Support;

namespace Adcs.Tests.Firmware;

/// <summary>The toolchain on this machine, with one builder for all tests so that each library is built once.</summary>
internal static class Installed
{
    private static readonly Lazy<NanoBuilder> Shared = new(() =>
    {
        var builder = new NanoBuilder(Repository.Root, Toolchain.Configured);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => builder.Dispose();
        return builder;
    });

    /// <summary>Skips the test, with what to install, unless the toolchain can build the project and run it at these precisions.</summary>
    public static NanoBuilder Builder(NanoProject project, params Precision[] emulators)
    {
        if (Toolchain.Configured.Lacks(project, emulators) is { } advice)
        {
            Assert.Inconclusive(advice);
        }

        return Shared.Value;
    }
}
