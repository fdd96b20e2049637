using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;

namespace Adcs.Ground.Logs;

/// <summary>
/// The coils' dipole through time, from its means between control frames. It is the slope of the cubic spline through the
/// integral, so it is smooth and gives each interval exactly its impulse.
/// </summary>
internal sealed class CoilHistory
{
    private readonly double[] _timesS;
    private readonly Vector3d[] _meansAm2, _atFramesAm2;

    /// <param name="timesS">Of the frames, rising.</param>
    /// <param name="meansAm2">Each frame's mean since the one before it, which also stands for any frame lost between them.</param>
    public CoilHistory(double[] timesS, Vector3d[] meansAm2)
    {
        (_timesS, _meansAm2) = (timesS, meansAm2);
        _atFramesAm2 = new Vector3d[timesS.Length];
        if (timesS.Length < 2)
        {
            return;
        }

        StepS = Robust.Median(timesS.Zip(timesS.Skip(1), (earlier, later) => later - earlier));

        // The spline's tridiagonal equations, eliminated forwards and solved backwards. An end has only one interval.
        double Weight(int interval) => interval < 1 || interval == timesS.Length ? 0 : 1 / (timesS[interval] - timesS[interval - 1]);
        double[] upper = new double[timesS.Length];
        for (int i = 0; i < timesS.Length; i++)
        {
            var (before, after, last) = (Weight(i), Weight(i + 1), Math.Max(i - 1, 0));
            double pivot = 2 * (before + after) - before * upper[last];
            var means = meansAm2[i] * before + meansAm2[Math.Min(i + 1, timesS.Length - 1)] * after;
            (upper[i], _atFramesAm2[i]) = (after / pivot, (means * 3 - _atFramesAm2[last] * before) / pivot);
        }

        for (int i = timesS.Length - 2; i >= 0; i--)
        {
            _atFramesAm2[i] -= _atFramesAm2[i + 1] * upper[i];
        }
    }

    public static CoilHistory None { get; } = new([], []);

    /// <summary>The usual time between frames.</summary>
    public double StepS { get; }

    public bool WereUsed => Array.Exists(_atFramesAm2, dipole => dipole != Vector3d.Zero);

    public CoilHistory Later(double seconds) => new(Array.ConvertAll(_timesS, timeS => timeS + seconds), _meansAm2);

    public Vector3d At(double timeS)
    {
        if (_timesS.Length < 2)
        {
            return default;
        }

        int found = Array.BinarySearch(_timesS, timeS);
        int after = Math.Clamp(found < 0 ? ~found : found, 1, _timesS.Length - 1);
        double u = Math.Clamp((timeS - _timesS[after - 1]) / (_timesS[after] - _timesS[after - 1]), 0, 1);
        return _atFramesAm2[after - 1] * ((1 - u) * (1 - 3 * u)) + _atFramesAm2[after] * (u * (3 * u - 2)) + _meansAm2[after] * (6 * u * (1 - u));
    }
}
