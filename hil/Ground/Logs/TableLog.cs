using Adcs.Ground.Input;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;

namespace Adcs.Ground.Logs;

/// <summary>Turns the rows of a table into readings, in the order of the file.</summary>
internal sealed class TableLog
{
    /// <summary>The headings and the style of the numbers are looked for in this many rows.</summary>
    public const int HeadRows = 400;

    /// <summary>Larger numbers are the fill values that archives write for missing data.</summary>
    private const double LargestValue = 1e12;

    private readonly string _file;
    private readonly LogOptions _options;
    private readonly IEnumerable<TableRow> _rows;
    private readonly Header _header;
    private readonly TableRow[] _sample;
    private readonly ColumnName?[] _field;
    private readonly ColumnName?[]? _gyro, _sun, _panels, _nadir, _star, _starJ2000;
    private readonly List<string> _notes = [];
    private readonly NumberStyle _style;
    private (long Line, string Cause)? _firstFault;
    private long _lastFaultLine;
    private int _faultyRows;

    /// <summary>Finds the columns, and throws if the table has no magnetometer readings.</summary>
    public TableLog(string file, IEnumerable<TableRow> rows, LogOptions options)
    {
        _file = file;
        _options = options;
        _rows = rows;
        (_header, _field, _sample) = TableHead.Find(file, [.. rows.Take(HeadRows)], options);
        _gyro = options.GyroColumns is { } names ? _header.NamedTriple(names, "--gyro") : _header.Gyro();
        _sun = _header.Sun();
        _panels = _sun is null ? _header.Panels() : null;
        _nadir = _header.Nadir();
        _star = _header.Quaternion("star");
        _starJ2000 = _header.Quaternion("starj2000");
        _style = DetectStyle();
    }

    public SensorLog Read()
    {
        var time = TimeColumn.Find(_header, _sample, _rows, _options, _file);
        var readings = new List<Reading>();
        int total = 0;
        int empty = 0;
        foreach (var row in _rows.Where(row => row.Line >= _sample[0].Line && !RepeatsHeader(row)))
        {
            total++;
            double? timeS = time is null ? total : time.Read(row);
            if (timeS is null && !NumberStyle.IsBlank(row[time!.Column.Index]))
            {
                Fault(row, time.Column, "is not a time");
            }

            var reading = new Reading(timeS ?? 0, _options.HoldsPictures ? null : Vector(row, _field), ReadExtras(row, timeS ?? 0));
            if (timeS is not null && (reading.Field is not null || reading.Extras is not null))
            {
                LogFile.Add(readings, reading, _file);
            }

            empty += (timeS is null || (reading.Field is null && reading.Extras is null)) && _lastFaultLine != row.Line ? 1 : 0;
        }

        _notes.Add(time is null ? "No column holds times." : $"Time: {Excerpt.Of(time.Column.Heading)}, read as {time.Form}.");
        DescribeColumns();
        return new SensorLog(_file, readings)
        {
            Times = time?.Kind ?? TimeKind.None,
            Unit = _options.Unit ?? StatedUnit(),
            MissingAxis = Array.IndexOf(_field, null) is var axis and >= 0 ? axis : null,
            LightIsFromPanels = _panels is not null,
            Notes = _notes,
            Warnings = [.. Losses(total, empty)],
        };
    }

    private IEnumerable<string> Losses(int total, int empty)
    {
        if (_firstFault is var (line, cause))
        {
            // A footer or a torn last line is common. Many bad cells mean that the table is being misread.
            yield return _faultyRows > 3 + total / 20
                ? throw new InputException(_file, line, $"{cause}, and {_faultyRows} of the {total} rows are like that")
                : $"Unreadable cells were left out in {_faultyRows} of {total} rows; the first is on line {line}, where {cause}.";
        }

        if (empty > 0)
        {
            yield return $"Rows left out for an empty time or reading: {empty}.";
        }
    }

    private void DescribeColumns()
    {
        (string What, ColumnName?[]? Columns)[] used =
            [("Field", _field), ("Sun", _sun), ("Panels", _panels), ("Stars", _star ?? _starJ2000), ("Limb", _nadir), ("Gyro, as a check only", _gyro)];
        _notes.AddRange(used.Where(use => use.Columns is not null).Select(use => $"{use.What}: {TableHead.Names(use.Columns!)}."));
    }

    private NumberStyle DetectStyle()
    {
        var columns = new[] { _field, _gyro, _sun, _panels, _nadir, _star, _starJ2000 }.SelectMany(set => set ?? []).OfType<ColumnName>();
        string[] cells = [.. columns.SelectMany(column => _sample.Select(row => row[column.Index]))];
        if (NumberStyle.Detect(cells) is { } style)
        {
            return style;
        }

        // Only readings in nT run into the thousands, and nobody states those to a thousandth.
        bool thousands = (_options.Unit ?? StatedUnit()) == FieldUnit.Nano || cells.Any(cell => !cell.Contains(',') && cell.TrimStart('-').Length == 3);
        _notes.Add($"The comma in '{cells.First(cell => cell.Contains(','))}' is read as a {(thousands ? "thousands separator" : "decimal mark")}.");
        return thousands ? NumberStyle.Point : NumberStyle.Comma;
    }

    private FieldUnit? StatedUnit()
    {
        FieldUnit[] units = [.. _field.Select(column => FieldUnit.Find(column?.Unit ?? "")).OfType<FieldUnit>().Distinct()];
        return units.Length <= 1 ? units.FirstOrDefault() : throw _header.Error($"the columns {TableHead.Names(_field)} have different units");
    }

    private bool RepeatsHeader(TableRow row)
    {
        var column = _field[0] ?? _field[1]!;
        return row[column.Index] == column.Heading && !NumberStyle.IsNumber(column.Heading);
    }

    private Extras? ReadExtras(TableRow row, double timeS)
    {
        var light = Vector(row, _sun) ?? (Numbers(row, _panels) is { } p ? new Vector3d(p[0] - p[1], p[2] - p[3], p[4] - p[5]) : null);
        var nadir = Vector(row, _nadir) is { } down && down.Norm() > 0 ? down.Unit() : (Vector3d?)null;
        var star = Quaternion(row, _star) ?? (Quaternion(row, _starJ2000) is { } q ? q * Precession.TemeFromJ2000((long)(timeS * 1000)).Inverse() : null);
        var gyro = Vector(row, _gyro) * (_gyro?[0]?.Unit.StartsWith("rad", StringComparison.OrdinalIgnoreCase) == true ? 1 : Angles.RadPerDeg);
        return (light ?? nadir ?? gyro) is null && star is null ? null : new Extras
        {
            Light = light,
            Nadir = nadir,
            BodyFromInertial = star,
            CheckRateRadPerSec = gyro - _options.GyroBiasDegPerSec * Angles.RadPerDeg,
        };
    }

    private Rotation? Quaternion(TableRow row, ColumnName?[]? columns)
    {
        if (Numbers(row, columns) is not { } q)
        {
            return null;
        }

        if (Math.Abs(q.Sum(part => part * part) - 1) < 0.1)
        {
            return new Rotation(q[0], q[1], q[2], q[3]).Normalized();
        }

        // All zeros is a common way to write that there was no picture.
        if (q.Any(part => part != 0))
        {
            Fault(row, columns![0]!, "starts a quaternion whose length is not 1");
        }

        return null;
    }

    private Vector3d? Vector(TableRow row, ColumnName?[]? columns) => Numbers(row, columns) is { } v ? new Vector3d(v[0], v[1], v[2]) : null;

    private double[]? Numbers(TableRow row, ColumnName?[]? columns)
    {
        if (columns is null)
        {
            return null;
        }

        double[] values = new double[columns.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            if (columns[i] is not { } column)
            {
                continue;
            }

            if (_style.Parse(row[column.Index]) is not { } value || Math.Abs(value) > LargestValue)
            {
                if (!NumberStyle.IsBlank(row[column.Index]))
                {
                    Fault(row, column, "is not a usable number");
                }

                return null;
            }

            values[i] = value;
        }

        return values;
    }

    private void Fault(TableRow row, ColumnName column, string cause)
    {
        _firstFault ??= (row.Line, $"{Excerpt.Of(row[column.Index])} in the column {Excerpt.Of(column.Heading)} {cause}");
        _faultyRows += _lastFaultLine == row.Line ? 0 : 1;
        _lastFaultLine = row.Line;
    }
}
