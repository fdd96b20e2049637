namespace Adcs.Simulation.Files;

internal static class Spelling
{
    /// <summary>" Did you mean …?" with the known name that is most like a wrong one, or nothing if none is close.</summary>
    public static string Suggest(string wrong, IEnumerable<string> known)
    {
        wrong = wrong[..Math.Min(wrong.Length, 100)].ToLowerInvariant();
        string leaf = wrong[(wrong.LastIndexOf('.') + 1)..];

        // The usual slips are a missing or different unit at the end, and a key under the wrong heading.
        int Score(string name) => Math.Min(Distance(wrong, name), name.StartsWith(wrong, StringComparison.Ordinal) || name.EndsWith('.' + leaf, StringComparison.Ordinal) ? 2 : 99);
        string? best = known.MinBy(name => Score(name.ToLowerInvariant()));
        return best != null && wrong.Length > 0 && Score(best.ToLowerInvariant()) <= Math.Max(2, wrong.Length / 3) ? $" Did you mean {best}?" : "";
    }

    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 1; i <= a.Length; i++)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (a[i - 1] == b[j - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }
}
