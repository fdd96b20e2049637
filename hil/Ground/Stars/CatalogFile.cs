using System.Globalization;
using Adcs.Ground.Input;
using Adcs.Ground.Maths;

namespace Adcs.Ground.Stars;

internal sealed record Star(string Id, Vector3d DirectionJ2000, double Magnitude);

/// <summary>Reads a star catalogue: a table with right ascension, declination (both J2000) and magnitude.</summary>
internal static class CatalogFile
{
    private const int LeastStars = 20;

    // Lower case, without punctuation, the preferred first. They cover VizieR's and the HYG database's exports.
    private static readonly string[] RaNames = ["radeg", "raj2000", "raj2000deg", "raicrs", "ra", "rightascension", "rightascensiondeg", "rah", "rahours"];
    private static readonly string[] DecNames = ["decdeg", "dedeg", "dej2000", "decj2000", "decj2000deg", "deicrs", "dec", "de", "declination", "declinationdeg"];
    private static readonly string[] MagnitudeNames = ["vmag", "mag", "magnitude", "v", "hpmag", "gmag"];
    private static readonly string[] IdNames = ["hr", "hip", "id", "name", "hd"];

    /// <summary>The stars, brightest first.</summary>
    public static List<Star> Read(string path)
    {
        var table = HeadedTable.Find([.. TextFile.ReadLines(path, 64 * InputFile.Megabyte)], header => new[] { RaNames, DecNames, MagnitudeNames }.All(names => Column(header, names) >= 0))
            ?? throw new InputException(path, "no header with the columns ra_deg, dec_deg and vmag");
        int ra = Column(table.Header, RaNames), dec = Column(table.Header, DecNames), magnitude = Column(table.Header, MagnitudeNames), id = Column(table.Header, IdNames);
        var rows = new List<(string Id, double Ra, double Dec, double Magnitude)>();
        foreach (var (line, cells) in table.Rows())
        {
            string Text(int column) => column >= 0 && column < cells.Length ? cells[column] : "";
            double Value(int column, double low, double high) => Parse(Text(column), column == ra) is { } value && low <= value && value <= high
                ? value
                : throw new InputException(path, line, $"{Excerpt.Printable(table.Header[column])} is {Excerpt.Of(Text(column))}, not a number from {low} to {high}");

            // Catalogues keep rows for withdrawn objects, and VizieR puts units and dashes under the header.
            bool blank = Text(ra).Length == 0 || Text(dec).Length == 0 || Text(magnitude).Length == 0;
            if (!blank && (rows.Count > 0 || Text(ra).Any(char.IsAsciiDigit) || Text(dec).Any(char.IsAsciiDigit)))
            {
                rows.Add((Text(id).Length > 0 ? Text(id) : $"line {line}", Value(ra, -360, 360), Value(dec, -90, 90), Value(magnitude, -30, 30)));
            }
        }

        if (rows.Count < LeastStars)
        {
            throw new InputException(path, $"{rows.Count} stars are too few; a catalogue needs at least {LeastStars}");
        }

        // A catalogue of the whole sky whose right ascensions stop at 24 gives them in hours. The Sun, which some list, is no fixed star.
        double degreesPerUnit = rows.All(row => row.Ra is >= 0 and <= 24) && !table.Header[ra].Contains("deg", StringComparison.OrdinalIgnoreCase) ? 15 : 1;
        return [.. rows.Where(row => row.Magnitude > -5).OrderBy(row => row.Magnitude).Select(row => new Star(row.Id, Direction(row.Ra * degreesPerUnit, row.Dec), row.Magnitude))];
    }

    private static Vector3d Direction(double raDeg, double decDeg)
    {
        var (sinRa, cosRa) = double.SinCosPi(raDeg / 180);
        var (sinDec, cosDec) = double.SinCosPi(decDeg / 180);
        return new(cosDec * cosRa, cosDec * sinRa, sinDec);
    }

    private static int Column(string[] header, string[] names)
    {
        string[] plain = [.. header.Select(cell => string.Concat(cell.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant())];
        return names.Select(name => Array.IndexOf(plain, name)).FirstOrDefault(column => column >= 0, -1);
    }

    /// <summary>A decimal, or "06 45 08.9" or "-16:42:58" in degrees.</summary>
    private static double? Parse(string text, bool firstPartIsHours)
    {
        string[] parts = text.Replace(',', '.').Replace('\u2212', '-').Split([' ', ':'], StringSplitOptions.RemoveEmptyEntries);
        double size = 0;
        for (int i = 0; i < parts.Length; i++)
        {
            if (i > 2 || !double.TryParse(parts[i], NumberStyles.Float, CultureInfo.InvariantCulture, out double part) || (i > 0 && part is not (>= 0 and <= 60)))
            {
                return null;
            }

            size += Math.Abs(part) / Math.Pow(60, i);
        }

        return parts.Length == 0 ? null : (parts[0][0] == '-' ? -size : size) * (parts.Length > 1 && firstPartIsHours ? 15 : 1);
    }
}
