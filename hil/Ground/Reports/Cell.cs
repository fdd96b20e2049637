namespace Adcs.Ground.Reports;

/// <summary>A table cell: plain text, or text coloured as a pass or a failure. A string converts to one.</summary>
internal readonly record struct Cell(string Text, bool? Passed = null)
{
    public static implicit operator Cell(string text) => new(text);
}
