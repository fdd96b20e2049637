using Adcs.Firmware.Tools;

namespace Adcs.Tests.Link;

internal static class OutsideProgram
{
    /// <summary>The standard output of a program on the path. Skips the test if it is not installed.</summary>
    public static string Run(string name, params string[] args)
    {
        string path = Tool.OnPath(name);
        if (path == null)
        {
            Assert.Inconclusive($"Needs {name} on the path.");
        }

        var (status, output, error) = new Tool(path).Capture(args);
        Assert.AreEqual(0, status, error);
        return output;
    }
}
