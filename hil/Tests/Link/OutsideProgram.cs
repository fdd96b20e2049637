using System.Diagnostics;

namespace Adcs.Tests.Link;

internal static class OutsideProgram
{
    /// <summary>The standard output of a program on the path. Skips the test if it is not installed.</summary>
    public static string Run(string name, params string[] args)
    {
        string path = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        if (path == null)
        {
            Assert.Inconclusive($"Needs {name} on the path.");
        }

        using var process = Process.Start(new ProcessStartInfo(path, args) { RedirectStandardOutput = true, RedirectStandardError = true });
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.AreEqual(0, process.ExitCode, error.Result);
        return output;
    }
}
