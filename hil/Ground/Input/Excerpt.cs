namespace Adcs.Ground.Input;

internal static class Excerpt
{
    private const int Longest = 50;

    /// <summary>A user's text in quotes, made short and printable for a message.</summary>
    public static string Of(string text) =>
        text.Length == 0 ? "empty" : $"\"{Printable(text[..Math.Min(text.Length, Longest)])}{(text.Length > Longest ? "..." : "")}\"";

    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
