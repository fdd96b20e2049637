using Adcs.Ground.Fitting;
using Adcs.Ground.Input;
using MathNet.Numerics.LinearAlgebra;

namespace Adcs.Ground.Calibration;

/// <summary>
/// Looks for a shift in time at which the orbit explains the field's strength better. Within a day the shifts pass over
/// every place along the track and every longitude of the node, so this finds wrong elements as well as a wrong clock.
/// </summary>
internal static class ClockSearch
{
    /// <summary>Time zones reach to 14 hours.</summary>
    private const double FarthestS = 14.5 * 3600;

    private const double CoarseS = 40, FineS = 2;

    /// <summary>The shifts, to be added to the log's times, that are worth a full fit: the best within an orbit or so, and the best of all.</summary>
    public static IEnumerable<double> LikelyShiftsS(StrengthSample[] inliers, Correction correction, OrbitTrack track)
    {
        // Any calibration makes the squared strength a quadric in the reading, so one projection serves every shift.
        var samples = Robust.Thin(inliers, 200);
        var design = Matrix<double>.Build.DenseOfRowArrays(samples.Select(sample =>
        {
            var b = correction.Apply(sample.ReadingNt) / 40_000;
            return new[] { 1, b.X, b.Y, b.Z, b.X * b.X, b.Y * b.Y, b.Z * b.Z, b.X * b.Y, b.X * b.Z, b.Y * b.Z };
        }));
        var basis = design.QR().Q.Transpose();

        double Misfit(double shiftS)
        {
            try
            {
                var squares = Vector<double>.Build.Dense([.. samples.Select(sample => Math.Pow(track.FieldNt(sample.TimeS + shiftS).Norm(), 2))]);
                squares -= squares.Average();
                return 1 - Math.Pow((basis * squares).L2Norm() / squares.L2Norm(), 2);
            }
            catch (InputException)
            {
                // The satellite had decayed by then.
                return double.PositiveInfinity;
            }
        }

        static IEnumerable<double> Around(double centre, double reach, double step) => Enumerable.Range(0, (int)(2 * reach / step) + 1).Select(i => centre - reach + i * step);
        (double ShiftS, double Misfit)[] scan = [.. Around(0, FarthestS, CoarseS).Select(shiftS => (shiftS, Misfit(shiftS)))];
        var dips = scan.Where((point, i) => i > 0 && i < scan.Length - 1 && point.Misfit < scan[i - 1].Misfit && point.Misfit <= scan[i + 1].Misfit)
            .OrderBy(point => point.Misfit).Select(point => point.ShiftS).ToList();
        return dips.Where(shiftS => Math.Abs(shiftS) < 3000).Take(3).Union(dips.Take(5)).Select(coarse => Around(coarse, CoarseS, FineS).MinBy(Misfit));
    }
}
