namespace Adcs.Evidence;

/// <summary>One table of <c>docs/results.md</c>. Every implementation in this assembly is measured.</summary>
internal interface ISection
{
    /// <summary>The one word that selects this section on the command line.</summary>
    string Name { get; }

    string Title { get; }

    /// <summary>Sections are printed in rising order.</summary>
    int Order { get; }

    /// <summary>A Markdown paragraph on how the figures are taken, and on the cause of any miss.</summary>
    string Method { get; }

    IEnumerable<Row> Measure(Workshop workshop);
}

internal enum Verdict
{
    Met,
    Missed,

    /// <summary>A parameter was chosen to give this figure.</summary>
    Fitted,

    /// <summary>Shown for comparison; there is no target.</summary>
    Compared,
}

/// <param name="Reference">The target, or the published figure and its paper.</param>
/// <param name="Command">What a user types to get this figure, or empty if only this section measures it.</param>
internal sealed record Row(string Figure, string Reference, string Measured, Verdict Verdict, string Command = "")
{
    public Row(string figure, string target, string measured, bool met, string command = "")
        : this(figure, target, measured, met ? Verdict.Met : Verdict.Missed, command)
    {
    }
}

/// <summary>A section needs reference data or a toolchain that is not on this machine.</summary>
internal sealed class UnavailableException(string message) : Exception(message);
