using System.Globalization;

namespace Adcs.Nano.Timing;

/// <summary>One line that FlightAdcs.Benchmark printed: a word, then <c>key=value</c> pairs.</summary>
internal sealed class Printout(string[] words)
{
    public string Flight => Text("flight");

    public long this[string key] => long.Parse(Text(key), CultureInfo.InvariantCulture);

    public static ILookup<string, Printout> ByFirstWord(IEnumerable<string> lines) =>
        lines.Select(line => line.Split(' ')).ToLookup(words => words[0], words => new Printout(words));

    private string Text(string key) => words.Single(word => word.StartsWith($"{key}=", StringComparison.Ordinal))[(key.Length + 1)..];
}
