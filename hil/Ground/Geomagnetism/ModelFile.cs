using System.Globalization;
using Adcs.Ground.Input;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Ground.Geomagnetism;

/// <summary>Reads a World Magnetic Model's .COF file or the IGRF coefficient table, told apart by content.</summary>
internal sealed class ModelFile
{
    // Both models are issued for five years past their last epoch.
    private const double ForecastYears = 5;

    private readonly string _path;
    private readonly List<Row> _rows;

    private ModelFile(string path)
    {
        _path = path;
        _rows = [.. TextFile.ReadLines(path, 4 * InputFile.Megabyte)
            .Select((text, index) => new Row(index + 1, Cells(text)))
            .Where(row => row.Cells.Length > 0 && row.Cells[0][0] != '#')];
    }

    /// <summary>The model in a file, or the built-in one for a null path.</summary>
    public static GeomagneticModel Read(string? path) => path is null ? GeomagneticModel.BuiltIn : new ModelFile(path).Parse();

    /// <summary>Commas separate cells only in a row that nothing else separates; otherwise they are decimal commas.</summary>
    private static string[] Cells(string text)
    {
        char[] blanks = [' ', '\t', ';', '"', '\u00A0'];
        string[] cells = text.Split(blanks, StringSplitOptions.RemoveEmptyEntries);
        return cells.Length < 3 || cells.Any(cell => cell.EndsWith(',') || cell.Count(c => c == ',') > 1)
            ? text.Split([.. blanks, ','], StringSplitOptions.RemoveEmptyEntries)
            : cells;
    }

    private static double? TryNumber(string text) =>
        double.TryParse(text.Replace(',', '.').Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private static bool IsYear(string text) => TryNumber(text) is >= 1500 and <= 2500;

    private GeomagneticModel Parse()
    {
        int table = _rows.FindIndex(row => row.Cells.Length > 4 && row.Cells[0].Equals("g/h", StringComparison.OrdinalIgnoreCase));
        int cof = _rows.FindIndex(row => IsYear(row.Cells[0]));
        return table >= 0 ? ParseIgrf(table)
            : cof >= 0 ? ParseCof(cof)
            : throw new InputException(_path, "neither a WMM .COF file (which starts with its epoch and name) nor the IGRF table (which has a row \"g/h n m 1900.0 ...\")");
    }

    private GeomagneticModel ParseCof(int header)
    {
        var terms = new Terms(this, columns: 2);
        var rows = _rows.Skip(header + 1).TakeWhile(row => !row.Cells[0].StartsWith("9999", StringComparison.Ordinal)).ToList();
        foreach (var row in rows)
        {
            CheckCount(row, 6, "n, m, g, h and the yearly change of g and h");
            terms.Add(row, 0, isH: false, [Coefficient(row, 2), Coefficient(row, 4)]);
            terms.Add(row, 0, isH: true, [Coefficient(row, 3), Coefficient(row, 5)]);
        }

        if (header + 1 + rows.Count == _rows.Count && terms.Degree < 12)
        {
            throw new InputException(_path, _rows[^1].Line, "the file ends before degree 12 and without its closing row of nines; it is cut short");
        }

        string[] title = _rows[header].Cells;
        double epoch = TryNumber(title[0])!.Value;
        string name = Excerpt.Printable(title.Length > 1 ? title[1] : Path.GetFileName(_path));
        return new(name, [terms.ToSpan(epoch, epoch + ForecastYears, values => (values[0], values[1]))]);
    }

    private GeomagneticModel ParseIgrf(int header)
    {
        var title = _rows[header];
        double[] years = [.. title.Cells.Skip(3).TakeWhile(IsYear).Select(cell => TryNumber(cell)!.Value)];
        if (years.Length == 0 || title.Cells.Length != years.Length + 4 || years.Zip(years.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            throw new InputException(_path, title.Line, "the header must be g/h, n, m, the epochs in rising order, and one column of secular variation");
        }

        var terms = new Terms(this, years.Length + 1);
        foreach (var row in _rows.Skip(header + 1))
        {
            CheckCount(row, title.Cells.Length, "as in the header");
            bool isH = row.Cells[0].ToLowerInvariant() switch
            {
                "g" => false,
                "h" => true,
                _ => throw new InputException(_path, row.Line, $"a row starts with g or h, not {Excerpt.Of(row.Cells[0])}"),
            };
            terms.Add(row, 1, isH, [.. Enumerable.Range(3, years.Length + 1).Select(column => Coefficient(row, column))]);
        }

        // The IGRF is linear between epochs, and follows its predicted secular variation after the last.
        var spans = years.Select((year, i) => i + 1 < years.Length
            ? terms.ToSpan(year, years[i + 1], values => (values[i], (values[i + 1] - values[i]) / (years[i + 1] - year)))
            : terms.ToSpan(year, year + ForecastYears, values => (values[i], values[i + 1])));
        return new("IGRF", [.. spans]);
    }

    private void CheckCount(Row row, int count, string meaning)
    {
        if (row.Cells.Length != count)
        {
            throw new InputException(_path, row.Line, $"{row.Cells.Length} values where there must be {count} ({meaning})");
        }
    }

    /// <summary>The largest real coefficient is about 32000 nT.</summary>
    private double Coefficient(Row row, int column) => TryNumber(row.Cells[column]) is { } value and >= -1e5 and <= 1e5
        ? value
        : throw new InputException(_path, row.Line, $"{Excerpt.Of(row.Cells[column])} is not a coefficient in nT");

    private sealed record Row(int Line, string[] Cells);

    /// <summary>Collects the rows of either format, and sees that each term comes exactly once.</summary>
    private sealed class Terms(ModelFile file, int columns)
    {
        private readonly Dictionary<(int N, int M, bool IsH), double[]> _values = [];
        private int _highest;

        /// <summary>Terms above degree 13, as in the high-resolution WMM, describe the crust and are left out.</summary>
        public int Degree => Math.Clamp(_highest, 1, FieldModel.MaxDegree);

        public void Add(Row row, int degreeColumn, bool isH, double[] values)
        {
            if (!int.TryParse(row.Cells[degreeColumn], out int n) || !int.TryParse(row.Cells[degreeColumn + 1], out int m) || n < 1 || m < 0 || n < m)
            {
                throw new InputException(file._path, row.Line, "the degree n and order m must be whole numbers with 1 <= n and 0 <= m <= n");
            }

            if (!_values.TryAdd((n, m, isH), values))
            {
                throw new InputException(file._path, row.Line, $"degree {n}, order {m} is given twice");
            }

            _highest = Math.Max(_highest, n);
        }

        public FieldCoefficients ToSpan(double firstYear, double lastYear, Func<double[], (double Value, double PerYear)> pick)
        {
            var packed = new List<double>();
            for (int n = 1; n <= Degree; n++)
            {
                for (int m = 0; m <= n; m++)
                {
                    var g = pick(Find(n, m, isH: false));
                    var h = pick(m == 0 ? new double[columns] : Find(n, m, isH: true));
                    packed.AddRange(g.Value, h.Value, g.PerYear, h.PerYear);
                }
            }

            return new(firstYear, lastYear, [.. packed]);
        }

        private double[] Find(int n, int m, bool isH) =>
            _values.GetValueOrDefault((n, m, isH)) ?? throw new InputException(file._path, $"the coefficient {(isH ? 'h' : 'g')} of degree {n}, order {m} is missing");
    }
}
