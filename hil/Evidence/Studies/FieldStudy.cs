using System.Globalization;
using Adcs.Ground.Geomagnetism;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Evidence.Studies;

/// <summary>The field model against published values.</summary>
internal static class FieldStudy
{
    public static Vector3d EcefNanotesla(FieldModel model, Vector3d positionM)
    {
        var vector = positionM.ToFlight();
        model.Evaluate(vector, vector);
        return Vector3d.From(vector) * 1e9;
    }

    /// <summary>The length of the error in nT at each of the official WMM2025 test points.</summary>
    public static double[] OfficialPointErrors(string path, GeomagneticModel model, int degree = 12) =>
    [
        .. File.ReadLines(path).Where(line => !line.StartsWith('#')).Select(line => Numbers(line.Split(' ', StringSplitOptions.RemoveEmptyEntries))).Select(row =>
        {
            var point = Geodetic.FromDegrees(row[2], row[3], 1000 * row[1]);
            return (point.NorthEastDownFromEcef() * EcefNanotesla(model.At(row[0], degree), point.ToEcef()) - new Vector3d(row[7], row[8], row[9])).Norm();
        }),
    ];

    /// <summary>The largest error of magnitude from truncation, in per cent, over a day on Filipski and Abdullah's orbit: 540 km, 2°, 1 March 2005.</summary>
    public static double TruncationPercent(GeomagneticModel wmm2005, int degree)
    {
        var orbit = new OrbitElements
        {
            EpochUtcMilliseconds = MissionTime.ParseIso("2005-03-01")!.Value,
            MeanMotionRadPerSec = Math.Sqrt(3.986008e14 / Math.Pow(Sgp4.EarthRadiusM + 540e3, 3)),
            InclinationRad = double.DegreesToRadians(2),
        };
        Ephemeris full = new(orbit, wmm2005), truncated = new(orbit, wmm2005, degree);
        return Enumerable.Range(0, 2880).Select(i => orbit.EpochUtcMilliseconds + 30_000L * i)
            .Max(time => 100 * Math.Abs(truncated.At(time).FieldInertialTesla.Norm() / full.At(time).FieldInertialTesla.Norm() - 1));
    }

    /// <summary>The length of the difference in nT from each reading of Swarm's magnetometer.</summary>
    public static double[] SwarmDifferences(string path) =>
    [
        .. File.ReadLines(path).Skip(1).Select(line => line.Split([',', ';', '{', '}'], StringSplitOptions.RemoveEmptyEntries)).Select(cells =>
        {
            // Swarm's latitude is geocentric, so its third axis points at Earth's centre.
            double[] row = Numbers(cells[2..]);
            var axes = Geodetic.FromDegrees(row[0], row[1], 0).NorthEastDownFromEcef();
            var model = GeomagneticModel.BuiltIn.At(UtcTime.DecimalYear(MissionTime.ParseIso(cells[1])!.Value));
            return (axes * EcefNanotesla(model, axes.RowZ * -row[2]) - new Vector3d(row[4], row[5], row[6])).Norm();
        }),
    ];

    public static double[] Numbers(string[] cells) => Array.ConvertAll(cells, cell => double.Parse(cell, CultureInfo.InvariantCulture));
}
