using Adcs.Ground.Fitting;
using Adcs.Ground.Maths;

namespace Adcs.Ground.Calibration;

/// <summary>
/// The shape of the raw readings, found with no orbit and in any unit: a sphere whose radius may change slowly with time.
/// Along a direction that the readings leave open, such as a spin axis, the centre is put at their mean.
/// </summary>
internal sealed class ReadingCloud
{
    /// <summary>Over this time a cubic follows the field's strength in low orbit to a few parts in a thousand.</summary>
    private const double StretchS = 500;

    private const int MostStretches = 24, MostPerStretch = 1000, Unknowns = 7;

    public ReadingCloud(IReadOnlyList<(double TimeS, Vector3d Field)> readings)
    {
        var sample = Robust.Thin(readings, 5000).Select(reading => reading.Field).ToArray();
        var middle = new Vector3d(Robust.Median(sample.Select(m => m.X)), Robust.Median(sample.Select(m => m.Y)), Robust.Median(sample.Select(m => m.Z)));
        double reach = 3 * Robust.Quantile(sample.Select(m => (m - middle).Norm()), 0.7);
        sample = [.. sample.Where(m => (m - middle).Norm() <= reach)];
        var mean = sample.Aggregate((a, b) => a + b) / sample.Length;
        Mean = Centre = mean;
        Spread = Radius = Robust.Rms(sample.Select(m => (m - mean).Norm()));
        if (!(Spread > 1e-9 * mean.Norm()))
        {
            IsStill = true;
            return;
        }

        var scatter = sample.Select(m => (m - mean) / Spread).Aggregate(default(Matrix3d), (sum, d) => sum + new Matrix3d(d * d.X, d * d.Y, d * d.Z));
        var (variances, axes) = (scatter * (1.0 / sample.Length)).SymmetricEigen();
        ThinnestAxis = axes.Column(0);

        double origin = readings[0].TimeS;
        var stretches = readings.Where(reading => (reading.Field - middle).Norm() <= reach).GroupBy(reading => Math.Floor((reading.TimeS - origin) / StretchS))
            .Where(stretch => stretch.Count() > 3 * Unknowns).ToList();
        var fits = Robust.Thin(stretches, MostStretches).Select(stretch => FitStretch(Robust.Thin([.. stretch], MostPerStretch))).ToList();
        bool sparse = fits.Count == 0;
        if (sparse)
        {
            // Readings this sparse show nothing of how the radius changes.
            fits.Add(FitStretch([.. sample.Select(m => (0.0, m))]));
        }

        var information = fits.Aggregate(default(Matrix3d), (sum, fit) => sum + fit.Information);
        var centre = mean + Spread * (information.Inverse() * fits.Aggregate(Vector3d.Zero, (sum, fit) => sum + fit.Information * fit.Centre));
        Centre = centre;
        Radius = Robust.Median(sample.Select(m => (m - centre).Norm()));
        Roughness = Robust.Median(fits.Select(fit => fit.Sigma)) * Spread;

        // Noise fills a ball. So does a changing field in sparse readings, but that ball is not small against its distance from zero.
        IsStill = Roughness > 0.25 * Spread && (!sparse || Spread < 0.05 * mean.Norm());
        CentreIsKnown = sparse ? variances.X > 0.15 : (information * (1.0 / fits.Count)).SymmetricEigen().Values.X > 25 && Roughness < 0.1 * Spread;
    }

    public Vector3d Mean { get; }

    /// <summary>The rms distance of the readings from their mean.</summary>
    public double Spread { get; }

    public Vector3d ThinnestAxis { get; }

    public Vector3d Centre { get; }

    public double Radius { get; }

    /// <summary>The rms distance of the readings from the sphere.</summary>
    public double Roughness { get; }

    /// <summary>The readings are constant, or vary only as noise does.</summary>
    public bool IsStill { get; }

    /// <summary>The readings curve enough in every direction to fix the centre, and so the radius.</summary>
    public bool CentreIsKnown { get; }

    /// <summary>Fits |m|² = 2 m·centre + a cubic in time, with m counted from the mean in units of the spread.</summary>
    private (Vector3d Centre, Matrix3d Information, double Sigma) FitStretch((double TimeS, Vector3d Field)[] readings)
    {
        double middleS = (readings[0].TimeS + readings[^1].TimeS) / 2;
        var rows = readings.Select(reading =>
        {
            var m = (reading.Field - Mean) / Spread;
            double t = (reading.TimeS - middleS) / StretchS;
            return (Point: m, Slopes: new[] { 2 * m.X, 2 * m.Y, 2 * m.Z, 1, t, t * t, t * t * t });
        }).ToArray();

        double[] x = new double[Unknowns];
        double[] residuals = new double[rows.Length];
        double sigma = 0.1;
        NormalEquations equations = null!;
        for (int pass = 0; pass < 12; pass++)
        {
            // A stretch counts as twenty independent readings, because scale errors, not noise, make most of its residual.
            equations = new NormalEquations(Unknowns);
            for (int i = 0; i < rows.Length; i++)
            {
                double weight = Robust.Weight(Math.Pow(residuals[i] / sigma, 2)) * 20 / (rows.Length * (sigma * sigma + 1e-3));
                equations.Add(rows[i].Slopes, rows[i].Point.Dot(rows[i].Point), weight);
            }

            for (int k = 0; k < Unknowns; k++)
            {
                equations.AddPrior(k, 0, k < 3 ? 3 : k == 3 ? 100 : 10);
            }

            x = equations.Solve()!;
            residuals = [.. rows.Select(row => row.Point.Dot(row.Point) - row.Slopes.Zip(x, (a, b) => a * b).Sum())];
            sigma = Math.Max(Robust.Sigma(residuals), 1e-9);
        }

        var centre = new Vector3d(x[0], x[1], x[2]);
        double[][] covariance = equations.Covariance()!;
        Vector3d Row(int k) => new(covariance[k][0], covariance[k][1], covariance[k][2]);
        double radius = Robust.Median(rows.Select(row => (row.Point - centre).Norm()));
        return (centre, new Matrix3d(Row(0), Row(1), Row(2)).Inverse(), sigma / (2 * radius));
    }
}
