namespace Adcs.Ground.Reports;

/// <summary>
/// Points for a chart, in bounded memory. Past its capacity it merges neighbours and keeps the lowest and the highest
/// of each group, so one spike among millions of points still shows. A NaN breaks the line.
/// </summary>
/// <param name="capacity">The most groups kept. The default is about one for each pixel of a chart's width.</param>
internal sealed class Series(int capacity = 1000)
{
    private readonly int capacity = Math.Max(2, capacity + capacity % 2);
    private readonly List<Group> groups = [];
    private Group open = Group.None;
    private long openCount;
    private long groupSize = 1;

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
            if (y < open.Low.Y)
            {
                open.Low = (x, y);
            }

            if (y > open.High.Y)
            {
                open.High = (x, y);
            }
        }

        if (++openCount == groupSize)
        {
            CloseGroup();
        }
    }

    /// <summary>The points kept, each group's in order of x, with NaN where a whole group was missing.</summary>
    public IEnumerable<(double X, double Y)> Points()
    {
        foreach (var group in openCount > 0 ? groups.Append(open) : groups)
        {
            if (double.IsInfinity(group.Low.Y))
            {
                yield return (double.NaN, double.NaN);
                continue;
            }

            bool lowFirst = group.Low.X <= group.High.X;
            yield return lowFirst ? group.Low : group.High;
            if (group.Low != group.High)
            {
                yield return lowFirst ? group.High : group.Low;
            }
        }
    }

    private void CloseGroup()
    {
        groups.Add(open);
        open = Group.None;
        openCount = 0;
        if (groups.Count < capacity)
        {
            return;
        }

        int half = capacity / 2;
        for (int i = 0; i < half; i++)
        {
            var (a, b) = (groups[2 * i], groups[2 * i + 1]);
            groups[i] = new Group(a.Low.Y <= b.Low.Y ? a.Low : b.Low, a.High.Y > b.High.Y ? a.High : b.High);
        }

        groups.RemoveRange(half, half);
        groupSize *= 2;
    }

    private record struct Group((double X, double Y) Low, (double X, double Y) High)
    {
        public static Group None => new((0, double.PositiveInfinity), (0, double.NegativeInfinity));
    }
}
