namespace Adcs.Evidence.Studies;

/// <summary>The CPU time that the whole process spends on some work, which other programs on the machine do not inflate.</summary>
internal static class ProcessorTime
{
    public static (T Result, double Seconds) Of<T>(Func<T> work)
    {
        var before = Environment.CpuUsage.TotalTime;
        var result = work();
        return (result, (Environment.CpuUsage.TotalTime - before).TotalSeconds);
    }
}
