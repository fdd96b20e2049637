using Adcs.Tables;

namespace Adcs.Ground.Link;

/// <summary>The latest value of each parameter that has been read back.</summary>
internal sealed class ParameterReadings
{
    private static readonly Dictionary<int, ParameterRow> Rows = ParameterTable.All.ToDictionary(row => row.Id);

    private readonly Dictionary<int, double[]> _values = [];

    /// <summary>The parameters of which every element has come, in the table's order.</summary>
    public IEnumerable<(ParameterRow Row, double[] Values)> Whole => ParameterTable.All.Where(Has).Select(row => (row, _values[row.Id]));

    /// <summary>Values as a spacecraft file writes them, or as bare numbers if this release would not allow them.</summary>
    public static string Text(ParameterRow row, double[] values) => values.All(row.Allows) ? row.ToToml(values) : string.Join(", ", values);

    public bool Has(ParameterRow row) => _values.TryGetValue(row.Id, out double[]? known) && known.All(double.IsFinite);

    public void Add(Frame frame)
    {
        int element = (int)frame["element"];
        if (!Rows.TryGetValue((int)frame["parameter"], out var row) || element >= row.Count)
        {
            return;
        }

        if (!_values.TryGetValue(row.Id, out double[]? known))
        {
            _values[row.Id] = known = [.. Enumerable.Repeat(double.NaN, row.Count)];
        }

        known[element] = frame["first"];
        if (element + 1 < row.Count)
        {
            known[element + 1] = frame["second"];
        }
    }
}
