namespace Adcs.Cli;

internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>A requirement or a fit failed.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;
}
