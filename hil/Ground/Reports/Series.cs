namespace Adcs.Ground.Reports;

/// <summary>
/// Points for a chart, in bounded memory. Past its capacity it merges neighbours and keeps the lowest and the highest
/// of each group, so one spike among millions of points still shows. A NaN breaks the line.
/// </summary>
/// <param name="capacity">The most groups kept. The default is about one for each pixel of a chart's width.</param>
internal sealed class Series(int capacity = 1000)
{
    private readonly int _capacity = Math.Max(2, capacity + capacity % 2);
    private readonly List<Group> _groups = [];
    private Group _open = Group.None;
    private long _openCount;
    private long _groupSize = 1;

    /// <summary>How many points were added.</summary>
    public long Count { get; private set; }

    public static Series From(IEnumerable<(double X, double Y)> points)
    {
        var series = new Series();
        foreach (var (x, y) in points)
        {
            series.Add(x, y);
        }

        return series;
    }

    public static Series From<T>(IEnumerable<T> items, Func<T, double> x, Func<T, double> y) => From(items.Select(item => (x(item), y(item))));

    public void Add(double x, double y)
    {
        Count++;
        if (double.IsFinite(x) && double.IsFinite(y))
        {
            if (y < _open.Low.Y)
            {
                _open.Low = (x, y);
            }

            if (y > _open.High.Y)
            {
                _open.High = (x, y);
            }
        }

        if (++_openCount == _groupSize)
        {
            CloseGroup();
        }
    }

    /// <summary>Leaves a gap in the line after the latest point. Unlike a NaN, it shows however many points are merged.</summary>
    public void Break()
    {
        if (_openCount > 0)
        {
            _open.Broken = true;
        }
        else if (_groups.Count > 0)
        {
            _groups[^1] = _groups[^1] with { Broken = true };
        }
    }

    /// <summary>The points kept, each group's in order of x, with NaN where a whole group was missing.</summary>
    public IEnumerable<(double X, double Y)> Points()
    {
        foreach (var group in _openCount > 0 ? _groups.Append(_open) : _groups)
        {
            if (double.IsInfinity(group.Low.Y))
            {
                yield return (double.NaN, double.NaN);
                continue;
            }

            bool lowFirst = group.Low.X <= group.High.X;
            yield return lowFirst ? group.Low : group.High;
            if (group.Broken && group.Low != group.High)
            {
                yield return (double.NaN, double.NaN);
            }

            if (group.Low != group.High)
            {
                yield return lowFirst ? group.High : group.Low;
            }

            if (group.Broken)
            {
                yield return (double.NaN, double.NaN);
            }
        }
    }

    private void CloseGroup()
    {
        _groups.Add(_open);
        _open = Group.None;
        _openCount = 0;
        if (_groups.Count < _capacity)
        {
            return;
        }

        int half = _capacity / 2;
        for (int i = 0; i < half; i++)
        {
            var (a, b) = (_groups[2 * i], _groups[2 * i + 1]);
            _groups[i] = new Group(a.Low.Y <= b.Low.Y ? a.Low : b.Low, a.High.Y > b.High.Y ? a.High : b.High, a.Broken || b.Broken);
        }

        _groups.RemoveRange(half, half);
        _groupSize *= 2;
    }

    private record struct Group((double X, double Y) Low, (double X, double Y) High, bool Broken = false)
    {
        public static Group None => new((0, double.PositiveInfinity), (0, double.NegativeInfinity));
    }
}
