using System.Globalization;
using Adcs.Ground.Input;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Ground.Orbits.Files;

/// <summary>
/// One element set as found in a file. A damaged one keeps its error instead of throwing it,
/// because damage to one object must not lock a user out of the rest of a catalogue.
/// </summary>
internal sealed record ElementRecord(string Name, int? CatalogNumber, string Designator)
{
    private const string Alpha5Letters = "ABCDEFGHJKLMNPQRSTUVWXYZ";

    public OrbitElements? Elements { get; private init; }

    public InputException? Error { get; private init; }

    public string? Warning { get; init; }

    /// <summary>A catalogue number in digits, or in the Alpha-5 form where A0000 is 100000. Null for anything else.</summary>
    public static int? ParseNumber(ReadOnlySpan<char> text)
    {
        // Data frames write a whole number as 25544.0.
        text = text.Trim();
        text = text.EndsWith(".0") ? text[..^2] : text;
        int letter = text.Length == 5 ? Alpha5Letters.IndexOf(char.ToUpperInvariant(text[0])) : -1;
        return int.TryParse(letter < 0 ? text : text[1..], NumberStyles.None, CultureInfo.InvariantCulture, out int digits)
            ? digits + (letter < 0 ? 0 : (letter + 10) * 10_000)
            : null;
    }

    public ElementRecord With(Func<OrbitElements> read)
    {
        try
        {
            return this with { Elements = read() };
        }
        catch (InputException error)
        {
            return this with { Error = error };
        }
    }
}
