using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Ground.Reports;
using Adcs.Simulation.Files;
using Adcs.Simulation.Physics;
using Adcs.Simulation.Scenarios;

namespace Adcs.Simulation.Passive;

/// <summary>
/// Writes <c>measurements.csv</c>: what every sensor of a passive satellite reads in the last two orbits, errors included,
/// in body axes and in the columns that <c>adcs reconstruct</c> takes. It has noise of its own, so it does not change the run.
/// </summary>
internal sealed class MeasurementTable : IDisposable
{
    public const string Name = "measurements.csv";

    private const int LongestRowS = 5;
    private const double MostTurnRad = Math.PI / 4;
    private const double LimbNoiseFactor = 5;

    private readonly Satellite _satellite;
    private readonly Settings _settings;
    private readonly SeededRandom _random;
    private readonly CsvWriter _csv;
    private readonly int[] _fieldAxes;
    private double _nextRowS;
    private double _nextPictureS;

    public MeasurementTable(string path, Satellite satellite)
    {
        _satellite = satellite;
        _settings = satellite.Scenario.Settings;
        _random = new(satellite.Seed, "measurements");
        _fieldAxes = [.. _settings.Text(SensorKeys.MagnetometerAxes).Select(letter => letter - 'x')];
        StartS = Math.Max(0, Math.Ceiling(_settings.Number(RunKeys.Duration) - 2 * satellite.Orbit.PeriodS));
        _nextRowS = StartS;
        string[] If(Setting sensor, params string[] columns) => _settings.Has(sensor) ? columns : [];
        _csv = new(path,
        [
            "utc", .. _fieldAxes.Select(axis => $"mag_{"xyz"[axis]}_nT"), "panel_px", "panel_mx", "panel_py", "panel_my", "panel_pz", "panel_mz",
            .. If(SensorKeys.Ultraviolet, "ultraviolet"), .. If(SensorKeys.Infrared, "infrared"),
            .. If(SensorKeys.Camera, "star_qw", "star_qx", "star_qy", "star_qz", "nadir_x", "nadir_y", "nadir_z"),
        ]);
    }

    public double StartS { get; }

    public void Add(double timeS, in BodyState truth)
    {
        if (timeS < _nextRowS)
        {
            return;
        }

        _nextRowS = timeS + Math.Clamp(Math.Floor(MostTurnRad / truth.RateBodyRadPerSec.Norm()), 1, LongestRowS);
        var errors = _satellite.Magnetometer.Errors;
        var field = truth.BodyFromInertial * _satellite.Space.FieldTesla(timeS) + errors.BiasBodyTesla + _random.NormalVector() * errors.NoiseTesla;
        _csv.Time(MissionTime.ToDateTime(_satellite.Orbit.UtcMilliseconds(timeS)));
        foreach (int axis in _fieldAxes)
        {
            _csv.Number(field[axis] * 1e9, 0);
        }

        AddLight(timeS, truth.BodyFromInertial);
        if (_settings.Has(SensorKeys.Camera))
        {
            AddPicture(timeS, truth.BodyFromInertial);
        }

        _csv.EndRow();
    }

    public void Dispose() => _csv.Dispose();

    private void AddLight(double timeS, Rotation bodyFromInertial)
    {
        var light = _satellite.Light;
        var panels = _satellite.Panels.Properties;
        light.MoveTo(timeS);
        for (int face = 0; face < 6; face++)
        {
            var normal = bodyFromInertial.Undo(Devices.Panels.Normal(face));
            double level = light.Direct(normal, panels.LeastCosine) + light.Reflected(normal, panels.LeastCosine) + panels.Noise * _random.Normal();
            _csv.Number(panels.SpanCounts[face] > 0 ? Math.Max(0, panels.SpanCounts[face] * level) : double.NaN, 0);
        }

        if (_settings.Has(SensorKeys.Ultraviolet))
        {
            _csv.Number(light.Direct(bodyFromInertial.Undo(_settings.Direction(SensorKeys.Ultraviolet)), panels.LeastCosine) + panels.Noise * _random.Normal(), 4);
        }

        if (_settings.Has(SensorKeys.Infrared))
        {
            _csv.Number(View(SensorKeys.Infrared, SensorKeys.InfraredCone, timeS, bodyFromInertial).Infrared + panels.Noise * _random.Normal(), 4);
        }
    }

    private void AddPicture(double timeS, Rotation bodyFromInertial)
    {
        bool taken = timeS >= _nextPictureS;
        _nextPictureS = taken ? timeS + _settings.Number(SensorKeys.CameraPeriod) : _nextPictureS;
        var view = View(SensorKeys.Camera, SensorKeys.CameraCone, timeS, bodyFromInertial);
        double noiseRad = double.DegreesToRadians(_settings.Number(SensorKeys.CameraNoise));
        var stars = Rotation.FromVector(_random.NormalVector() * noiseRad) * bodyFromInertial;
        var nadir = Rotation.FromVector(_random.NormalVector() * (LimbNoiseFactor * noiseRad)) * bodyFromInertial * -_satellite.Space.PositionM(timeS).Unit();
        AddIf(taken && view.SeesStars, stars.W, stars.X, stars.Y, stars.Z);
        AddIf(taken && view.SeesLimb, nadir.X, nadir.Y, nadir.Z);
    }

    private void AddIf(bool measured, params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            _csv.Number(measured ? value : double.NaN, 6);
        }
    }

    private SkyView View(Setting axis, Setting cone, double timeS, Rotation bodyFromInertial) =>
        new(bodyFromInertial.Undo(_settings.Direction(axis)), double.DegreesToRadians(_settings.Number(cone)), _satellite.Space.PositionM(timeS), _satellite.Space.Sun(timeS));
}
